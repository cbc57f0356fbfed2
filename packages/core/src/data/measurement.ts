import type { Measurement, Notation } from "../contracts/index.ts";
import type { Feature } from "./dataset.ts";

const ANSWER_FIELDS = [
  "words",
  "otherAnswers",
  "valueLabels",
  "blank",
  "gaps",
  "na",
  "listedIn",
  "gapRange",
  "spellings",
  "header",
] as const;

/** All that tells how a column was written, and nothing else. A categorical has no use for the marks of numbers. */
export function notationOf(column: Notation, isCategorical: boolean): Notation {
  const fields = [...(isCategorical ? [] : (["decimal", "percent"] as const)), ...ANSWER_FIELDS];
  return Object.fromEntries(fields.flatMap((field) => (column[field] ? [[field, column[field]]] : [])));
}

/** What a feature looked like in training. */
export function measurementOf({ values, levels, notation }: Feature): Measurement {
  return { ...(!levels && { range: rangeOf(values) }), ...notation };
}

/** Missing values fail every comparison, and so are left out. */
export function rangeOf(values: Float64Array): readonly [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let row = 0; row < values.length; row++) {
    if (values[row] < low) low = values[row];
    if (values[row] > high) high = values[row];
  }
  return [low, high];
}

const WIDEST_SCALE = 10;

/** The ends of a column that is a rating: one of words, or one that ran between two near whole numbers in training. */
export function ratingScaleOf({
  words,
  range,
  fill,
}: Measurement & { fill: number }): readonly [number, number] | undefined {
  if (words) return [1, words.length];
  // The median of whole numbers is whole, or a half.
  const isWhole = range?.every(Number.isInteger) && Number.isInteger(2 * fill);
  return range && isWhole && range[1] > range[0] && range[1] - range[0] <= WIDEST_SCALE ? range : undefined;
}
