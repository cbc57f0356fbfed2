import { type Random, randomBelow } from "@varblind/plugin";
import type { SortedCells } from "./sorted-cells.ts";

export interface CutLimits {
  readonly minLeaf: number;
  /** For a forest: only so many columns are tried, drawn from those that vary in the node. */
  readonly candidates?: { readonly count: number; readonly random: Random };
}

/** A node's cells lie from `from` up to `to`. */
interface NodeCells {
  readonly from: number;
  readonly to: number;
  /** The weight of each class's rows, and of all of them. */
  readonly counts: Int32Array;
  readonly size: number;
}

/** Between two bins that are neighbours in a node. */
interface Cut {
  readonly below: number;
  readonly above: number;
}

/** The least Gini impurity is the highest sum, over both sides, of the squared class counts over the size. */
export class CutFinder {
  /** For each class: its weight on the left of the cut, and in the rows that have the column's commonest value. */
  private readonly left: Int32Array;
  private readonly common: Int32Array;
  private readonly columns: Int32Array;
  private best?: Cut;
  private highest = 0;

  constructor(
    private readonly cells: SortedCells,
    private readonly labels: Int32Array,
    private readonly weights: Int32Array,
    classes: number,
    private readonly limits: CutLimits,
  ) {
    this.left = new Int32Array(classes);
    this.common = new Int32Array(classes);
    this.columns = cells.commonBins.map((_, column) => column);
  }

  /** A tie goes to the column that is tried first, and the lowest cut. */
  find(node: NodeCells): Cut | undefined {
    const { columns } = this;
    const { bins, columnOfBin } = this.cells;
    const { candidates } = this.limits;
    this.best = undefined;
    this.highest = 0;
    if (!candidates) {
      for (let start = node.from; start < node.to; ) start = this.tryColumn(node, columnOfBin[bins[start]], start).end;
      return this.best;
    }
    for (let drawn = 0, tried = 0; drawn < columns.length && tried < candidates.count; drawn++) {
      const at = drawn + randomBelow(candidates.random, columns.length - drawn);
      const column = columns[at];
      columns[at] = columns[drawn];
      columns[drawn] = column;
      if (this.tryColumn(node, column, this.startOf(node, column)).varies) tried++;
    }
    return this.best;
  }

  private startOf({ from, to }: NodeCells, column: number): number {
    const { bins, columnOfBin } = this.cells;
    let low = from;
    for (let high = to; low < high; ) {
      const middle = (low + high) >> 1;
      if (columnOfBin[bins[middle]] < column) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private tryColumn(node: NodeCells, column: number, start: number): { end: number; varies: boolean } {
    const { left, common, labels, weights } = this;
    const { bins, rows, columnOfBin, commonBins } = this.cells;
    const { counts, to } = node;
    let squares = 0;
    for (let label = 0; label < counts.length; label++) {
      left[label] = 0;
      common[label] = counts[label];
      squares += counts[label] * counts[label];
    }
    let [end, commonSize] = [start, node.size];
    for (; end < to && columnOfBin[bins[end]] === column; end++) {
      common[labels[rows[end]]] -= weights[rows[end]];
      commonSize -= weights[rows[end]];
    }
    const varies = end > start && (commonSize > 0 || bins[start] !== bins[end - 1]);
    if (varies) this.tryCuts(node, start, end, commonSize > 0 ? commonBins[column] : -1, squares);
    return { end, varies };
  }

  /** Moves one column's rows to the left in order of value; those of the bin that is left out, if any, all at once. */
  private tryCuts({ counts, size }: NodeCells, start: number, end: number, commonBin: number, squares: number): void {
    const { left, common, labels, weights } = this;
    const { minLeaf } = this.limits;
    const { bins, rows } = this.cells;
    let isCommonPending = commonBin >= 0;
    for (let at = start, moved = 0, below = -1, leftSquares = 0, rightSquares = squares; moved <= size - minLeaf; ) {
      const isCommon = isCommonPending && (at === end || bins[at] > commonBin);
      const above = isCommon ? commonBin : bins[at];
      if (above !== below && moved >= minLeaf) {
        const purity = leftSquares / moved + rightSquares / (size - moved);
        if (purity > this.highest) {
          // The margin keeps rounding from deciding between cuts that tie.
          this.highest = purity * (1 + 1e-14);
          this.best = { below, above };
        }
      }
      below = above;
      const row = isCommon ? 0 : rows[at++];
      const first = isCommon ? 0 : labels[row];
      for (let label = first, last = isCommon ? counts.length - 1 : first; label <= last; label++) {
        const count = isCommon ? common[label] : weights[row];
        leftSquares += count * (2 * left[label] + count);
        rightSquares -= count * (2 * (counts[label] - left[label]) - count);
        left[label] += count;
        moved += count;
      }
      if (isCommon) isCommonPending = false;
    }
  }
}
