import { type Context, fromRows, type Matrix, squaredDistance, sum, takeRows, toRows } from "@varblind/plugin";
import { farthestRows } from "./refine.ts";

/** Later steps gain little each, and `refine` makes them several times as fast. */
const MOST_STEPS = 15;

/**
 * Greedy k-means++. The data must hold `k` distinct rows. ml-kmeans has its own, but that cannot pause, and would seek
 * out the very outliers that are to be trimmed. Here each draw passes over the `trimmed` farthest rows.
 */
export async function drawCenters(
  data: Matrix,
  k: number,
  trimmed: number,
  { random, pause }: Context,
): Promise<Matrix> {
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
}

/** Lloyd's steps by ml-kmeans. Its tolerance is absolute, so only 0 suits data of any scale. */
export async function lloydSteps(data: Matrix, start: Matrix, { pause }: Context): Promise<Matrix> {
  const { kmeansGenerator } = await import("./ml-kmeans.ts");
  let centers = toRows(start);
  const options = { initialization: centers, tolerance: 0, maxIterations: MOST_STEPS };
  for (const step of kmeansGenerator(toRows(data), start.rows, options)) {
    centers = step.centroids;
    await pause();
  }
  return fromRows(centers);
}

function draw(chances: Float64Array, uniform: number): number {
  let left = uniform * sum(chances);
  let row = 0;
  for (; row < chances.length - 1 && left >= chances[row]; row++) left -= chances[row];
  return row;
}
