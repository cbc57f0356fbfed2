import { argMax, type Context, type Distances, permutation, sum } from "@varblind/plugin";

const MAX_PASSES = 200;
/** A swap must gain more than this share of the cost, which rounding alone cannot. */
const LEAST_GAIN = 1e-9;

/** Each row's nearest medoid, and its distances to that one and to the next. */
interface Medoids {
  readonly medoids: readonly number[];
  readonly groups: Int32Array;
  readonly nearest: Float64Array;
  readonly second: Float64Array;
  readonly cost: number;
}

/** Kaufman and Rousseeuw's PAM, and then `restarts` runs of FasterPAM (Schubert and Rousseeuw 2021) to beat it. */
export async function bestMedoids(
  distances: Distances,
  k: number,
  restarts: number,
  context: Context,
): Promise<Medoids> {
  let best = await swap(distances, await build(distances, k, context), false, context);
  for (let restart = 0; restart < restarts; restart++) {
    const next = await swap(distances, permutation(context.random, distances.rows).slice(0, k), true, context);
    if (next.cost < best.cost * (1 - LEAST_GAIN)) best = next;
  }
  return best;
}

/** Adds the row that lowers the cost most, k times. */
async function build(distances: Distances, k: number, { pause }: Context): Promise<number[]> {
  const medoids: number[] = [];
  while (medoids.length < k) {
    const { nearest } = assign(distances, medoids);
    let best = { row: 0, cost: Infinity };
    for (let candidate = 0; candidate < distances.rows; candidate++) {
      const cost = costWith(distances, nearest, candidate);
      if (cost < best.cost * (1 - LEAST_GAIN)) best = { row: candidate, cost };
      if (candidate % 256 === 0) await pause();
    }
    medoids.push(best.row);
  }
  return medoids;
}

function costWith(distances: Distances, nearest: Float64Array, candidate: number): number {
  let cost = 0;
  for (let row = 0; row < nearest.length; row++) cost += Math.min(nearest[row], distances.get(candidate, row));
  return cost;
}

/** Makes the best swap of each pass over the rows or, if `eager`, every swap that gains. */
async function swap(
  distances: Distances,
  start: readonly number[],
  eager: boolean,
  { pause }: Context,
): Promise<Medoids> {
  let current = assign(distances, start);
  for (let pass = 0; pass < MAX_PASSES + start.length; pass++) {
    let best: { gain: number; medoids: number[] } | undefined;
    const before = current;
    for (let candidate = 0; candidate < distances.rows; candidate++) {
      if (candidate % 256 === 0) await pause();
      const gains = swapGains(distances, current, candidate);
      const leaving = argMax(gains);
      if (gains[leaving] <= (best?.gain ?? 0) + LEAST_GAIN * current.cost) continue;
      const medoids = current.medoids.with(leaving, candidate);
      if (eager) current = assign(distances, medoids);
      else best = { gain: gains[leaving], medoids };
    }
    if (best) current = assign(distances, best.medoids);
    if (current === before) break;
  }
  return current;
}

/** What it gains to put `candidate` in the place of each medoid, all in one pass over the rows. */
function swapGains(
  distances: Distances,
  { medoids, groups, nearest, second }: Medoids,
  candidate: number,
): Float64Array {
  const gains = new Float64Array(medoids.length);
  let common = 0;
  for (let row = 0; row < distances.rows; row++) {
    const distance = distances.get(candidate, row);
    if (distance < nearest[row]) common += nearest[row] - distance;
    else gains[groups[row]] += nearest[row] - Math.min(distance, second[row]);
  }
  return gains.map((gain) => gain + common);
}

function assign(distances: Distances, medoids: readonly number[]): Medoids {
  const groups = new Int32Array(distances.rows);
  const nearest = new Float64Array(distances.rows).fill(Infinity);
  const second = nearest.slice();
  for (const [group, medoid] of medoids.entries()) {
    for (let row = 0; row < distances.rows; row++) {
      const distance = distances.get(medoid, row);
      second[row] = Math.min(second[row], Math.max(distance, nearest[row]));
      if (distance >= nearest[row]) continue;
      nearest[row] = distance;
      groups[row] = group;
    }
  }
  return { medoids, groups, nearest, second, cost: sum(nearest) };
}
