import { type Measurement, type Notation, rangeOf, type Table, type TableColumn } from "@varblind/core";
import { formatCount, plural, quote } from "@varblind/wording";
import { readNumbers } from "../columns/read-column.ts";
import type { MissingMarkers } from "../missing-markers.ts";

type Range = NonNullable<Measurement["range"]>;

/** A single value is far out when it lies so many widths of the training range beyond it. */
const FAR_WIDTHS = 3;
/** From so many values on, it is no chance if most of them lie outside the range at all. */
const ENOUGH_VALUES = 10;

/** What was done to a column or noticed in it, in words that can stand in a list. */
export interface NumberNotes {
  readonly decimal?: string;
  readonly percent?: string;
  readonly range?: string;
}

/** A column's numbers in the unit that it had in training, as far as the two notations and the range tell it. */
export function readNewNumbers(
  table: Table,
  given: TableColumn,
  training: Measurement,
  markers: MissingMarkers,
): { values: Float64Array; notes: NumberNotes } {
  const name = quote(given.name);
  const { column, example } = settleDecimalMark(given, training);
  const read = readNumbers(table, column, markers);
  const factor = percentFactor(read, column, training);
  // Rounding gives 73, not 73.00000000000001, which a tree's threshold could tell apart.
  const values = factor === 1 ? read : read.map((value) => Number((value * factor).toPrecision(15)));
  const outside =
    training.range && describeOutside(values, training.range, column.percent ? undefined : training.percent);
  return {
    values,
    notes: {
      decimal: example === undefined ? undefined : `${name} (as in ${example})`,
      percent: factor === 1 ? undefined : `${name} (50% is ${factor > 1 ? 50 : 0.5})`,
      range: outside && `${name} has ${outside}`,
    },
  };
}

/** Where the file left the mark open, the reading nearer to the training range wins, and else the training's mark. */
function settleDecimalMark(
  column: TableColumn,
  { range, decimal }: Measurement,
): { column: TableColumn; example?: number } {
  const { otherReading, ambiguous, ...rest } = column;
  if (!otherReading || !range) return { column };
  const asRead = otherReading.rows.map((row) => column.numbers[row]);
  const gain = misfit(asRead, range) - misfit(otherReading.values, range);
  if (gain === 0 && !decimal) return { column };
  const takesOther = gain === 0 ? decimal === otherReading.decimal : gain > 0;
  if (!takesOther) return { column: rest, example: ambiguous && asRead[0] };
  const numbers = column.numbers.slice();
  for (const [at, row] of otherReading.rows.entries()) numbers[row] = otherReading.values[at];
  return { column: { ...rest, numbers }, example: otherReading.values[0] };
}

/** 100, 0.01 or 1. Where training had bare numbers, their size tells whether they were points or fractions. */
function percentFactor(values: Float64Array, { percent }: Notation, training: Measurement): number {
  if (!percent || percent === training.percent) return 1;
  const factor = percent === "fraction" ? 100 : 0.01;
  if (training.percent) return factor;
  if (!training.range) return 1;
  const excess = magnitudeOf(rangeOf(values)) / magnitudeOf(training.range);
  const isNearer = Math.abs(Math.log(factor * excess)) < Math.abs(Math.log(excess));
  const converted = values.map((value) => value * factor);
  const gain = misfit(values, training.range) - misfit(converted, training.range);
  return gain > 0 || (gain === 0 && isNearer) ? factor : 1;
}

/** `lostPercent` is how training held the percent signs that the new column lacks. */
function describeOutside(values: Float64Array, range: Range, lostPercent: Notation["percent"]): string | undefined {
  const present = values.filter((value) => !Number.isNaN(value));
  const own = rangeOf(present);
  const far = present.length - countWithin(present, widened(range, FAR_WIDTHS));
  // With few values, lying outside the range says little, unless they are of another order of magnitude.
  const isTelling = present.length >= ENOUGH_VALUES || 10 * magnitudeOf(own) < magnitudeOf(range);
  const isShifted = isTelling && 2 * countWithin(present, widened(range, 0.01)) < present.length;
  const looksLikeFractions = lostPercent === "points" && magnitudeOf(own) <= 1 && magnitudeOf(range) > 10;
  if (present.length === 0 || (far === 0 && !isShifted && !looksLikeFractions)) return undefined;
  const count = far > 0 && !isShifted ? `${formatCount(far)} of ${plural(present.length, "value")} far out, and ` : "";
  return `${count}${describeRange(own)} where training had ${describeRange(range)}`;
}

/** How many of the values are more than three times too large or too small for the range. */
function misfit(values: ArrayLike<number>, [low, high]: Range): number {
  return values.length - countWithin(values, [low > 0 ? low / 3 : 3 * low, high < 0 ? high / 3 : 3 * high]);
}

function describeRange(range: Range): string {
  return [...new Set(range.map((value) => Number(value.toPrecision(6))))].join(" to ");
}

function magnitudeOf([low, high]: Range): number {
  return Math.max(Math.abs(low), Math.abs(high));
}

/** By so many of its widths on each side. A constant's width is its size. */
function widened([low, high]: Range, widths: number): Range {
  const reach = widths * (high - low || Math.abs(high));
  return [low - reach, high + reach];
}

function countWithin(values: ArrayLike<number>, [low, high]: Range): number {
  let count = 0;
  for (let at = 0; at < values.length; at++) if (values[at] >= low && values[at] <= high) count++;
  return count;
}
