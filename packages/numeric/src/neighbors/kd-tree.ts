import { createHeap, type Heap, setTerm } from "../kernels/heap.ts";
import { BLOCK, TERM } from "../kernels/kernels.ts";
import { argMax } from "../lists.ts";
import { type Matrix, rowOf, transpose } from "../matrix.ts";
import { sortStart, valueOfRank } from "../summaries.ts";

const LEAF_POINTS = 64;
/** A column's spread in a node is judged on about so many points. A poor choice costs time, never a neighbour. */
const SAMPLED_POINTS = 24;
/** The same for the order of the axes, which is chosen once for the whole tree. */
const SAMPLED_POINTS_FOR_ORDER = 200;

type Node =
  | { readonly start: number; readonly end: number }
  | {
      readonly axis: number;
      readonly lowEnd: number;
      readonly highStart: number;
      readonly low: Node;
      readonly high: Node;
    };

/**
 * A k-d tree over some columns of a matrix (Friedman, Bentley and Finkel 1977). Its leaves are whole blocks for the
 * kernels, which skip a block once its first columns put all its points too far. That helps with dozens of columns too.
 */
export class KdTree {
  /** After `nearest`, the neighbours in ascending order of row. */
  readonly rows: Int32Array;
  private readonly heap: Heap<"columns" | "terms" | "smallest" | "rows" | "distances">;
  private readonly byColumn: Matrix;
  private readonly places: number;
  private readonly rowAt: Int32Array;
  private readonly order: Int32Array;
  private readonly keys: Float64Array;
  /** How far the query lies outside the current node along each axis, squared. */
  private readonly gaps: Float64Array;
  /** The columns, the most spread first. */
  private axes: readonly number[] = [];
  private root: Node = { start: 0, end: 0 };
  private usedPlaces = 0;
  private radius = 0;

  constructor(
    private readonly points: Matrix,
    simd = true,
  ) {
    const { rows, columns } = points;
    // A leaf has at least a block of points, unless it is the root, and is padded to whole blocks.
    const places = BLOCK * Math.ceil((2 * rows) / BLOCK);
    this.places = places;
    this.byColumn = transpose(points);
    const lists = { terms: columns * TERM, smallest: places, rows: places, distances: places + 2 * BLOCK };
    this.heap = createHeap({ columns: columns * places, ...lists }, simd);
    const { integers, at, kernels } = this.heap;
    // A search by leaves has no use for minima.
    kernels.setSearchRegions(at.terms, at.smallest, 2 * at.rows, at.distances, 0);
    this.rows = integers.subarray(2 * at.rows, 2 * at.rows + places);
    this.rowAt = new Int32Array(places);
    this.order = new Int32Array(rows).map((_, row) => row);
    this.keys = new Float64Array(rows);
    this.gaps = new Float64Array(columns);
  }

  /** Builds the tree anew, for at least one column. */
  build(columns: readonly number[]): void {
    const spreads = new Map(
      columns.map((column) => [column, this.spreadOf(column, 0, this.points.rows, SAMPLED_POINTS_FOR_ORDER)]),
    );
    this.axes = columns.toSorted((a, b) => (spreads.get(b) as number) - (spreads.get(a) as number));
    this.usedPlaces = 0;
    this.root = this.split(0, this.points.rows);
  }

  /** Finds the neighbours of the row at `offset` in `values`, and gives their number. */
  nearest(values: Float64Array, offset: number, count: number): number {
    const { heap, axes, rows, rowAt } = this;
    for (let axis = 0; axis < axes.length; axis++) {
      setTerm(heap, heap.at.terms + TERM * axis, heap.at.columns + axis * this.places, values[offset + axes[axis]], 1);
    }
    heap.kernels.startSearch(count);
    this.radius = Infinity;
    this.visit(this.root, 0);
    const found = heap.kernels.endSearch();
    for (let at = 0; at < found; at++) rows[at] = rowAt[rows[at]];
    sortStart(rows, found);
    return found;
  }

  private visit(node: Node, bound: number): void {
    if ("start" in node) {
      this.radius = this.heap.kernels.searchLeaf(this.axes.length, node.start, node.end);
      return;
    }
    const { axis } = node;
    const value = this.heap.floats[this.heap.at.terms + TERM * axis + 1];
    const pastLow = value - node.lowEnd;
    const beforeHigh = node.highStart - value;
    const isLowFirst = pastLow < beforeHigh;
    this.visitAcross(isLowFirst ? node.low : node.high, axis, isLowFirst ? pastLow : beforeHigh, bound);
    this.visitAcross(isLowFirst ? node.high : node.low, axis, isLowFirst ? beforeHigh : pastLow, bound);
  }

