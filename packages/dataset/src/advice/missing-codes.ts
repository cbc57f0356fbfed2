import type { Feature, Table, TableColumn } from "@varblind/core";
import { range, sum } from "@varblind/numeric";
import { listSome, option, plural, quote, say, type Warning, warning } from "@varblind/wording";
import type { ShapeOptions } from "../loaded-data.ts";
import { markerNumber } from "../missing-markers.ts";

/** 77, 88 and 96 to 99, their longer kin such as 9998, the negatives of all those, −7 to −9, and −100, −200 or −1000. */
const CODES = new Set(
  range(9)
    .flatMap((extra) => {
      const nines = 10 ** (extra + 2) - 1;
      return [nines, nines - 1, nines - 2, nines - 3, (8 * nines) / 9, (7 * nines) / 9, nines + 0.9, nines + 0.99];
    })
    .flatMap((code) => [code, -code])
    .concat([-7, -8, -9, -100, -200, -1000, -10_000, -32_768]),
);
/** A value is far out when it lies so many widths of the other values' range beyond it. */
const FAR_WIDTHS = 2;

/** One warning for all values that look like codes for "no answer", and lie far outside their columns. */
export function missingCodeWarning(features: readonly Feature[], na: readonly (string | number)[]): Warning[] {
  const columns = features.filter(({ levels }) => !levels).map(({ name, values }) => ({ name, ...codesIn(values) }));
  const coded = columns.filter(({ far }) => far.length > 0);
  // Among thousands of columns of counts, some have a far 99 by chance, and many more another far value.
  if (coded.length === 0 || 4 * coded.length < columns.filter(({ hasOtherFar }) => hasOtherFar).length) return [];
  const codes = [...new Set(coded.flatMap(({ far }) => far))].sort((a, b) => a - b);
  const affected = columns.filter(({ outside }) => codes.some((code) => outside.includes(code)));
  const cells = sum(affected.flatMap(({ counts }) => codes.map((code) => counts.get(code) ?? 0)));
  const ordinary = columns.filter(({ counts, outside }) =>
    codes.some((code) => counts.has(code) && !outside.includes(code)),
  );
  const namesOf = (some: readonly { name: string }[]): string =>
    listSome(
      some.map(({ name }) => quote(name)),
      4,
    );
  const finding = `${plural(cells, "cell")} of ${namesOf(affected)} hold ${listSome(codes.map(String))}, far from the other values, and count as measurements.`;
  const caveat =
    ordinary.length > 0
      ? ` That holds for all columns, also for ${namesOf(ordinary)}, where such a value seems real.`
      : "";
  const remedy = say`If that is a code for a missing value, give ${option("na", [...na, ...codes])}.`;
  return [warning("missing-codes", say`${finding} ${remedy}${caveat}`)];
}

/** The codes in a column, those beyond its other values, and those far beyond. */
function codesIn(values: Float64Array): {
  counts: Map<number, number>;
  outside: number[];
  far: number[];
  hasOtherFar: boolean;
} {
  const counts = new Map<number, number>();
  let [low, high, second] = [Infinity, -Infinity, -Infinity];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if ((value >= 77 || value <= -7) && CODES.has(value)) {
      counts.set(value, (counts.get(value) ?? 0) + 1);
      continue;
    }
    if (value < low) low = value;
    if (value < high && value > second) second = value;
    if (value > high) [second, high] = [high, value];
  }
  const reach = FAR_WIDTHS * (high - low);
  const outside = high > low ? [...counts.keys()].filter((code) => code < low || code > high) : [];
  const isOnlyNegative = (code: number): boolean => code < 0 && low >= 0 && (counts.get(code) ?? 0) > 1;
  const far = outside.filter((code) => code > high + reach || code < low - reach || isOnlyNegative(code));
  return { counts, outside, far, hasOtherFar: second > low && high > second + FAR_WIDTHS * (second - low) };
}

/** For the markers of missing values that the user gave and no cell holds. */
export function unusedMarkersWarning(table: Table, markers: readonly (string | number)[] = []): Warning[] {
  // Turning a table round has put its gaps in already.
  const isTurned = table.columns.some(({ isReading }) => isReading);
  const unused = isTurned ? [] : markers.filter((marker) => !table.columns.some((column) => isIn(marker, column)));
  const message = say`No cell is ${listSome(unused.map(quote))}, so ${option("na", unused)} has no effect.`;
  return unused.length > 0 ? [warning("option-unused", message)] : [];
}

export function unusedColumnMarkersWarning({ columns }: Table, { naIn = {}, pivot, meanBy }: ShapeOptions): Warning[] {
  const marked = columns.filter(({ na, listedIn }) => na && !listedIn);
  const isUsed = (marker: string | number): boolean =>
    marked.some((column) =>
      [marker, ...(column.valueLabels?.find(([, label]) => isSameText(label, marker)) ?? [])].some((one) =>
        isIn(one, column),
      ),
    );
  const unused =
    pivot || meanBy || marked.length === 0
      ? []
      : Object.values(naIn)
          .flat()
          .filter((marker) => !isUsed(marker));
  const message = say`No cell of those columns is ${listSome(unused.map(quote))}, so that part of ${option("naIn")} has no effect.`;
  return unused.length > 0 ? [warning("option-unused", message)] : [];
}

function isIn(marker: string | number, { texts, numbers }: TableColumn): boolean {
  return (
    texts.some((text) => isSameText(text, marker)) ||
    (Number.isFinite(markerNumber(marker)) && numbers.includes(markerNumber(marker)))
  );
}

function isSameText(text: string, marker: string | number): boolean {
  return text.toLowerCase() === String(marker).trim().toLowerCase();
}
