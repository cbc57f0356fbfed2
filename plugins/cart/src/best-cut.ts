import type { SortedCells } from "./sorted-cells.ts";

/** A node's cells are the stretch from `from` up to `to`. */
export interface NodeCells {
  readonly from: number;
  readonly to: number;
  /** How many of its rows each class has, and all of them. */
  readonly counts: Int32Array;
  readonly size: number;
}

/** Between two bins that are neighbours in a node. */
export interface Cut {
  readonly below: number;
  readonly above: number;
}

/** The least Gini impurity is the highest sum, over both sides, of the squared class counts over the size. */
export class CutFinder {
  /** For each class: its rows on the left of the cut, and those that have the column's commonest value. */
  private readonly left: Int32Array;
  private readonly common: Int32Array;
  private best?: Cut;
  private highest = 0;

  constructor(
    private readonly cells: SortedCells,
    private readonly labels: Int32Array,
    classes: number,
    private readonly minLeaf: number,
  ) {
    this.left = new Int32Array(classes);
    this.common = new Int32Array(classes);
  }

  /** A tie goes to the first column, and the lowest cut. */
  find(node: NodeCells): Cut | undefined {
    const { left, common, labels } = this;
    const { bins, rows, columnOfBin, commonBins } = this.cells;
    const { counts, to } = node;
    const squares = counts.reduce((total, count) => total + count * count, 0);
    this.best = undefined;
    this.highest = 0;
    for (let start = node.from, end = start; start < to; start = end) {
      const column = columnOfBin[bins[start]];
      for (let label = 0; label < counts.length; label++) {
        left[label] = 0;
        common[label] = counts[label];
      }
      for (; end < to && columnOfBin[bins[end]] === column; end++) common[labels[rows[end]]]--;
      this.sweep(node, start, end, commonBins[column], squares);
    }
    return this.best;
  }

  /** Moves one column's rows to the left in order of value; those of the bin that is left out, all at once. */
  private sweep({ counts, size }: NodeCells, start: number, end: number, commonBin: number, squares: number): void {
    const { left, common, labels, minLeaf } = this;
    const { bins, rows } = this.cells;
    let waiting = size - (end - start);
    for (let at = start, moved = 0, below = -1, leftSquares = 0, rightSquares = squares; moved <= size - minLeaf; ) {
      const isCommon = waiting > 0 && (at === end || bins[at] > commonBin);
      const above = isCommon ? commonBin : bins[at];
      if (above !== below && moved >= minLeaf) {
        const purity = leftSquares / moved + rightSquares / (size - moved);
        if (purity > this.highest) {
          this.highest = purity * (1 + 1e-14);
          this.best = { below, above };
        }
      }
      below = above;
      const first = isCommon ? 0 : labels[rows[at++]];
      for (let label = first, last = isCommon ? counts.length - 1 : first; label <= last; label++) {
        const count = isCommon ? common[label] : 1;
        leftSquares += count * (2 * left[label] + count);
        rightSquares -= count * (2 * (counts[label] - left[label]) - count);
        left[label] += count;
        moved += count;
      }
      if (isCommon) waiting = 0;
    }
  }
}
