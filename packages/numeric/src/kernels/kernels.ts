/** Kernels work on blocks of this many rows. */
export const BLOCK = 8;

/**
 * The hot loops. Every array is given as the index at which it starts in a heap's `floats` or `integers`.
 *
 * For linear rules, all rows of a block are in one group, its `owner`. For each block, the leads hold how far
 * each row's own score is ahead of each rival's, with the rivals in cyclic order after the owner. A column's
 * `weights` hold the groups' weights twice over, so that this order needs no modulo.
 */
export interface Kernels {
  setLeadShape(groups: number, blocks: number): void;
  /** Where the data's columns, their weights, the blocks' owners, and each row's count and miss are. */
  setLeadRegions(columns: number, weights: number, owners: number, counts: number, missed: number): void;

  /** Writes the leads with one column added (`sign` 1) or taken away (−1), in the blocks from `start` up to `end`. */
  shiftLeads(to: number, from: number, column: number, sign: number, start: number, end: number): void;

  /**
   * Sums the counts of the rows that trail a rival after that same change, and stops once above `limit`.
   * A row's miss becomes its count if it trails, and else 0.
   */
  countMisses(from: number, column: number, sign: number, start: number, end: number, limit: number): number;

  /** to = from + sign · (column − value)². */
  addSquares(to: number, from: number, column: number, value: number, sign: number, blocks: number): void;

  /**
   * Writes to `rows`, ascending, the `count` points with the smallest `distances` and all that tie with the last
   * of them, and gives their number. The last block is padded with Infinity. `scratch` holds max(8, count) floats,
   * and is left with the `count` smallest distances in ascending order.
   */
  selectNearest(distances: number, points: number, count: number, scratch: number, rows: number): number;

  /**
   * Writes each column's median over the `count` listed `rows` of `values`, whose rows are `blocks` blocks long.
   * `scratch` holds `count` blocks.
   */
  medianOfRows(to: number, values: number, blocks: number, rows: number, count: number, scratch: number): void;
}
