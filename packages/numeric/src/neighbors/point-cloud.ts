import { createHeap, type Heap, setTerm } from "../kernels/heap.ts";
import { BLOCK, TERM } from "../kernels/kernels.ts";
import type { Matrix } from "../matrix.ts";

/** The slot that holds a distance of zero to every point. It is never written. */
export const ORIGIN = -1;
const LIST_CAPACITY = 96;
const LIST_FLOATS = 2 + 1.5 * LIST_CAPACITY;

/**
 * Points laid out for the kernels, with numbered slots that each hold a squared distance to every point. A slot is made
 * from another by some terms, one for each column, so that subsets which share columns can share that work.
 */
export class PointCloud {
  /** After `select`, the neighbours in ascending order of row. */
  readonly rows: Int32Array;
  private readonly heap: Heap<"columns" | "slots" | "terms" | "smallest" | "rows" | "distances" | "minima" | "lists">;
  private readonly blocks: number;
  private readonly stride: number;
  private terms = 0;

  constructor({ rows, columns, values }: Matrix, slots: number, simd = true) {
    this.blocks = Math.ceil(rows / BLOCK);
    const stride = this.blocks * BLOCK;
    this.stride = stride;
    const lists = {
      terms: 2 * columns * TERM,
      smallest: stride,
      rows: rows + BLOCK,
      distances: stride + 2 * BLOCK,
      minima: 2 * (this.blocks + BLOCK),
      lists: slots * LIST_FLOATS,
    };
    this.heap = createHeap({ columns: columns * stride, slots: (slots + 2) * stride, ...lists }, simd);
    const { floats, integers, at, kernels } = this.heap;
    kernels.setSearchRegions(at.terms, at.smallest, 2 * at.rows, at.distances, at.minima);
    floats.fill(Infinity, at.minima, at.lists);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        floats[at.columns + column * stride + row] = values[row * columns + column];
      }
    }
    floats.fill(Infinity, this.start(ORIGIN) + rows, this.start(ORIGIN) + stride);
    this.rows = integers.subarray(2 * at.rows, 2 * at.rows + rows);
  }

  /** For the next `measure` or `select`: adds (`sign` 1) or takes off (−1) the squared differences from `value`. */
  addTerm(column: number, value: number, sign: number): void {
    const { at } = this.heap;
    setTerm(this.heap, at.terms + TERM * this.terms++, at.columns + column * this.stride, value, sign);
  }

  /** The terms for the distance, over `columns`, to the row that starts at `offset` in `query`. */
  addTerms(columns: readonly number[], query: ArrayLike<number>, offset: number): void {
    for (let at = 0; at < columns.length; at++) this.addTerm(columns[at], query[offset + columns[at]], 1);
  }

  /** Slot `to` becomes slot `from` with the terms. */
  measure(to: number, from: number): void {
    this.heap.kernels.sumSquares(this.start(to), this.start(from), this.terms, this.blocks);
    this.terms = 0;
  }

  /** Puts the `count` nearest points by a slot with the terms, ties included, into `rows`, and gives their number. */
  select(from: number, count: number): number {
    const { kernels, at } = this.heap;
    const found = kernels.selectNearest(at.slots, this.start(from), this.terms, this.blocks, count);
    this.terms = 0;
    return found;
  }

  /** Right after `measure`: notes the slot's nearest points, for `selectListed`. */
  list(slot: number, isShort: boolean): void {
    const { kernels, at } = this.heap;
    kernels.listNearest(at.lists + slot * LIST_FLOATS, this.start(slot), this.blocks, LIST_CAPACITY, Number(isShort));
  }

  /**
   * As `select`, by the slot's list alone, where the terms change no distance by less than `leastChange`. It gives 0, and
   * keeps the terms, if the list is too short to tell.
   */
  selectListed(slot: number, count: number, leastChange: number): number {
    const { kernels, at } = this.heap;
    const found = kernels.selectListed(at.lists + slot * LIST_FLOATS, LIST_CAPACITY, this.terms, count, leastChange);
    if (found > 0) this.terms = 0;
    return found;
  }

  /** After `select`, the squared distance of the neighbour of that rank, from 0 for the nearest. */
  ranked(rank: number): number {
    return this.heap.floats[this.heap.at.smallest + rank];
  }

  /** Two slots come before slot 0: the one that `select` writes, and then `ORIGIN`. */
  private start(slot: number): number {
    return this.heap.at.slots + (slot + 2) * this.stride;
  }
}
