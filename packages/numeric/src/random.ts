import { XSadd } from "ml-xsadd";
import { ascending, range } from "./lists.ts";
import { distinctRows, type Matrix } from "./matrix.ts";

/** Uniform on [0, 1). */
export type Random = () => number;

const rewinds = new WeakMap<Random, () => void>();

/** Takes a stream of `createRandom` back to its first draw. */
export function rewind(random: Random): void {
  rewinds.get(random)?.();
}

/** One stream for each seed and purpose, so that drawing more for one purpose changes no other. */
export function createRandom(seed: number, purpose = ""): Random {
  // FNV-1a folds both into the generator's 32-bit seed.
  let hash = 0x811c9dc5;
  for (const character of `${seed}/${purpose}`) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  const generator = new XSadd(hash >>> 0);
  // The generator's own `random` has 24 bits, too few to pick evenly among millions of rows.
  const random: Random = () => generator.getUint32() / 2 ** 32;
  rewinds.set(random, () => generator.init(hash >>> 0));
  return random;
}

/** A random one of 0…count−1. */
export function randomBelow(random: Random, count: number): number {
  return Math.floor(random() * count);
}

/** A standard normal draw, by the Box–Muller transform. */
export function randomNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** 0…count−1 in random order (Fisher–Yates). */
export function permutation(random: Random, count: number): number[] {
  const order = range(count);
  for (let last = count - 1; last > 0; last--) {
    const other = randomBelow(random, last + 1);
    const value = order[other];
    order[other] = order[last];
    order[last] = value;
  }
  return order;
}

/** Up to `size` of 0…count−1, without replacement, ascending. */
export function sampleIndices(random: Random, count: number, size: number): number[] {
  return count <= size ? range(count) : ascending(permutation(random, count).slice(0, size));
}

/** As `sampleIndices`, in time that grows with `size` alone (Floyd's algorithm). It draws other numbers. */
export function sampleFew(random: Random, count: number, size: number): number[] {
  if (count <= size) return range(count);
  const drawn = new Set<number>();
  for (let last = count - size; last < count; last++) {
    const index = randomBelow(random, last + 1);
    drawn.add(drawn.has(index) ? last : index);
  }
  return Array.from(Int32Array.from(drawn).sort());
}

/** Deals the rows into `folds` folds of equal size, with each stratum spread evenly. Gives each row's fold. */
export function dealFolds(random: Random, strata: ArrayLike<number>, folds: number): Int32Array {
  const foldOf = new Int32Array(strata.length);
  const order = permutation(random, strata.length).sort((a, b) => strata[a] - strata[b]);
  for (let at = 0; at < order.length; at++) foldOf[order[at]] = at % folds;
  return foldOf;
}

/** About `size` random rows, among which at least `k` differ, also where nearly all rows are the same. */
export function sampleWithDistinct(data: Matrix, size: number, k: number, random: Random): number[] {
  return ascending([...new Set([...sampleIndices(random, data.rows, size), ...distinctRows(data, k)])]);
}
