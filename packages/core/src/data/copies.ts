import { createRandom, permutation, range, sum } from "@varblind/numeric";
import { formatCount, option, plural, say, type Warning, warning } from "@varblind/wording";
import type { Dataset, Feature } from "./dataset.ts";

// Ten copies of a row are one piece of evidence, so they count as one subject. But answers to a few rating questions
// repeat by chance, and those are evidence like any other rows.

/** Copies that raise the variance of a share by less than this change no claim. */
const LEAST_INFLATION = 0.05;
const HALVES_TRIED = 6;

/** A 53-bit hash of each row's cells in these features. */
export function rowKeys(features: readonly Feature[], rows: number): Float64Array {
  const [high, low] = [new Int32Array(rows), new Int32Array(rows)];
  const cell = new Float64Array(1);
  const words = new Int32Array(cell.buffer);
  const mix = (hash: number, word: number, factor: number): number => {
    const product = Math.imul(hash ^ word, factor);
    return Math.imul(product ^ (product >>> 15), factor) ^ (product >>> 13);
  };
  for (const { values } of features) {
    for (let row = 0; row < rows; row++) {
      // Adding 0 turns −0 into 0, and a NaN may have any bits.
      cell[0] = Number.isNaN(values[row]) ? Infinity : values[row] + 0;
      high[row] = mix(mix(high[row] + 1, words[0], 0x85ebca6b), words[1], 0x85ebca6b);
      low[row] = mix(mix(low[row] + 1, words[1], 0xc2b2ae35), words[0], 0xc2b2ae35);
    }
  }
  return Float64Array.from(high, (word, row) => (word >>> 11) * 2 ** 32 + (low[row] >>> 0));
}

/** The data set with the copies of a row as one subject, unless it has subjects already or chance explains the copies. */
export function withCopiesAsSubjects(dataset: Dataset): Dataset {
  const { rows, features } = dataset;
  if (dataset.subjects) return dataset;
  // A row of all 0, or with the same answer to every question, is common without being copied.
  const isUniform = (row: number): boolean => features.every(({ values }) => values[row] === features[0].values[row]);
  const keysOf = (some: readonly Feature[]): Float64Array =>
    rowKeys(some, rows).map((key, row) => (isUniform(row) ? -1 - row : key));
  const subjects = keysOf(features);
  const sizes = frequencies(subjects);
  if (2 * pairsIn(sizes) < LEAST_INFLATION * rows) return dataset;

  // If chance were the cause, half of the columns would tell far fewer rows apart than all do.
  const random = createRandom(1, "halves");
  const lostInHalf = (): number => {
    const half = permutation(random, features.length).slice(0, Math.ceil(features.length / 2));
    return sizes.length - new Set(keysOf(half.map((feature) => features[feature]))).size;
  };
  const isToldByHalf = (): boolean =>
    range(HALVES_TRIED).some(() => lostInHalf() <= Math.min(0.3 * sizes.length, 0.5 * (rows - sizes.length)));
  const areCopies = hasUsualSize(sizes) || (pairsIn(sizes) > 3 + 5 * pairsByChance(dataset) && isToldByHalf());
  return areCopies ? { ...dataset, subjects, subjectsAreCopies: true } : dataset;
}

/** How often each different value occurs. */
function frequencies(values: ArrayLike<number>): number[] {
  return [...countValues(values).values()];
}

function countValues(values: ArrayLike<number>): Map<number, number> {
  const counts = new Map<number, number>();
  for (let at = 0; at < values.length; at++) counts.set(values[at], (counts.get(values[at]) ?? 0) + 1);
  return counts;
}

function pairsIn(sizes: readonly number[]): number {
  return sum(sizes.map((size) => (size * (size - 1)) / 2));
}

/** The pairs of equal rows that independent columns would give. */
function pairsByChance({ rows, features }: Dataset): number {
  const all = pairsIn([rows]);
  return features.reduce((pairs, { values }) => pairs && (pairs * pairsIn(frequencies(values))) / all, all);
}

/** Whether one number of copies stands out. Independent draws never make it commoner than its two neighbours together. */
function hasUsualSize(sizes: readonly number[]): boolean {
  const rowsWith = countValues(sizes);
  const count = (size: number): number => rowsWith.get(size) ?? 0;
  return [...rowsWith].some(
    ([size, rows]) => size > 1 && rows - 3 * Math.sqrt(rows) > count(size - 1) + count(size + 1),
  );
}

export function copiesWarning({ rows, subjects, subjectsAreCopies }: Dataset): Warning[] {
  if (!subjectsAreCopies) return [];
  const finding = `Of the ${plural(rows, "row")} only ${formatCount(new Set(subjects).size)} differ, and chance does not explain that.`;
  const message = say`${finding} So the copies of a row count as one subject. If each row is a case of its own, name a column that numbers them in ${option("foldBy")}.`;
  return [warning("copied-rows", message)];
}
