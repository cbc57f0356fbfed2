import { createHeap, type Heap } from "../kernels/heap.ts";
import { BLOCK } from "../kernels/kernels.ts";
import type { Matrix } from "../matrix.ts";

/** The slot that holds a distance of zero to every point. It is never written. */
export const ORIGIN = -1;

/**
 * Points laid out for the kernels, with numbered slots that each hold a squared distance to every point.
 * Distances are built up one column at a time, so that subsets which share columns can share that work.
 */
export class PointCloud {
  /** After `select`, the neighbours in ascending order of row. */
  readonly rows: Int32Array;
  private readonly heap: Heap<"columns" | "slots" | "smallest" | "rows">;
  private readonly points: number;
  private readonly blocks: number;
  private readonly stride: number;

  constructor({ rows, columns, values }: Matrix, slots: number, simd = true) {
    this.points = rows;
    this.blocks = Math.ceil(rows / BLOCK);
    const stride = this.blocks * BLOCK;
    this.stride = stride;
    this.heap = createHeap({ columns: columns * stride, slots: (slots + 1) * stride, smallest: stride, rows }, simd);
    const { floats, integers, at } = this.heap;
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        floats[at.columns + column * stride + row] = values[row * columns + column];
      }
    }
    floats.fill(Infinity, at.slots + rows, at.slots + stride);
    this.rows = integers.subarray(2 * at.rows, 2 * at.rows + rows);
  }

  /** Slot `to` becomes slot `from` plus `sign` times each point's squared difference from `value` in `column`. */
  add(to: number, from: number, column: number, value: number, sign: number): void {
    const { kernels, at } = this.heap;
    kernels.addSquares(this.start(to), this.start(from), at.columns + column * this.stride, value, sign, this.blocks);
  }

  /**
   * Adds to slot `from` the squared distances, over `columns`, to the row that starts at `offset` in `query`.
   * Gives the slot that holds the result: `to`, or `from` itself where there are no columns.
   */
  measure(to: number, from: number, columns: readonly number[], query: ArrayLike<number>, offset: number): number {
    for (let at = 0; at < columns.length; at++) {
      this.add(to, at === 0 ? from : to, columns[at], query[offset + columns[at]], 1);
    }
    return columns.length === 0 ? from : to;
  }

  /** Puts the `count` nearest points of a slot, ties included, into `rows`, and gives their number. */
  select(slot: number, count: number): number {
    const { kernels, at } = this.heap;
    return kernels.selectNearest(this.start(slot), this.points, count, at.smallest, 2 * at.rows);
  }

  /** After `select`, the squared distance of the neighbour of that rank, from 0 for the nearest. */
  ranked(rank: number): number {
    return this.heap.floats[this.heap.at.smallest + rank];
  }

  private start(slot: number): number {
    return this.heap.at.slots + (slot + 1) * this.stride;
  }
}
