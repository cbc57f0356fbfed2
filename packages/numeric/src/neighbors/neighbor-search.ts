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
const SCANS_BEFORE_TREE = 128;

/** A tree prunes only where the points far outnumber the 2^dimensions orthants around a query. */
function treePays(points: number, dimensions: number): boolean {
  return points >= 1500 && points >= 24 * 2 ** dimensions;
}

/** About how many nanoseconds one query takes. */
export function neighborWork(points: number, dimensions: number): number {
  const scan = 300 + points * (0.6 + 0.45 * dimensions);
  return treePays(points, dimensions) ? Math.min(scan, 1500 + 130 * 2 ** dimensions) : scan;
}

/** Exact search: a SIMD scan, or a k-d tree where there are many points and few columns. */
export const exactNeighbors: NeighborSearch = {
  index(points) {
    const cloud = new PointCloud(points, 1);
    const { rows } = cloud;
    return {
      on(columns) {
        let tree: KdTree | undefined;
        let scans = 0;
        return (queries, row, count) => {
          if (scans++ === SCANS_BEFORE_TREE && treePays(points.rows, columns.length))
            tree = new KdTree(points, columns);
          const offset = row * queries.columns;
          const found = tree
            ? tree.nearest(queries.values, offset, count, rows)
            : cloud.select(cloud.measure(0, ORIGIN, columns, queries.values, offset), count);
          if (tree) rows.subarray(0, found).sort();
          const neighbors: number[] = [];
          for (let at = 0; at < found; at++) neighbors.push(rows[at]);
          return neighbors;
        };
      },
    };
  },
};
