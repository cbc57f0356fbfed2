// A set of rows is an Int32Array with one bit for each row.
import type { Matrix } from "@varblind/numeric";

function emptyRowSet(rows: number): Int32Array {
  return new Int32Array(Math.ceil(rows / 32));
}

export function rowsWhere(rows: number, isMember: (row: number) => boolean): Int32Array {
  const set = emptyRowSet(rows);
  for (let row = 0; row < rows; row++) if (isMember(row)) set[row >> 5] |= 1 << row;
  return set;
}

/** `rowsWhere` for a split, without a call or a branch for each row: this is most of a scorer's set-up. */
export function rowsUpTo({ rows, columns, values }: Matrix, column: number, threshold: number): Int32Array {
  const set = emptyRowSet(rows);
  for (let row = 0; row < rows; row++) set[row >> 5] |= +(values[row * columns + column] <= threshold) << row;
  return set;
}

/** Writes the rows that are in both `a` and `b`, and tells whether there is any. */
export function intersect(out: Int32Array, a: Int32Array, b: Int32Array): boolean {
  let any = 0;
  for (let word = 0; word < out.length; word++) {
    out[word] = a[word] & b[word];
    any |= out[word];
  }
  return any !== 0;
}

/** Writes the rows of `a` that are not in `b`, and tells whether there is any. */
export function subtract(out: Int32Array, a: Int32Array, b: Int32Array): boolean {
  let any = 0;
  for (let word = 0; word < out.length; word++) {
    out[word] = a[word] & ~b[word];
    any |= out[word];
  }
  return any !== 0;
}

export function listRows(set: Int32Array): number[] {
  const rows: number[] = [];
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word]; bits !== 0; bits &= bits - 1) rows.push(32 * word + lowestBit(bits));
  }
  return rows;
}

/** A table of sums takes as long to fill as so many sets take to weigh bit by bit, and 256 bytes for each row. */
const SETS_BEFORE_TABLE = 40;
const MOST_ROWS_IN_TABLE = 20_000;

/** Gives a function that adds up the weights of a set's rows. Once it has been used often, it does so a byte at a time. */
export function setWeigher(weights: Float64Array): (set: Int32Array) => number {
  if (weights.every((weight) => weight === 1)) return countOf;
  let calls = 0;
  let sums: Float64Array | undefined;
  return (set) => {
    if (++calls === SETS_BEFORE_TABLE && weights.length <= MOST_ROWS_IN_TABLE) sums = sumsOfBytes(weights, set.length);
    return sums ? weightByBytes(set, sums) : weightByBits(set, weights);
  };
}

function countOf(set: Int32Array): number {
  let total = 0;
  for (let word = 0; word < set.length; word++) total += bitCount(set[word]);
  return total;
}

function weightByBits(set: Int32Array, weights: Float64Array): number {
  let total = 0;
  for (let word = 0; word < set.length; word++)
    for (let bits = set[word]; bits !== 0; bits &= bits - 1) total += weights[32 * word + lowestBit(bits)];
  return total;
}

/** For each eight rows, the weight of each of their 256 subsets. */
function sumsOfBytes(weights: Float64Array, words: number): Float64Array {
  const sums = new Float64Array(1024 * words);
  for (let at = 0; at < sums.length; at++)
    if (at & 255) sums[at] = sums[at & (at - 1)] + (weights[8 * (at >> 8) + lowestBit(at)] ?? 0);
  return sums;
}

function weightByBytes(set: Int32Array, sums: Float64Array): number {
  let total = 0;
  for (let word = 0, at = 0; word < set.length; word++, at += 1024) {
    const bits = set[word];
    total +=
      sums[at + (bits & 255)] +
      sums[at + 256 + ((bits >> 8) & 255)] +
      (sums[at + 512 + ((bits >> 16) & 255)] + sums[at + 768 + (bits >>> 24)]);
  }
  return total;
}

function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
