import { argMax, groupMeans, type Matrix, rowOf, squaredDistance, valueOfRank } from "@varblind/plugin";

const MAX_STEPS = 300;
/** A step that lowers the inertia by a smaller share is the last. On large data, such steps can go on for long. */
const LEAST_GAIN = 1e-7;
/** Among more rows, moving single ones gains far less than `LEAST_GAIN`. */
const MOST_ROWS_TO_MOVE = 250_000;
/** In multiplications. */
const WORK_BETWEEN_PAUSES = 1e7;

export interface Clustering {
  readonly centers: Matrix;
  /** Each row's nearest centre, or −1 where the row is trimmed. */
  readonly groups: Int32Array;
  /** Each row's squared distance to its nearest centre. */
  readonly distances: Float64Array;
  /** Their sum over the rows that are not trimmed. */
  readonly inertia: number;
}

/**
 * Improves centres until no step helps: Lloyd's steps, with the `trimmed` farthest rows left out of each; then moves
 * of single rows; then the move of a whole centre, which also fills a cluster that has run empty.
 */
export async function refine(
  data: Matrix,
  start: Matrix,
  trimmed: number,
  pause: () => Promise<void>,
): Promise<Clustering> {
  let current = await assign(data, start, trimmed, pause);
  for (let step = 0, kind = 0; step < MAX_STEPS && kind < IMPROVEMENTS.length; step++) {
    const centers = await IMPROVEMENTS[kind](data, current, pause);
    const next = centers ? await assign(data, centers, trimmed, pause) : current;
    kind = next.inertia < current.inertia * (1 - LEAST_GAIN) ? 0 : kind + 1;
    if (next.inertia <= current.inertia) current = next;
  }
  return current;
}

async function assign(data: Matrix, centers: Matrix, trimmed: number, pause: () => Promise<void>): Promise<Clustering> {
  const groups = new Int32Array(data.rows);
  const distances = new Float64Array(data.rows).fill(Infinity);
  const toCenters = new Float64Array(centers.rows);
  await inChunks(data, centers, pause, (start, end) => {
    for (let row = start; row < end; row++) {
      squaredDistances(data, row, centers, toCenters);
      for (let center = 0; center < centers.rows; center++) {
        if (toCenters[center] >= distances[row]) continue;
        distances[row] = toCenters[center];
        groups[row] = center;
      }
    }
  });
  for (const row of farthestRows(distances, trimmed)) groups[row] = -1;
  const inertia = distances.reduce((total, distance, row) => (groups[row] < 0 ? total : total + distance), 0);
  return { centers, groups, distances, inertia };
}

/** From one row to each centre. Two sums at a time take about as long as one. */
function squaredDistances({ columns, values }: Matrix, row: number, centers: Matrix, distances: Float64Array): void {
  const means = centers.values;
  for (let center = 0; center < centers.rows; center += 2) {
    const next = Math.min(center + 1, centers.rows - 1);
    let sum = 0;
    let nextSum = 0;
    for (let column = 0; column < columns; column++) {
      const difference = values[row * columns + column] - means[center * columns + column];
      const nextDifference = values[row * columns + column] - means[next * columns + column];
      sum += difference * difference;
      nextSum += nextDifference * nextDifference;
    }
    distances[center] = sum;
    distances[next] = nextSum;
  }
}

/** Exactly `count` rows. Of those that tie at the border, the last ones. */
export function farthestRows(distances: Float64Array, count: number): number[] {
  if (count === 0) return [];
  const border = valueOfRank(distances.slice(), distances.length, distances.length - count);
  const rows: number[] = [];
  for (let row = 0; row < distances.length; row++) if (distances[row] > border) rows.push(row);
  for (let row = distances.length - 1; rows.length < count; row--) if (distances[row] === border) rows.push(row);
  return rows;
}

async function inChunks(
  data: Matrix,
  centers: Matrix,
  pause: () => Promise<void>,
  work: (start: number, end: number) => void,
): Promise<void> {
  const chunkRows = Math.ceil(WORK_BETWEEN_PAUSES / centers.values.length);
  for (let start = 0; start < data.rows; start += chunkRows) {
    work(start, Math.min(data.rows, start + chunkRows));
    await pause();
  }
}

type Improvement = (data: Matrix, current: Clustering, pause: () => Promise<void>) => Promise<Matrix | undefined>;

const recenter: Improvement = async (data, { groups, centers }) => groupMeans(data, groups, centers.rows).means;

/** Hartigan's rule: a row changes cluster where that lowers the inertia once both means have followed it. */
const moveRows: Improvement = async (data, { groups, centers }, pause) => {
  if (data.rows > MOST_ROWS_TO_MOVE) return undefined;
  const { columns, values } = data;
  const { means, sizes } = groupMeans(data, groups, centers.rows);
  const updateMean = (group: number, row: number, sign: number): void => {
    sizes[group] += sign;
    const mean = rowOf(means, group);
    for (let at = 0; at < columns; at++) mean[at] += (sign * (values[row * columns + at] - mean[at])) / sizes[group];
  };
  let hasMoved = false;
  await inChunks(data, centers, pause, (start, end) => {
    for (let row = start; row < end; row++) {
      const own = groups[row];
      if (own < 0 || sizes[own] < 2) continue;
      let least = (squaredDistance(data, row, means, own) * sizes[own]) / (sizes[own] - 1);
      let best = own;
      for (let group = 0; group < sizes.length; group++) {
        const cost =
          group === own ? least : (squaredDistance(data, row, means, group) * sizes[group]) / (sizes[group] + 1);
        if (cost < least * (1 - 1e-9)) [least, best] = [cost, group];
      }
      if (best === own) continue;
      updateMean(own, row, -1);
      updateMean(best, row, 1);
      hasMoved = true;
    }
  });
  return hasMoved ? means : undefined;
};

/** Merges the two clusters that cost least to merge, and puts the freed centre on the farthest row, if that pays. */
const moveCenter: Improvement = async (data, { groups, centers, distances }) => {
  const { means, sizes } = groupMeans(data, groups, centers.rows);
  let cheapest = { cost: Infinity, a: 0, b: 0 };
  for (let a = 0; a < centers.rows; a++) {
    for (let b = 0; b < a; b++) {
      const cost = (squaredDistance(means, a, means, b) * sizes[a] * sizes[b]) / Math.max(1, sizes[a] + sizes[b]);
      if (cost < cheapest.cost) cheapest = { cost, a, b };
    }
  }
  const farthest = argMax(distances.map((distance, row) => (groups[row] < 0 ? -1 : distance)));
  let gain = 0;
  for (let row = 0; row < data.rows; row++) {
    if (groups[row] >= 0) gain += Math.max(0, distances[row] - squaredDistance(data, row, data, farthest));
  }
  if (gain <= cheapest.cost) return undefined;
  const { a, b } = cheapest;
  const merged = groupMeans(
    data,
    groups.map((group) => (group === a ? b : group)),
    centers.rows,
  ).means;
  rowOf(merged, a).set(rowOf(data, farthest));
  return merged;
};

const IMPROVEMENTS = [recenter, moveRows, moveCenter];
