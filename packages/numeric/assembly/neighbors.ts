// The search for the nearest points.

import {
  addScaled,
  BLOCK_BYTES,
  floatAddress,
  integerAddress,
  leastOf,
  square,
  storeBlock,
  TERM_BYTES,
  TIE,
} from "./blocks";

/** After every so many terms, a leaf's block is skipped if all its points are already too far. */
const TERMS_BETWEEN_CHECKS: usize = 4;

let termsAt: usize = 0;
let smallestAt: usize = 0;
let foundAt: usize = 0;
let foundDistancesAt: usize = 0;
let minimaAt: usize = 0;
let wanted: i32 = 0;
let found: i32 = 0;
let radius: f64 = 0;

export function setSearchRegions(terms: i32, smallest: i32, points: i32, distances: i32, minima: i32): void {
  minimaAt = floatAddress(minima);
  termsAt = floatAddress(terms);
  smallestAt = floatAddress(smallest);
  foundAt = integerAddress(points);
  foundDistancesAt = floatAddress(distances);
}

export function sumSquares(to: i32, from: i32, terms: i32, blocks: i32): void {
  const last = termsAt + <usize>terms * TERM_BYTES;
  const source = floatAddress(from);
  const target = floatAddress(to);
  const first = termsAt;
  const minima = minimaAt;
  const end = <usize>blocks * BLOCK_BYTES;
  if (terms === 1 && load<f64>(first, 16) > 0) {
    // One more column is the usual case, and runs a third quicker without the loop over terms.
    const column = floatAddress(load<i32>(first));
    const value = v128.load_splat<f64>(first, 8);
    for (let offset: usize = 0; offset < end; offset += BLOCK_BYTES) {
      const sum0 = f64x2.add(v128.load(source + offset), square(v128.load(column + offset), value));
      const sum1 = f64x2.add(v128.load(source + offset, 16), square(v128.load(column + offset, 16), value));
      const sum2 = f64x2.add(v128.load(source + offset, 32), square(v128.load(column + offset, 32), value));
      const sum3 = f64x2.add(v128.load(source + offset, 48), square(v128.load(column + offset, 48), value));
      storeBlock(target + offset, sum0, sum1, sum2, sum3);
      v128.store(minima + (offset >> 2), leastOf(sum0, sum1, sum2, sum3));
    }
    return;
  }
  for (let offset: usize = 0; offset < end; offset += BLOCK_BYTES) {
    let sum0 = v128.load(source + offset);
    let sum1 = v128.load(source + offset, 16);
    let sum2 = v128.load(source + offset, 32);
    let sum3 = v128.load(source + offset, 48);
    for (let term = first; term < last; term += TERM_BYTES) {
      const x = floatAddress(load<i32>(term)) + offset;
      const value = v128.load_splat<f64>(term, 8);
      if (load<f64>(term, 16) > 0) {
        sum0 = f64x2.add(sum0, square(v128.load(x), value));
        sum1 = f64x2.add(sum1, square(v128.load(x, 16), value));
        sum2 = f64x2.add(sum2, square(v128.load(x, 32), value));
        sum3 = f64x2.add(sum3, square(v128.load(x, 48), value));
      } else {
        sum0 = f64x2.sub(sum0, square(v128.load(x), value));
        sum1 = f64x2.sub(sum1, square(v128.load(x, 16), value));
        sum2 = f64x2.sub(sum2, square(v128.load(x, 32), value));
        sum3 = f64x2.sub(sum3, square(v128.load(x, 48), value));
      }
    }
    storeBlock(target + offset, sum0, sum1, sum2, sum3);
    v128.store(minima + (offset >> 2), leastOf(sum0, sum1, sum2, sum3));
  }
}

/** Keeps the `count` smallest values seen in ascending order at `list`, and gives the largest of them. */
function keepSmallest(list: usize, count: i32, value: f64): f64 {
  const last = list + floatAddress(count - 1);
  if (count <= 8) {
    // For a short list, a pass without branches is quicker than one that ends early.
    let carried = f64x2.splat(value);
    for (let at = list; at <= last; at += 8) {
      const held = v128.load_splat<f64>(at);
      store<f64>(at, f64x2.extract_lane(f64x2.pmin(held, carried), 0));
      carried = f64x2.pmax(carried, held);
    }
  } else if (value < load<f64>(last)) {
    let at = last;
    for (; at > list && load<f64>(at - 8) > value; at -= 8) store<f64>(at, load<f64>(at - 8));
    store<f64>(at, value);
  }
  return load<f64>(last);
}

