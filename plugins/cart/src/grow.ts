import { argMax, type Matrix } from "@varblind/plugin";
import { CutFinder, type CutLimits } from "./best-cut.ts";
import { type SortedCells, sortCells } from "./sorted-cells.ts";

/** A node of a grown tree. A split still knows the group that it would give as a leaf. */
export interface GrownNode {
  readonly group: number;
  readonly counts: Int32Array;
  /** The training rows here that are not of that group. */
  readonly errors: number;
  split?: { readonly column: number; readonly threshold: number; readonly left: number; readonly right: number };
}

export interface Limits extends CutLimits {
  readonly maxDepth: number;
}

/** A node's rows lie from `start` up to `end` in the list of rows, and its cells from `from` up to `to`. */
interface NodeRanges {
  readonly start: number;
  readonly end: number;
  readonly from: number;
  readonly to: number;
  readonly depth: number;
}

/**
 * Grows Gini trees on any part of the rows. The cells are sorted once, so a level of a tree costs one pass over them.
 */
export class TreeGrower {
  private readonly goesLeft: Uint8Array;
  private readonly spare: Int32Array;

  private constructor(
    private readonly data: Matrix,
    private readonly cells: SortedCells,
    private readonly labels: Int32Array,
    private readonly classes: number,
  ) {
    this.goesLeft = new Uint8Array(data.rows);
    this.spare = new Int32Array(2 * Math.max(data.rows, cells.rows.length));
  }

  static async create(
    data: Matrix,
    labels: Int32Array,
    classes: number,
    pause: () => Promise<void>,
  ): Promise<TreeGrower> {
    return new TreeGrower(data, await sortCells(data, pause), labels, classes);
  }

  /**
   * Splits until every leaf is pure, also where a split gains nothing by itself, as in XOR. A row counts as often as
   * its weight.
   */
  async grow(weights: Int32Array, limits: Limits, pause: () => Promise<void>): Promise<GrownNode[]> {
    const { data, labels, goesLeft } = this;
    const cells = { ...this.cells, bins: this.cells.bins.slice(), rows: this.cells.rows.slice() };
    const rows = labels.map((_, row) => row);
    const finder = new CutFinder(cells, labels, weights, this.classes, limits);
    for (let row = 0; row < data.rows; row++) goesLeft[row] = Math.sign(weights[row]);
    const [end, to] = [
      this.divide(rows, rows, 0, data.rows),
      this.divide(cells.rows, cells.bins, 0, cells.rows.length),
    ];
    const waiting: NodeRanges[] = [{ start: 0, end, from: 0, to, depth: 0 }];
    const tree: GrownNode[] = [];
    for (const { start, end, from, to, depth } of waiting) {
      const counts = new Int32Array(this.classes);
      let size = 0;
      for (let at = start; at < end; at++) {
        counts[labels[rows[at]]] += weights[rows[at]];
        size += weights[rows[at]];
      }
      const group = argMax(counts);
      const node: GrownNode = { group, counts, errors: size - counts[group] };
      tree.push(node);
      const cut = node.errors > 0 && depth < limits.maxDepth && finder.find({ from, to, counts, size });
      if (!cut) continue;
      const column = cells.columnOfBin[cut.below];
      const [below, above] = [cells.valueOfBin[cut.below], cells.valueOfBin[cut.above]];
      const midpoint = (below + above) / 2;
      const left = waiting.length;
      node.split = { column, threshold: midpoint < above ? midpoint : below, left, right: left + 1 };
      for (let at = start; at < end; at++)
        goesLeft[rows[at]] = +(data.values[rows[at] * data.columns + column] <= below);
      const [middle, border] = [this.divide(rows, rows, start, end), this.divide(cells.rows, cells.bins, from, to)];
      waiting.push(
        { start, end: middle, from, to: border, depth: depth + 1 },
        { start: middle, end, from: border, to, depth: depth + 1 },
      );
      await pause();
    }
    return tree;
  }

  /**
   * Moves the rows that go left, with their bins, to the front of a range, and tells where they end. Both sides keep
   * their order. A list of rows without bins is passed as both.
   */
  private divide(rows: Int32Array, bins: Int32Array, start: number, end: number): number {
    const { goesLeft, spare } = this;
    let [left, right] = [start, 0];
    for (let at = start; at < end; at++) {
      // Writing to both sides spares a branch that the processor cannot predict.
      const row = rows[at];
      const bin = bins[at];
      rows[left] = spare[right] = row;
      bins[left] = spare[right + 1] = bin;
      left += goesLeft[row];
      right += 2 - 2 * goesLeft[row];
    }
    for (let at = left, next = 0; at < end; at++, next += 2) {
      rows[at] = spare[next];
      bins[at] = spare[next + 1];
    }
    return left;
  }
}
