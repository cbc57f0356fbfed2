import type { Matrix } from "../matrix.ts";
import { KdTree } from "./kd-tree.ts";
import { ORIGIN, PointCloud } from "./point-cloud.ts";

/** Finds nearest rows by Euclidean distance. */
export interface NeighborSearch {
  index(points: Matrix): NeighborIndex;
}

export interface NeighborIndex {
  /** A finder that measures distance on these columns alone. */
  on(columns: readonly number[]): NeighborFinder;
}

/**
 * The `count` points nearest to one row of `queries`, and every point whose squared distance is within a factor
 * of 1 + 1e-9 of the last one's, in ascending order of index.
 */
export type NeighborFinder = (queries: Matrix, row: number, count: number) => readonly number[];

/** Building a tree costs about as much as this many scans, and a subset that is cut off early needs fewer. */
const SCANS_BEFORE_TREE = 48;
const LEAST_TREE_POINTS = 400;
/** More points no longer fit the processor's cache, which slows a scan. */
const CACHED_POINTS = 3000;

/** In nanoseconds, for one query by a scan over so many columns. */
export function scanWork(points: number, dimensions: number): number {
  return 250 + points * (0.3 + 0.2 * dimensions) * (points > CACHED_POINTS ? 2 : 1);
}

/** The same by a tree. The points that it visits double with about every column, up to half of all. */
export function treeWork(points: number, dimensions: number): number {
  const visited = Math.min(0.5 * points, 100 * 1.7 ** dimensions);
  return 600 + visited * (1 + 0.2 * Math.min(dimensions, 8 + 0.3 * dimensions));
}

function isTreeFaster(points: number, dimensions: number): boolean {
  return points >= LEAST_TREE_POINTS && dimensions > 0 && treeWork(points, dimensions) < scanWork(points, dimensions);
}

/** About how many nanoseconds one query takes. */
export function neighborWork(points: number, dimensions: number): number {
  return isTreeFaster(points, dimensions) ? treeWork(points, dimensions) : scanWork(points, dimensions);
}

/** Exact search on one list of columns at a time: a scan at first, and a k-d tree once the queries are many. */
export class ExactSearch {
  /** After `find`, the neighbours in ascending order of row. */
  rows: Int32Array = new Int32Array(0);
  private cloud?: PointCloud;
  private tree?: KdTree;
  private columns?: readonly number[];
  private queries = 0;
  private usesTree = false;

  constructor(private readonly points: Matrix) {}

  /** For the row at `offset` in `values`. Pass the same `columns` array each time: another one discards the tree. */
  find(columns: readonly number[], values: Float64Array, offset: number, count: number): number {
    if (columns !== this.columns) [this.columns, this.queries, this.usesTree] = [columns, 0, false];
    if (this.queries++ === SCANS_BEFORE_TREE && isTreeFaster(this.points.rows, columns.length)) {
      this.tree ??= new KdTree(this.points);
      this.tree.build(columns);
      this.usesTree = true;
    }
    if (this.usesTree && this.tree) {
      this.rows = this.tree.rows;
      return this.tree.nearest(values, offset, count);
    }
    this.cloud ??= new PointCloud(this.points, 0);
    this.rows = this.cloud.rows;
    this.cloud.addTerms(columns, values, offset);
    return this.cloud.select(ORIGIN, count);
  }
}

export const exactNeighbors: NeighborSearch = {
  index(points) {
    const search = new ExactSearch(points);
    return {
      on(given) {
        const columns = [...given];
        return (queries, row, count) => {
          const found = search.find(columns, queries.values, row * queries.columns, count);
          const neighbors: number[] = [];
          for (let at = 0; at < found; at++) neighbors.push(search.rows[at]);
          return neighbors;
        };
      },
    };
  },
};
