import type { Measurement } from "../contracts/index.ts";
import type { Feature } from "./dataset.ts";

/** What a feature looked like in training. A categorical keeps only how its answers were written. */
export function measurementOf({ values, levels, notation = {} }: Feature): Measurement {
  const { decimal, percent, words, blank } = notation;
  const answers = { ...(words && { words }), ...(blank && { blank }) };
  if (levels) return answers;
  return {
    range: rangeOf(values),
    ...(decimal && { decimal }),
    ...(percent && { percent }),
    ...answers,
  };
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
