import { quote } from "@varblind/wording";
import type { Table, TableColumn } from "../contracts/table.ts";
import { VarblindError } from "../errors.ts";
import { cellPlace, cellText, type MissingMarkers, plainNumber, refuseAmbiguity } from "./cells.ts";
import { MAX_GROUPS, MAX_MAGNITUDE } from "./limits.ts";

/** A column's numbers, with NaN where they are missing. It may be the table's own array. */
export function readNumbers(table: Table, column: TableColumn, markers: MissingMarkers): Float64Array {
  refuseAmbiguity(table, column);
  const isMissing = markers.inColumn(column);
  let { numbers } = column;
  for (let row = 0; row < numbers.length; row++) {
    if (!isMissing(row)) {
      if (!(Math.abs(numbers[row]) <= MAX_MAGNITUDE)) throw badCell(table, column, row);
    } else if (!Number.isNaN(numbers[row])) {
      if (numbers === column.numbers) numbers = numbers.slice();
      numbers[row] = Number.NaN;
    }
  }
  return numbers;
}

function badCell(table: Table, column: TableColumn, row: number): VarblindError {
  const text = cellText(column, row);
  const value = column.numbers[row];
  let problem = `${quote(text)} is not a number.\nMend the cell, or treat it as missing with --na ${quote(text)}.`;
  if (value === Infinity) problem = `${text} is not a finite number.\nMend it, or give null for a missing value.`;
  if (Number.isFinite(value)) problem = `${text} is too large to compute with.\nMend it, or rescale the column.`;
  return new VarblindError("bad-data", `${cellPlace(table, column, row)}: ${problem}`);
}

/** A column as labels: the distinct texts in order, and each row's index among them, or NaN where it is missing. */
export interface Levels {
  readonly levels: string[];
  readonly values: Float64Array;
}

/** Gives nothing where there are more levels than the limit. */
export function readLevels(table: Table, column: TableColumn, markers: MissingMarkers): Levels | undefined {
  const isMissing = markers.inColumn(column);
  const arrival = new Map<string, number>();
  const values = new Float64Array(table.rows).fill(Number.NaN);
  for (let row = 0; row < table.rows; row++) {
    if (isMissing(row)) continue;
    if (column.numbers[row] === Infinity) throw badCell(table, column, row);
    const text = cellText(column, row);
    const level = arrival.get(text) ?? arrival.size;
    if (level === MAX_GROUPS) return undefined;
    arrival.set(text, level);
    values[row] = level;
  }
  const levels = sortLabels([...arrival.keys()]);
  const position = [...arrival.keys()].map((text) => levels.indexOf(text));
  return { levels, values: values.map((level) => position[level] ?? Number.NaN) };
}

/** By value where all are numbers, and else by code unit, so that no locale changes a result. */
export function sortLabels(labels: readonly string[]): string[] {
  const sorted = labels.toSorted();
  return sorted.every((label) => Number.isFinite(plainNumber(label))) ? sorted.sort((a, b) => +a - +b) : sorted;
}
