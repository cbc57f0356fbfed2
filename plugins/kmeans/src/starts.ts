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

/**
 * Greedy k-means++, for data on which ml-kmeans' own would not pause for seconds, and for trimming. It would seek out
 * the very outliers that are to be trimmed, so each draw passes over the farthest rows.
 */
export function pausingStarts(trimmed: number): Starts {
  return (data, k, { random, pause }) =>
    async () => {
      const chosen: number[] = [];
      let nearest = {
        chances: new Float64Array(data.rows).fill(1),
        distances: new Float64Array(data.rows).fill(Infinity),
      };
      while (chosen.length < k) {
        const { chances, distances } = nearest;
        let best = { row: 0, cost: Infinity };
        for (let trial = 0; trial < (chosen.length === 0 ? 1 : 2 + Math.floor(Math.log(k))); trial++) {
          const row = draw(sum(chances) > 0 ? chances : distances, random());
          const next = distances.map((distance, other) => Math.min(distance, squaredDistance(data, other, data, row)));
          const counted = next.slice();
          for (const outlier of farthestRows(next, trimmed)) counted[outlier] = 0;
          if (sum(counted) < best.cost * (1 - 1e-9)) {
            best = { row, cost: sum(counted) };
            nearest = { chances: counted, distances: next };
          }
          await pause();
        }
        chosen.push(best.row);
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
