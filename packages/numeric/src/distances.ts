import { countEach } from "./lists.ts";
import { type Matrix, squaredDistance } from "./matrix.ts";

/** The distance between row `i` of `a` and row `j` of `b`. */
export type Metric = (a: Matrix, i: number, b: Matrix, j: number) => number;

/** The straight distance between a row of one matrix and a row of another. */
export const euclidean: Metric = (a, i, b, j) => Math.sqrt(squaredDistance(a, i, b, j));

/** The sum of the absolute differences between two rows. */
export const manhattan: Metric = ({ columns, values }, i, b, j) => {
  let total = 0;
  for (let column = 0; column < columns; column++) {
    total += Math.abs(values[i * columns + column] - b.values[j * columns + column]);
  }
  return total;
};

/** The distances between all pairs of rows. They take 4 · rows² bytes. */
export class Distances {
  private readonly values: Float64Array;

  private constructor(readonly rows: number) {
    this.values = new Float64Array((rows * (rows + 1)) / 2);
  }

  /** `pause` is awaited after each row. */
  static async between(data: Matrix, metric: Metric, pause: () => Promise<void>): Promise<Distances> {
    const distances = new Distances(data.rows);
    for (let row = 1; row < data.rows; row++) {
      for (let other = 0; other < row; other++) distances.set(row, other, metric(data, row, data, other));
      await pause();
    }
    return distances;
  }

  get(a: number, b: number): number {
    return this.values[position(a, b)];
  }

  set(a: number, b: number, distance: number): void {
    this.values[position(a, b)] = distance;
  }
}

function position(a: number, b: number): number {
  return a > b ? ((a * (a + 1)) >> 1) + b : ((b * (b + 1)) >> 1) + a;
}

/** Rousseeuw's (1987) mean silhouette width. A row alone in its group has 0, and a negative group is left out. */
export function silhouette(distances: Distances, groupOf: ArrayLike<number>, groups: number): number {
  const sizes = countEach(groupOf, groups);
  const sums = new Float64Array(groups);
  let total = 0;
  let counted = 0;
  for (let row = 0; row < distances.rows; row++) {
    const own = groupOf[row];
    if (own < 0) continue;
    counted++;
    sums.fill(0);
    for (let other = 0; other < distances.rows; other++) {
      if (groupOf[other] >= 0) sums[groupOf[other]] += distances.get(row, other);
    }
    const inside = sums[own] / (sizes[own] - 1);
    const outside = Math.min(
      ...sizes.map((size, group) => (group === own || size === 0 ? Infinity : sums[group] / size)),
    );
    total += (outside - inside) / Math.max(inside, outside) || 0;
  }
  return total / counted;
}