/**
 * A bound on the `count`-th smallest distance, for counts up to eight. The minima of the eight lanes belong to
 * eight different points, so the `count`-th smallest of them is one. It takes no branch that depends on the data.
 */
function laneBound(blocks: i32, count: i32): f64 {
  const minima = smallestAt;
  let least0 = f64x2.splat(Infinity);
  let least1 = least0;
  let least2 = least0;
  let least3 = least0;
  for (let at = minimaAt, end = at + 16 * <usize>blocks; at < end; at += BLOCK_BYTES) {
    least0 = f64x2.pmin(least0, v128.load(at));
    least1 = f64x2.pmin(least1, v128.load(at, 16));
    least2 = f64x2.pmin(least2, v128.load(at, 32));
    least3 = f64x2.pmin(least3, v128.load(at, 48));
  }
  storeBlock(minima, least0, least1, least2, least3);
  let bound = f64x2.splat(Infinity);
  const needed = i64x2.splat(<i64>(1 - count));
  for (let lane: usize = 0; lane < BLOCK_BYTES; lane += 8) {
    const value = v128.load_splat<f64>(minima + lane);
    // Each true comparison is −1, so this is minus the number of minima up to `value`.
    const halves = i64x2.add(
      i64x2.add(f64x2.le(least0, value), f64x2.le(least1, value)),
      i64x2.add(f64x2.le(least2, value), f64x2.le(least3, value)),
    );
    const rank = i64x2.add(halves, v128.shuffle<i64>(halves, halves, 1, 0));
    bound = f64x2.pmin(v128.bitselect(value, bound, i64x2.lt_s(rank, needed)), bound);
  }
  return f64x2.extract_lane(bound, 0);
}

export function startSearch(count: i32): void {
  wanted = count;
  found = 0;
  radius = f64.MAX_VALUE;
  for (let at = 0; at < count; at++) store<f64>(smallestAt + floatAddress(at), Infinity);
}

/**
 * Notes the points of one block that are within the radius, and then shrinks the radius. Their distances are at `at`.
 */
function offerBlock(at: usize, firstPoint: i32): void {
  let near = maskWithin(at, f64x2.splat(radius));
  let farthest = Infinity;
  for (; near !== 0; near &= near - 1) {
    const distance = load<f64>(at + floatAddress(ctz(near)));
    store<i32>(foundAt + integerAddress(found), firstPoint + ctz(near));
    store<f64>(foundDistancesAt + floatAddress(found++), distance);
    farthest = keepSmallest(smallestAt, wanted, distance) * TIE;
  }
  if (farthest < radius) radius = max(farthest, 0);
}

function isAnyWithin(a: v128, b: v128, c: v128, d: v128, reach: v128): bool {
  return v128.any_true(f64x2.le(leastOf(a, b, c, d), reach));
}

export function searchLeaf(terms: i32, start: i32, end: i32): f64 {
  const first = termsAt;
  const last = first + <usize>terms * TERM_BYTES;
  for (let block = start; block < end; block++) {
    const offset = <usize>block * BLOCK_BYTES;
    const reach = f64x2.splat(radius);
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let isNear: bool = true;
    for (let term = first; isNear && term < last; isNear = isAnyWithin(sum0, sum1, sum2, sum3, reach)) {
      for (const check = min(last, term + TERMS_BETWEEN_CHECKS * TERM_BYTES); term < check; term += TERM_BYTES) {
        const x = floatAddress(load<i32>(term)) + offset;
        const value = v128.load_splat<f64>(term, 8);
        sum0 = f64x2.add(sum0, square(v128.load(x), value));
        sum1 = f64x2.add(sum1, square(v128.load(x, 16), value));
        sum2 = f64x2.add(sum2, square(v128.load(x, 32), value));
        sum3 = f64x2.add(sum3, square(v128.load(x, 48), value));
      }
    }
    if (!isNear) continue;
    // The sums are stored a block past the distances found so far, since `offerBlock` may append up to a block.
    const spare = foundDistancesAt + floatAddress(found + 8);
    storeBlock(spare, sum0, sum1, sum2, sum3);
    offerBlock(spare, 8 * block);
  }
  return radius;
}

