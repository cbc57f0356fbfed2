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

/** Without `weights`, each row counts once. */
export function weightOf(set: Int32Array, weights?: Float64Array): number {
  let total = 0;
  for (let word = 0; word < set.length; word++) {
    if (!weights) total += bitCount(set[word]);
    else for (let bits = set[word]; bits !== 0; bits &= bits - 1) total += weights[32 * word + lowestBit(bits)];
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
