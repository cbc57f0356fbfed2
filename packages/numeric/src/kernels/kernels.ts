/** Kernels work on blocks of this many rows. */
export const BLOCK = 8;

/** A term takes three floats: where a column starts, as an integer; a value; and a factor. */
export const TERM = 3;

/**
 * A tree's split takes four floats: where its column starts, as an integer; its left and right child, as two integers,
 * of which a leaf is ~group; its threshold; and the error in the column's values.
 */
export const SPLIT = 4;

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
   * After the blocks' owners stands an integer for each block: where it is −1, the rows that trail no rival count instead.
   * A row's miss becomes its count if it trails, and else 0. `leasts` changes no answer. Where it holds the least leads
   * of `from`, the rivals are passed over in a block whose rows the column is too weak to decide. 0 stands for none.
   */
  countMisses(
    from: number,
    column: number,
    sign: number,
    start: number,
    end: number,
    limit: number,
    leasts: number,
  ): number;

  /** As `countMisses` on all blocks, but a row's miss falls smoothly from 1 to 0 as its least lead goes from −`width` to `width`. */
  sumSmoothMisses(from: number, column: number, sign: number, width: number): number;
  /** Writes each row's least lead. */
  findLeastLeads(to: number, from: number): void;

  /** to = Σ factor · column, over `count` terms, in the blocks from `start` up to `end`. */
  combineColumns(to: number, terms: number, count: number, start: number, end: number): void;

  /**
   * Takes the rows from `start` up to `end` down a tree from its first split, and writes their groups as integers. Gives
   * 1 if a value was within its error of a threshold, and else 0. `scratch` holds a float for each row.
   */
  descendTree(to: number, splits: number, scratch: number, start: number, end: number): number;

  /**
   * A mixture of `count` components adds to each group's score. The `constants` hold each component's log weight, and
   * then for each group what each component adds. `scratch` holds four floats for each component.
   */
  setMixture(count: number, groups: number, stride: number, constants: number, scratch: number): void;

  /**
   * `figures` holds a column for each component with its log likelihood, and then one for each group with its score,
   * `stride` apart. This adds what the components add, each by its probability, and writes each row's best group as an
   * integer. Gives 1 if some best score was within `error`, or within rounding, of the second, and else 0.
   */
  assignByMixture(to: number, figures: number, start: number, end: number, error: number): number;

  /**
   * to = Σ factor · row, over the `count` listed `rows` of a matrix whose rows are `blocks` blocks long. A quarter or a half
   * of a block may follow the whole ones.
   */
  gatherRows(to: number, matrix: number, blocks: number, rows: number, factors: number, count: number): void;

  /** The reverse: adds factor · `from` to each listed row. */
  scatterRow(from: number, matrix: number, blocks: number, rows: number, factors: number, count: number): void;

  /**
   * Where a neighbour search has its terms; the smallest distances so far, ascending, in at least a block; and the
   * points that it found with their distances, which need room for all points and two blocks more. `minima` holds two
   * floats for each block, and Infinity in the eight after them.
   */
  setSearchRegions(terms: number, smallest: number, points: number, distances: number, minima: number): void;

  /** to = from + Σ ± (column − value)², over the first `terms`, whose factors give the signs. */
  sumSquares(to: number, from: number, terms: number, blocks: number): void;

  /**
   * `sumSquares`, and then finds the `count` points with the smallest sums and all that tie with the last of them, in
   * ascending order. Gives their number. In `from`, the last block is padded with Infinity.
   */
  selectNearest(to: number, from: number, terms: number, blocks: number, count: number): number;

  /**
   * After `sumSquares` into `sums`: lists some 50 of the nearest points, or 20 if it `isShort`. A list holds a bound that all other points exceed; its
   * length, as an integer; and room for the `capacity` distances and then points. It is empty where too many tie.
   */
  listNearest(list: number, sums: number, blocks: number, capacity: number, isShort: number): void;
  /**
   * As `selectNearest`, among the listed points, with at least one term. It gives 0 where some other point could be among
   * the nearest, if the terms change a distance by at least `leastChange`.
   */
  selectListed(list: number, capacity: number, terms: number, count: number, leastChange: number): number;
  /** The same in steps, for a tree. `searchLeaf` gives the squared distance beyond which no point is of interest. */
  startSearch(count: number): void;
  searchLeaf(terms: number, start: number, end: number): number;
  endSearch(): number;

  /**
   * Writes each column's median over the `count` listed `rows` of `values`, whose rows are `blocks` blocks long.
   * `scratch` holds `count` blocks.
   */
  medianOfRows(to: number, values: number, blocks: number, rows: number, count: number, scratch: number): void;

  /** The same for the mean, which it sums in the order in which `mean` does, so that the two agree to the last bit. */
  meanOfRows(to: number, values: number, blocks: number, rows: number, count: number): void;

  /** These two work in single precision, and their arrays start at an index into the heap's `singles`. to = a + b. */
  addSingles(to: number, a: number, b: number, length: number): void;

  /**
   * Each block of rows has `depth` blocks of values. This sums the `counts` of the rows for which some a + b + c is
   * negative. It gives the number of blocks that it looked at, negated if it stopped there because the sum was over `limit`.
   */
  countNegative(a: number, b: number, c: number, counts: number, blocks: number, depth: number, limit: number): number;
}
