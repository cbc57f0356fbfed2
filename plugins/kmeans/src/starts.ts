import type { Context } from "@varblind/core";
import { fromRows, type Matrix, randomBelow, squaredDistance, sum, takeRows, toRows } from "@varblind/numeric";
import { farthestRows } from "./refine.ts";

/** A run that has not settled by then only creeps, and `refine` does that several times as fast. */
const MOST_STEPS = 15;

/** Gives a function that draws `k` centres afresh at each call. The data must hold `k` distinct rows. */
export type Starts = (data: Matrix, k: number, context: Context) => () => Promise<Matrix>;

/** One run of ml-kmeans from k-means++. Its tolerance is absolute, so only 0 suits data of any scale. */
export const mlKmeansStarts: Starts = (data, k, { random, pause }) => {
  const rows = toRows(data);
  return async () => {
    const { kmeansGenerator } = await import("./ml-kmeans.ts");
    let centers: number[][] = [];
    for (const step of kmeansGenerator(rows, k, {
      seed: randomBelow(random, 2 ** 31),
      tolerance: 0,
      maxIterations: MOST_STEPS,
    })) {
      centers = step.centroids;
      await pause();
    }
    return fromRows(centers);
  };
};

/** k-means++ seeks out the very outliers that are to be trimmed, so here each draw passes over the farthest rows. */
export function trimmedStarts(trimmedOf: (rows: number) => number): Starts {
  return (data, k, { random, pause }) =>
    async () => {
      const chosen = [randomBelow(random, data.rows)];
      const distances = new Float64Array(data.rows).fill(Infinity);
      while (chosen.length < k) {
        for (let row = 0; row < data.rows; row++) {
          distances[row] = Math.min(distances[row], squaredDistance(data, row, data, chosen[chosen.length - 1]));
        }
        const chances = distances.slice();
        for (const row of farthestRows(distances, trimmedOf(data.rows))) chances[row] = 0;
        chosen.push(draw(sum(chances) > 0 ? chances : distances, random()));
        await pause();
      }
      return takeRows(data, chosen);
    };
}

function draw(chances: Float64Array, uniform: number): number {
  let left = uniform * sum(chances);
  let row = 0;
  for (; row < chances.length - 1 && left >= chances[row]; row++) left -= chances[row];
  return row;
}
