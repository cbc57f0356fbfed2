import { Distances, euclidean, type Matrix, range, squaredDistance } from "@varblind/plugin";

/** Lance and Williams' update: from clusters a and b to their union, as seen from a third, c. */
type Update = (toA: number, toB: number, between: number, a: number, b: number, c: number) => number;

export const LINKAGES = {
  // On squared distances, as R's ward.D2.
  ward: (toA, toB, between, a, b, c) => ((a + c) * toA + (b + c) * toB - c * between) / (a + b + c),
  average: (toA, toB, _between, a, b) => (a * toA + b * toB) / (a + b),
  complete: (toA, toB) => Math.max(toA, toB),
  single: (toA, toB) => Math.min(toA, toB),
} satisfies Record<string, Update>;

export type Linkage = keyof typeof LINKAGES;

/** The clusters that hold the rows `kept` and `absorbed` become one. */
export interface Merge {
  readonly kept: number;
  readonly absorbed: number;
  readonly height: number;
}

/** All merges, the lowest first, by the nearest-neighbour chain: O(n²) time for each of these linkages. */
export async function agglomerate(data: Matrix, linkage: Linkage, pause: () => Promise<void>): Promise<Merge[]> {
  const distances = await Distances.between(data, linkage === "ward" ? squaredDistance : euclidean, pause);
  const update: Update = LINKAGES[linkage];
  const sizes = new Int32Array(data.rows).fill(1);
  const active = range(data.rows);
  const chain: number[] = [];
  const merges: Merge[] = [];
  while (active.length > 1) {
    const tip = chain.pop() ?? active[0];
    const previous = chain.at(-1);
    const nearest = nearestTo(tip, previous, active, distances);
    if (nearest !== previous) {
      chain.push(tip, nearest);
      continue;
    }
    chain.pop();
    const [kept, absorbed] = [Math.min(tip, nearest), Math.max(tip, nearest)];
    const height = distances.get(kept, absorbed);
    active.splice(active.indexOf(absorbed), 1);
    for (const other of active) {
      if (other === kept) continue;
      const toKept = distances.get(kept, other);
      const toAbsorbed = distances.get(absorbed, other);
      distances.set(kept, other, update(toKept, toAbsorbed, height, sizes[kept], sizes[absorbed], sizes[other]));
    }
    sizes[kept] += sizes[absorbed];
    merges.push({ kept, absorbed, height });
    await pause();
  }
  return merges.sort((a, b) => a.height - b.height);
}

/** A tie goes to the chain's previous link, or the chain could circle. */
function nearestTo(tip: number, previous: number | undefined, active: readonly number[], distances: Distances): number {
  let nearest = previous ?? -1;
  let least = previous === undefined ? Infinity : distances.get(tip, previous);
  for (const other of active) {
    const distance = distances.get(tip, other);
    if (distance >= least || other === tip) continue;
    least = distance;
    nearest = other;
  }
  return nearest;
}

/** Each row's cluster with the last k − 1 merges undone. Clusters are numbered by their first rows. */
export function cut(merges: readonly Merge[], k: number): Int32Array {
  const groups = new Int32Array(merges.length + 1).fill(-1);
  for (const { kept, absorbed } of merges.slice(0, groups.length - k)) groups[absorbed] = kept;
  // A row is only ever absorbed by an earlier one, whose cluster is known by then.
  for (let row = 0, next = 0; row < groups.length; row++) groups[row] = groups[row] < 0 ? next++ : groups[groups[row]];
  return groups;
}