  /** `gap` is how far the query lies outside the child along the axis, if it is positive. */
  private visitAcross(child: Node, axis: number, gap: number, bound: number): void {
    const previous = this.gaps[axis];
    const squared = gap > 0 && gap * gap > previous ? gap * gap : previous;
    const childBound = bound + (squared - previous);
    // The bound is updated, not recomputed, so it gets a margin for its rounding.
    if (childBound * (1 - 1e-12) > this.radius) return;
    this.gaps[axis] = squared;
    this.visit(child, childBound);
    this.gaps[axis] = previous;
  }

  private split(start: number, end: number): Node {
    if (end - start <= LEAF_POINTS) return this.leaf(start, end);
    const { order, keys } = this;
    const axis = argMax(this.axes.map((column) => this.spreadOf(column, start, end, SAMPLED_POINTS)));
    const values = rowOf(this.byColumn, this.axes[axis]);
    // The median of a sample is near enough.
    for (let at = 0; at < SAMPLED_POINTS; at++)
      keys[start + at] = values[order[start + Math.floor((at * (end - start)) / SAMPLED_POINTS)]];
    const pivot = valueOfRank(keys.subarray(start, start + SAMPLED_POINTS), SAMPLED_POINTS, SAMPLED_POINTS >> 1);
    for (let at = start; at < end; at++) keys[at] = values[order[at]];
    const below = this.moveToFront(start, end, pivot, false);
    const above = this.moveToFront(below, end, pivot, true);
    // A cut between two different values leaves a gap to prune by, so it is worth some imbalance.
    const half = (start + end) >> 1;
    const nearer = half - below < above - half ? below : above;
    const cut =
      [nearer, below + above - nearer].find((at) => Math.min(at - start, end - at) >= BLOCK + ((end - start) >> 4)) ??
      half;
    let [lowEnd, highStart] = [-Infinity, Infinity];
    for (let at = start; at < cut; at++) if (keys[at] > lowEnd) lowEnd = keys[at];
    for (let at = cut; at < end; at++) if (keys[at] < highStart) highStart = keys[at];
    return { axis, lowEnd, highStart, low: this.split(start, cut), high: this.split(cut, end) };
  }

  /** Moves to the front the points below the pivot, or those not above it, and gives where they end. */
  private moveToFront(start: number, end: number, pivot: number, takesEqual: boolean): number {
    const { order, keys } = this;
    let front = start;
    for (let at = start; at < end; at++) {
      const key = keys[at];
      const row = order[at];
      keys[at] = keys[front];
      order[at] = order[front];
      keys[front] = key;
      order[front] = row;
      // A branch here would be mispredicted half of the time.
      front += takesEqual ? +(key <= pivot) : +(key < pivot);
    }
    return front;
  }

  private leaf(start: number, end: number): Node {
    const { floats, at } = this.heap;
    const { axes, places, order } = this;
    const { columns: rows, values } = this.byColumn;
    const first = this.usedPlaces;
    this.usedPlaces += BLOCK * Math.ceil((end - start) / BLOCK);
    for (let index = start; index < end; index++) this.rowAt[first + index - start] = order[index];
    for (let axis = 0; axis < axes.length; axis++) {
      const to = at.columns + axis * places + first - start;
      const from = axes[axis] * rows;
      for (let index = start; index < end; index++) floats[to + index] = values[from + order[index]];
    }
    floats.fill(Infinity, at.columns + first + end - start, at.columns + this.usedPlaces);
    return { start: first / BLOCK, end: this.usedPlaces / BLOCK };
  }

  private spreadOf(column: number, start: number, end: number, sampled: number): number {
    const { columns, values } = this.points;
    const step = Math.max(1, Math.floor((end - start) / sampled));
    const first = values[this.order[start] * columns + column];
    let [count, total, squares] = [0, 0, 0];
    for (let at = start; at < end; at += step, count++) {
      const value = values[this.order[at] * columns + column] - first;
      total += value;
      squares += value * value;
    }
    return squares - (total * total) / count;
  }
}
