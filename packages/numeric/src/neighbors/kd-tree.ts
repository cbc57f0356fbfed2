import type { Matrix } from "../matrix.ts";
import { Shortlist } from "./shortlist.ts";

const LEAF_POINTS = 16;

/**
 * A k-d tree over some columns of a matrix (Friedman, Bentley and Finkel 1977), split at the median of the widest
 * column. Nodes are numbered as in a binary heap, and each covers a stretch of the reordered points.
 */
export class KdTree {
  private readonly dimensions: number;
  private readonly coordinates: Float64Array;
  private readonly rowOf: Int32Array;
  private readonly axes: Int32Array;
  private readonly cuts: Float64Array;
  private readonly query: Float64Array;
  /** How far the query lies outside the current node, along each axis. */
  private readonly gaps: Float64Array;
  private readonly shortlist = new Shortlist();

  constructor(
    points: Matrix,
    private readonly columns: readonly number[],
  ) {
    const dimensions = columns.length;
    this.dimensions = dimensions;
    this.coordinates = new Float64Array(points.rows * dimensions);
    this.rowOf = new Int32Array(points.rows);
    for (let row = 0; row < points.rows; row++) {
      this.rowOf[row] = row;
      for (let axis = 0; axis < dimensions; axis++) {
        this.coordinates[row * dimensions + axis] = points.values[row * points.columns + columns[axis]];
      }
    }
    const nodes = 2 * Math.ceil(points.rows / LEAF_POINTS) + 2;
    this.axes = new Int32Array(nodes);
    this.cuts = new Float64Array(nodes);
    this.query = new Float64Array(dimensions);
    this.gaps = new Float64Array(dimensions);
    this.split(1, 0, points.rows);
  }

  /** Writes into `out`, in no order, the neighbours of the row at `offset` in `values`, and gives their number. */
  nearest(values: Float64Array, offset: number, count: number, out: Int32Array): number {
    for (let axis = 0; axis < this.dimensions; axis++) this.query[axis] = values[offset + this.columns[axis]];
    this.shortlist.reset(count);
    this.visit(1, 0, this.rowOf.length, 0);
    return this.shortlist.drain(out, 0);
  }

  private visit(node: number, start: number, end: number, bound: number): void {
    const { dimensions, coordinates, query, shortlist, gaps } = this;
    if (end - start <= LEAF_POINTS) {
      for (let point = start; point < end; point++) {
        let distance = 0;
        for (let axis = 0; axis < dimensions; axis++) {
          const difference = coordinates[point * dimensions + axis] - query[axis];
          distance += difference * difference;
        }
        if (distance <= shortlist.radius) shortlist.offer(this.rowOf[point], distance);
      }
      return;
    }
    const middle = (start + end) >> 1;
    const axis = this.axes[node];
    const gap = query[axis] - this.cuts[node];
    if (gap < 0) this.visit(2 * node, start, middle, bound);
    else this.visit(2 * node + 1, middle, end, bound);

    const previous = gaps[axis];
    const farBound = bound + (gap * gap - previous * previous);
    // The bound is updated, not recomputed, so it gets a margin for its rounding.
    if (farBound * (1 - 1e-12) > shortlist.radius) return;
    gaps[axis] = gap;
    if (gap < 0) this.visit(2 * node + 1, middle, end, farBound);
    else this.visit(2 * node, start, middle, farBound);
    gaps[axis] = previous;
  }

  private split(node: number, start: number, end: number): void {
    if (end - start <= LEAF_POINTS) return;
    const middle = (start + end) >> 1;
    const axis = this.widestAxis(start, end);
    this.partitionAround(middle, axis, start, end - 1);
    this.axes[node] = axis;
    this.cuts[node] = this.coordinates[middle * this.dimensions + axis];
    this.split(2 * node, start, middle);
    this.split(2 * node + 1, middle, end);
  }

  /** Judged on some 32 of the points: a poor choice costs time, never a neighbour. */
  private widestAxis(start: number, end: number): number {
    const step = Math.max(1, (end - start) >> 5);
    let widest = 0;
    let widestSpan = -1;
    for (let axis = 0; axis < this.dimensions; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let point = start; point < end; point += step) {
        const value = this.coordinates[point * this.dimensions + axis];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      if (high - low > widestSpan) [widest, widestSpan] = [axis, high - low];
    }
    return widest;
  }

  /** Hoare's selection: no point before `middle` is above it on `axis`, and none after it below. */
  private partitionAround(middle: number, axis: number, first: number, last: number): void {
    const { coordinates, dimensions } = this;
    for (let low = first, high = last; low < high; ) {
      const pivot = coordinates[middle * dimensions + axis];
      let left = low;
      let right = high;
      while (left <= right) {
        while (coordinates[left * dimensions + axis] < pivot) left++;
        while (coordinates[right * dimensions + axis] > pivot) right--;
        if (left <= right) this.swap(left++, right--);
      }
      if (right < middle) low = left;
      if (left > middle) high = right;
    }
  }

  private swap(a: number, b: number): void {
    const { coordinates, dimensions, rowOf } = this;
    for (let axis = 0; axis < dimensions; axis++) {
      const value = coordinates[a * dimensions + axis];
      coordinates[a * dimensions + axis] = coordinates[b * dimensions + axis];
      coordinates[b * dimensions + axis] = value;
    }
    const row = rowOf[a];
    rowOf[a] = rowOf[b];
    rowOf[b] = row;
  }
}
