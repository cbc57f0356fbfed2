import {
  argMax,
  countEach,
  createMatrix,
  type Matrix,
  mean,
  median,
  medianAndSpread,
  sampleVariance,
} from "@varblind/numeric";
import { option, quote, say, VarblindError } from "@varblind/wording";
import type { Column, FeatureEncoding, Scale } from "../contracts/index.ts";
import type { Feature } from "./dataset.ts";
import { checkSize } from "./limits.ts";

export type Encoding = readonly FeatureEncoding[];

/** Medians are slow to find, so without `needsFill` a feature that misses nothing gets no meaningful `fill`. */
export function fitEncoding(
  { name, values, levels, keepsGaps }: Feature,
  scale: Scale,
  needsFill: boolean,
): FeatureEncoding {
  if (levels) return { name, fill: argMax(countEach(values, levels.length)), levels, keepsGaps };
  const hasGaps = values.includes(Number.NaN);
  const present = hasGaps ? values.filter((value) => !Number.isNaN(value)) : values;
  if (present.length === 0) {
    const problem = `The column ${quote(name)} has no value in the rows that the rule is fitted on.`;
    throw new VarblindError("bad-data", say`${problem} Leave it out with ${option("exclude")}.`);
  }
  const fill = hasGaps || needsFill ? median(present.slice()) : 0;
  const [shift, spread] = SCALES[scale](hasGaps ? values.map((x) => (Number.isNaN(x) ? fill : x)) : values);
  return { name, fill, shift, spread: spread > 0 ? spread : 1, keepsGaps };
}

const SCALES: Record<Scale, (values: Float64Array) => [shift: number, spread: number]> = {
  none: () => [0, 1],
  standard: (values) => [mean(values), Math.sqrt(sampleVariance(values))],
  range(values) {
    const lowest = values.reduce((a, b) => Math.min(a, b));
    return [lowest, values.reduce((a, b) => Math.max(a, b)) - lowest];
  },
  robust(values) {
    const [center, spread] = medianAndSpread(values.slice());
    return [center, spread || Math.sqrt(sampleVariance(values))];
  },
};

export function withoutScaling(encoding: Encoding): Encoding {
  return encoding.map((feature) => ("levels" in feature ? feature : { ...feature, shift: 0, spread: 1 }));
}

/** A categorical feature has one column for each level, named `feature=level`. */
export function columnsOf(encoding: Encoding): Column[] {
  return encoding.flatMap((feature): Column[] =>
    "levels" in feature
      ? feature.levels.map((level) => ({
          name: `${feature.name}=${level}`,
          shift: 0,
          spread: 1,
          indicator: true,
          level: { of: feature.name, name: level },
        }))
      : [{ name: feature.name, shift: feature.shift, spread: feature.spread, indicator: false }],
  );
}

/** What the blinder reads in place of a gap, in each column of the matrix. Nothing where no gap is kept. */
export function fillsOf(encoding: Encoding): Float64Array | undefined {
  if (!encoding.some(({ keepsGaps }) => keepsGaps)) return undefined;
  const oneRow = encoding.map(({ name, fill }) => ({ name, values: Float64Array.of(fill) }));
  return encode(1, oneRow, encoding).values;
}

/** The matrix columns of each feature. */
export function featureColumns(features: readonly { name: string; levels?: readonly string[] }[]): number[][] {
  let next = 0;
  return features.map(({ levels }) => Array.from({ length: levels?.length ?? 1 }, () => next++));
}

/** So many rows are written at a time, while they stay in the cache. */
const CACHED_ROWS = 256;

/** `features` pair up with `encoding`. The columns of an absent one are left at 0. */
export function encode(rows: number, features: readonly (Feature | undefined)[], encoding: Encoding): Matrix {
  const positions = featureColumns(encoding);
  const columns = positions.flat().length;
  checkSize("With a column for each level, the data", rows, columns);
  const matrix = createMatrix(rows, columns);
  const cells = matrix.values;
  for (let start = 0; start < rows; start += CACHED_ROWS) {
    const end = Math.min(rows, start + CACHED_ROWS);
    for (const [index, how] of encoding.entries()) {
      const values = features[index]?.values;
      for (let row = start, at = start * columns + positions[index][0]; values && row < end; row++, at += columns) {
        const value = Number.isNaN(values[row]) ? how.fill : values[row];
        if (how.keepsGaps && Number.isNaN(values[row])) cells.fill(Number.NaN, at, at + positions[index].length);
        else if ("levels" in how) cells[at + value] = 1;
        else cells[at] = (value - how.shift) / how.spread;
      }
    }
  }
  return matrix;
}
