/** 0, 1, …, count − 1. */
export function range(count: number): number[] {
  const result: number[] = [];
  for (let index = 0; index < count; index++) result.push(index);
  return result;
}

/** The numbers below `count` that are not among `members`, ascending. */
export function complement(members: readonly number[], count: number): number[] {
  const isMember = new Uint8Array(count);
  for (const member of members) isMember[member] = 1;
  const result: number[] = [];
  for (let index = 0; index < count; index++) if (isMember[index] === 0) result.push(index);
  return result;
}

/** A sorted copy. */
export function ascending(values: readonly number[]): number[] {
  return values.toSorted((a, b) => a - b);
}

/** The total of the values. */
export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

/** The position of the largest value; the first of them in a tie. */
export function argMax(values: ArrayLike<number>): number {
  let best = 0;
  for (let index = 1; index < values.length; index++) if (values[index] > values[best]) best = index;
  return best;
}

/** How often each of 0…kinds−1 occurs. Other values are left out. */
export function countEach(values: ArrayLike<number>, kinds: number): number[] {
  const counts = new Array<number>(kinds).fill(0);
  for (let index = 0; index < values.length; index++) {
    if (values[index] >= 0 && values[index] < kinds) counts[values[index]]++;
  }
  return counts;
}

/** How often each value occurs, in the order in which they first do. */
export function countDistinct<Value>(values: Iterable<Value>): Map<Value, number> {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** As `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** The number of ways to choose `k` of `n`; approximate beyond 2⁵³. */
export function binomial(n: number, k: number): number {
  if (k < 0 || k > n) return 0;
  let result = 1;
  for (let taken = 1; taken <= Math.min(k, n - k); taken++) result = (result * (n - taken + 1)) / taken;
  return Math.round(result);
}

/**
 * Numbers the rows' keys from 0 as they come; a row without a key gets −1. `numbers` may hold those of earlier rows. It
 * gives up, with more `firstRows` than that, once there are over `most` new keys.
 */
export function numberDistinct(
  rows: number,
  keyOf: (row: number) => unknown,
  { numbers = new Map(), most = Infinity }: { numbers?: Map<unknown, number>; most?: number } = {},
): { indices: Int32Array; firstRows: number[] } {
  const indices = new Int32Array(rows).fill(-1);
  const firstRows: number[] = [];
  for (let row = 0; row < rows && firstRows.length <= most; row++) {
    const key = keyOf(row);
    if (key === undefined) continue;
    indices[row] = numbers.get(key) ?? numbers.size;
    if (indices[row] < numbers.size) continue;
    numbers.set(key, numbers.size);
    firstRows.push(row);
  }
  return { indices, firstRows };
}