export function endSearch(): i32 {
  let kept = 0;
  for (let at = 0; at < found; at++) {
    store<i32>(foundAt + integerAddress(kept), load<i32>(foundAt + integerAddress(at)));
    kept += <i32>(load<f64>(foundDistancesAt + floatAddress(at)) <= radius);
  }
  return kept;
}

/** One bit for each of a block's distances that is within reach. */
function maskWithin(at: usize, reach: v128): i32 {
  const low = v128.shuffle<i32>(f64x2.le(v128.load(at), reach), f64x2.le(v128.load(at, 16), reach), 0, 2, 4, 6);
  const high = v128.shuffle<i32>(f64x2.le(v128.load(at, 32), reach), f64x2.le(v128.load(at, 48), reach), 0, 2, 4, 6);
  return i16x8.bitmask(i16x8.narrow_i32x4_s(low, high));
}

/** Finds the points whose sums, from the last `sumSquares`, are within the bound. No branch depends on the data. */
function collectWithin(sums: usize, blocks: i32, bound: f64): i32 {
  const reach = f64x2.splat(min(bound, f64.MAX_VALUE));
  const points = foundAt;
  const distances = foundDistancesAt;
  const near = smallestAt;
  let last = near;
  for (let block = 0, at = minimaAt; block < blocks; block++, at += 16) {
    store<i32>(last, block);
    last += integerAddress(<i32>v128.any_true(f64x2.le(v128.load(at), reach)));
  }
  let count = 0;
  for (let at = near; at < last; at += 4) {
    const first = 8 * load<i32>(at);
    const own = sums + floatAddress(first);
    let within = maskWithin(own, reach);
    // Most blocks have one or two, so two are always taken.
    do {
      store<i32>(points + integerAddress(count), first + ctz(within));
      store<f64>(distances + floatAddress(count++), load<f64>(own + floatAddress(ctz(within))));
      within &= within - 1;
      store<i32>(points + integerAddress(count), first + ctz(within));
      store<f64>(distances + floatAddress(count), load<f64>(own + floatAddress(ctz(within) & 7)));
      count += <i32>(within !== 0);
      within &= within - 1;
    } while (within !== 0);
  }
  return count;
}

/** The `count`-th smallest of so many found distances, after which stands Infinity. */
function smallestFound(length: i32, count: i32): f64 {
  const end = foundDistancesAt + floatAddress(length);
  if (count > 5) {
    startSearch(count);
    for (let at = foundDistancesAt; at < end; at += 8) keepSmallest(smallestAt, count, load<f64>(at));
    return load<f64>(smallestAt + floatAddress(count - 1));
  }
  // The five smallest of each lane stay in registers. For a smaller count, the first are taken up by −Infinity.
  let a = f64x2.splat(count < 5 ? -Infinity : Infinity);
  let b = f64x2.splat(count < 4 ? -Infinity : Infinity);
  let c = f64x2.splat(count < 3 ? -Infinity : Infinity);
  let d = f64x2.splat(count < 2 ? -Infinity : Infinity);
  let e = f64x2.splat(Infinity);
  a = f64x2.replace_lane(a, 1, Infinity);
  b = f64x2.replace_lane(b, 1, Infinity);
  c = f64x2.replace_lane(c, 1, Infinity);
  d = f64x2.replace_lane(d, 1, Infinity);
  for (let at = foundDistancesAt; at < end; at += 16) {
    const value = v128.load(at);
    e = f64x2.pmin(e, f64x2.pmax(d, value));
    d = f64x2.pmin(d, f64x2.pmax(c, value));
    c = f64x2.pmin(c, f64x2.pmax(b, value));
    b = f64x2.pmin(b, f64x2.pmax(a, value));
    a = f64x2.pmin(a, value);
  }
  // The fifth of both lanes together has i of one lane before it, and 5 − i of the other.
  const least = f64x2.pmin(e, f64x2.pmin(f64x2.pmax(a, swapped(d)), f64x2.pmax(b, swapped(c))));
  return f64x2.extract_lane(f64x2.pmin(least, swapped(least)), 0);
}

function swapped(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 0);
}

