// Tells a header from a first row of data. Words above numbers are names. The hard case is a header of numbers, such as
// wavelengths or hours: it gives itself away by running in order, or by not fitting the values below it.
import { complement, range } from "@varblind/numeric";
import { isBlank } from "./column-reader.ts";
import { isNumber, roughValue } from "./numbers.ts";

export type Cells = readonly string[];

/** Whether `first` names the columns of the `body`; nothing where only the user can tell. */
export function isHeader(first: Cells, body: readonly Cells[]): boolean | undefined {
  if (body.length === 0) return first.some(isWord) && first.filter(isNumber).length <= first.length / 2;
  const numeric = numericColumns(body, first.length);
  const words = numeric.filter((column) => isWord(first[column])).length;
  const numbered = numeric.filter((column) => isNumber(first[column]));
  if (numbered.length === 0) return words > 0 || numeric.length === 0 || (first.some(isWord) && !first.some(isBlank));
  if (words >= numbered.length || namesLevelColumns(first, body, numeric)) return true;
  // pandas leaves the name above its index empty.
  const hasName = words > 0 || (first[0] === "" && body.every(([cell]) => cell !== ""));
  const valuesOf = (row: Cells): number[] => numbered.map((column) => roughValue(row[column] ?? ""));
  return areNumbersNames(valuesOf(first), body.map(valuesOf), hasName);
}

/** `hasName` tells that another cell of their row is a column's name. */
function areNumbersNames(values: number[], body: readonly number[][], hasName: boolean): boolean | undefined {
  const onlyHere = (test: (row: number[]) => boolean): boolean =>
    test(values) && body.filter(test).length <= body.length / 10;
  const columnAt = (at: number): number[] => body.map((row) => row[at]);
  const strangeShare = values.filter((value, at) => isStranger(value, columnAt(at))).length / values.length;
  const areAllStrange = strangeShare > 0.9 && new Set(values).size === values.length;

  if (values.length > 1 && isMonotone(values) && (hasName || strangeShare > 0.6)) return true;
  if ((values.length >= 5 && onlyHere(isEvenlySpaced)) || (values.length >= 8 && onlyHere(isMonotone))) return true;
  if (areAllStrange && hasName) return true;

  // Weaker signs are enough to ask the user.
  const countsUp = values.length >= 3 && values.every((value, at) => value === at + values[0]) && values[0] <= 1;
  const isSuspect = (countsUp && onlyHere(isEvenlySpaced)) || (areAllStrange && values.length >= 2);
  return isSuspect && body.length >= 5 ? undefined : false;
}

/** Several text columns have a few levels each, and in nearly all of them the first row has a word of its own. */
function namesLevelColumns(first: Cells, body: readonly Cells[], numeric: readonly number[]): boolean {
  const columns = complement(numeric, first.length).map((column) => ({
    word: first[column],
    levels: new Set(body.map((row) => row[column])),
  }));
  const levelled = columns.filter(({ levels }) => levels.size <= body.length / 6);
  const strangers = levelled.filter(({ word, levels }) => isWord(word) && !levels.has(word));
  return strangers.length >= Math.max(3, 0.9 * levelled.length);
}

/** Far outside its column, or a whole number above fractions. */
function isStranger(value: number, column: readonly number[]): boolean {
  const known = column.filter(Number.isFinite);
  if (known.length < 3) return false;
  if (Number.isInteger(value) && known.filter(Number.isInteger).length <= known.length / 4) return true;
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const reach = (high - low) * (known.length < 10 ? 4 : 1);
  return reach > 0 && (value < low - reach || value > high + reach);
}

function steps(values: readonly number[]): number[] {
  return values.slice(1).map((value, at) => value - values[at]);
}

function isMonotone(values: readonly number[]): boolean {
  return steps(values).every((step) => step > 0) || steps(values).every((step) => step < 0);
}

function isEvenlySpaced(values: readonly number[]): boolean {
  const all = steps(values);
  return all[0] !== 0 && all.every((step) => Math.abs(step - all[0]) <= 0.05 * Math.abs(all[0]));
}

/** The columns in which the rows have at least as many numbers as words. */
export function numericColumns(rows: readonly Cells[], width: number): number[] {
  return range(width).filter((column) => {
    const cells = rows.map((row) => row[column] ?? "").filter((cell) => !isBlank(cell));
    return cells.length > 0 && 2 * cells.filter(isNumber).length >= cells.length;
  });
}

export function isWord(cell: string | undefined): boolean {
  return cell !== undefined && !isBlank(cell) && !isNumber(cell);
}

/** Fewer numbers may run in order by chance. */
const LEAST_AXIS = 8;

/** Whether the values run in order, in steps that change slowly, as wavelengths and wavenumbers do. */
export function isAxis(values: readonly number[]): boolean {
  if (values.length < LEAST_AXIS || !isMonotone(values)) return false;
  const all = steps(values);
  return all.slice(1).filter((step, at) => Math.abs(Math.log(step / all[at])) > 0.3).length <= values.length / 10;
}

/** Whether a row of numbers is a further line of the header. Rounding may have made some of its values equal. */
export function isAxisLine(cells: Cells, body: readonly Cells[], numeric: readonly number[]): boolean {
  const valuesOf = (row: Cells): number[] => numeric.map((column) => roughValue(row[column] ?? ""));
  const [values, others] = [valuesOf(cells), body.map(valuesOf)];
  const distinct = values.filter((value, at) => value !== values[at - 1]);
  if (distinct.length < Math.max(LEAST_AXIS, values.length / 2) || !isMonotone(distinct)) return false;
  const strangers = values.filter((value, at) =>
    isStranger(
      value,
      others.map((row) => row[at]),
    ),
  );
  return (
    strangers.length > 0.9 * values.length &&
    others.filter(isAxis(values) ? isAxis : isMonotone).length <= others.length / 10
  );
}