/** Of so many `points` with their found distances, keeps the nearest and their ties. */
function keepNearest(points: usize, length: i32, count: i32): i32 {
  const distances = foundDistancesAt;
  const kept = foundAt;
  const far = f64x2.splat(Infinity);
  storeBlock(distances + floatAddress(length), far, far, far, far);
  const farthest = smallestFound(length, count);
  store<f64>(smallestAt + floatAddress(count - 1), farthest);
  const reach = f64x2.splat(farthest > 0 ? farthest * TIE : 0);
  let near = 0;
  for (let start = 0; start < length; start += 64) {
    let within: u64 = 0;
    for (let at = start, end = min(length, start + 64); at < end; at += 8)
      within |= (<u64>maskWithin(distances + floatAddress(at), reach)) << (at & 63);
    for (; within !== 0; within &= within - 1)
      store<i32>(kept + integerAddress(near++), load<i32>(points + integerAddress(start + <i32>ctz(within))));
  }
  return near;
}

export function selectNearest(to: i32, from: i32, terms: i32, blocks: i32, count: i32): i32 {
  sumSquares(to, from, terms, blocks);
  if (count <= 8)
    return keepNearest(foundAt, collectWithin(floatAddress(to), blocks, max(0, laneBound(blocks, count) * TIE)), count);
  startSearch(count);
  for (let block = 0, at = floatAddress(to); block < blocks; block++, at += BLOCK_BYTES)
    if (v128.any_true(f64x2.le(v128.load(minimaAt + 16 * <usize>block), f64x2.splat(radius))))
      offerBlock(at, 8 * block);
  return endSearch();
}

export function listNearest(list: i32, sums: i32, blocks: i32, capacity: i32, isShort: i32): void {
  // The largest of the minima of 16 lanes needs no sorting, and has about 50 points within it.
  let largest = f64x2.splat(0);
  for (let lane: usize = 0; !isShort && lane < 2 * BLOCK_BYTES; lane += 16) {
    let least = f64x2.splat(Infinity);
    for (let at = minimaAt + lane, end = minimaAt + 16 * <usize>blocks; at < end; at += 2 * BLOCK_BYTES)
      least = f64x2.pmin(least, v128.load(at));
    largest = f64x2.pmax(largest, least);
  }
  let bound = f64x2.extract_lane(f64x2.pmax(largest, swapped(largest)), 0);
  let length = isShort ? 0 : collectWithin(floatAddress(sums), blocks, bound);
  if (isShort || length > capacity) {
    bound = laneBound(blocks, 8);
    length = collectWithin(floatAddress(sums), blocks, bound);
  }
  const at = floatAddress(list);
  store<f64>(at, bound);
  store<i32>(at, length > capacity ? 0 : length, 8);
  if (length > capacity) return;
  store<i32>(foundAt + integerAddress(length), 0);
  for (let offset: usize = 0; offset < floatAddress(length); offset += 16) {
    v128.store(at + offset, v128.load(foundDistancesAt + offset), 16);
    store<i64>(at + floatAddress(capacity) + (offset >> 1), load<i64>(foundAt + (offset >> 1)), 16);
  }
}

export function selectListed(list: i32, capacity: i32, terms: i32, count: i32, leastChange: f64): i32 {
  const length = load<i32>(floatAddress(list), 8);
  if (length < count) return 0;
  const points = floatAddress(list + 2 + capacity);
  const distances = foundDistancesAt;
  let from = floatAddress(list + 2);
  for (let term = termsAt, last = term + <usize>terms * TERM_BYTES; term < last; term += TERM_BYTES, from = distances) {
    const column = floatAddress(load<i32>(term));
    const value = v128.load_splat<f64>(term, 8);
    const sign = v128.load_splat<f64>(term, 16);
    for (let offset: usize = 0, point = points; offset < floatAddress(length); offset += 16, point += 8) {
      const first = v128.load64_zero(column + floatAddress(load<i32>(point)));
      const pair = v128.load64_lane(column + floatAddress(load<i32>(point, 4)), first, 1);
      v128.store(distances + offset, addScaled(v128.load(from + offset), sign, square(pair, value)));
    }
  }
  const near = keepNearest(points, length, count);
  const reach = load<f64>(smallestAt + floatAddress(count - 1)) * TIE * TIE;
  return reach < load<f64>(floatAddress(list)) + leastChange ? near : 0;
}
