// Linear rules: how far each row's own score is ahead of its rivals'.

import { addScaled, BLOCK_BYTES, floatAddress, integerAddress } from "./blocks";

let groups: i32 = 0;
let columnLength: i32 = 0;
let columnsAt: i32 = 0;
let weightsAt: i32 = 0;
let ownersAt: i32 = 0;
let countsAt: i32 = 0;
let missedAt: i32 = 0;

export function setLeadShape(groupCount: i32, blocks: i32): void {
  groups = groupCount;
  columnLength = 8 * blocks;
}

export function setLeadRegions(columns: i32, weights: i32, owners: i32, counts: i32, missed: i32): void {
  columnsAt = columns;
  weightsAt = weights;
  ownersAt = owners;
  countsAt = counts;
  missedAt = missed;
}

export function shiftLeads(to: i32, from: i32, column: i32, sign: f64, start: i32, end: i32): void {
  const weights = weightsAt + 2 * groups * column;
  let target = floatAddress(to + 8 * start * (groups - 1));
  let lead = floatAddress(from + 8 * start * (groups - 1));
  let x = floatAddress(columnsAt + column * columnLength + 8 * start);
  for (let block = start; block < end; block++, x += BLOCK_BYTES) {
    const own = floatAddress(weights + load<i32>(integerAddress(ownersAt + block)));
    const x0 = v128.load(x);
    const x1 = v128.load(x, 16);
    const x2 = v128.load(x, 32);
    const x3 = v128.load(x, 48);
    for (let rival = 1; rival < groups; rival++, lead += BLOCK_BYTES, target += BLOCK_BYTES) {
      const gain = f64x2.splat(sign * (load<f64>(own) - load<f64>(own + floatAddress(rival))));
      v128.store(target, addScaled(v128.load(lead), gain, x0));
      v128.store(target, addScaled(v128.load(lead, 16), gain, x1), 16);
      v128.store(target, addScaled(v128.load(lead, 32), gain, x2), 32);
      v128.store(target, addScaled(v128.load(lead, 48), gain, x3), 48);
    }
  }
}

export function findLeastLeads(to: i32, from: i32): void {
  const blockBytes = <usize>(groups - 1) * BLOCK_BYTES;
  for (let row = 0; row < columnLength; row += 2) {
    const first = floatAddress(from + (row & 7)) + <usize>(row >> 3) * blockBytes;
    let least = v128.load(first);
    for (let at = BLOCK_BYTES; at < blockBytes; at += BLOCK_BYTES) least = f64x2.pmin(least, v128.load(first + at));
    v128.store(floatAddress(to + row), least);
  }
}

/** Where a change of up to `gain` times x could take a lead across zero. */
function mayCross(lead: v128, gain: v128, x: v128): v128 {
  return f64x2.le(f64x2.abs(lead), f64x2.mul(gain, f64x2.abs(x)));
}

export function countMisses(from: i32, column: i32, sign: f64, start: i32, end: i32, limit: f64, leasts: i32): f64 {
  const zero = f64x2.splat(0);
  const weights = weightsAt + 2 * groups * column;
  let lowest = Infinity;
  let highest = -Infinity;
  for (let group = 0; leasts > 0 && group < groups; group++) {
    lowest = min(lowest, load<f64>(floatAddress(weights + group)));
    highest = max(highest, load<f64>(floatAddress(weights + group)));
  }
  const mostGain = f64x2.splat(highest - lowest);
  let lead = floatAddress(from + 8 * start * (groups - 1));
  let x = floatAddress(columnsAt + column * columnLength + 8 * start);
  let count = floatAddress(countsAt + 8 * start);
  let out = floatAddress(missedAt + 8 * start);
  let misses: f64 = 0;
  for (let block = start; block < end && misses <= limit; block++) {
    const own = floatAddress(weights + load<i32>(integerAddress(ownersAt + block)));
    const x0 = v128.load(x);
    const x1 = v128.load(x, 16);
    const x2 = v128.load(x, 32);
    const x3 = v128.load(x, 48);
    let least0 = zero;
    let least1 = zero;
    let least2 = zero;
    let least3 = zero;
    let rival = 1;
    if (leasts > 0) {
      const known = floatAddress(leasts + 8 * block);
      const low = v128.or(mayCross(v128.load(known), mostGain, x0), mayCross(v128.load(known, 16), mostGain, x1));
      const high = v128.or(mayCross(v128.load(known, 32), mostGain, x2), mayCross(v128.load(known, 48), mostGain, x3));
      if (!v128.any_true(v128.or(low, high))) {
        least0 = v128.load(known);
        least1 = v128.load(known, 16);
        least2 = v128.load(known, 32);
        least3 = v128.load(known, 48);
        rival = groups;
        lead += <usize>(groups - 1) * BLOCK_BYTES;
      }
    }
    for (; rival < groups; rival++, lead += BLOCK_BYTES) {
      const gain = f64x2.splat(sign * (load<f64>(own) - load<f64>(own + floatAddress(rival))));
      least0 = f64x2.pmin(addScaled(v128.load(lead), gain, x0), least0);
      least1 = f64x2.pmin(addScaled(v128.load(lead, 16), gain, x1), least1);
      least2 = f64x2.pmin(addScaled(v128.load(lead, 32), gain, x2), least2);
      least3 = f64x2.pmin(addScaled(v128.load(lead, 48), gain, x3), least3);
    }
    const inversion = v128.load32_splat(integerAddress(ownersAt + (columnLength >> 3) + block));
    const lost0 = v128.and(v128.xor(f64x2.lt(least0, zero), inversion), v128.load(count));
    const lost1 = v128.and(v128.xor(f64x2.lt(least1, zero), inversion), v128.load(count, 16));
    const lost2 = v128.and(v128.xor(f64x2.lt(least2, zero), inversion), v128.load(count, 32));
    const lost3 = v128.and(v128.xor(f64x2.lt(least3, zero), inversion), v128.load(count, 48));
    v128.store(out, lost0);
    v128.store(out, lost1, 16);
    v128.store(out, lost2, 32);
    v128.store(out, lost3, 48);
    const lost = f64x2.add(f64x2.add(lost0, lost1), f64x2.add(lost2, lost3));
    misses += f64x2.extract_lane(lost, 0) + f64x2.extract_lane(lost, 1);
    x += BLOCK_BYTES;
    count += BLOCK_BYTES;
    out += BLOCK_BYTES;
  }
  return misses;
}

/** Falls from 1 to 0 as x goes from −1 to 1, with no slope at either end. */
function smoothStep(x: v128): v128 {
  const within = f64x2.pmin(f64x2.pmax(x, f64x2.splat(-1)), f64x2.splat(1));
  return addScaled(
    f64x2.splat(0.5),
    within,
    addScaled(f64x2.splat(-0.75), f64x2.splat(0.25), f64x2.mul(within, within)),
  );
}

export function sumSmoothMisses(from: i32, column: i32, sign: f64, width: f64): f64 {
  const weights = weightsAt + 2 * groups * column;
  const blocks = columnLength >> 3;
  let lead = floatAddress(from);
  let total = f64x2.splat(0);
  for (let block = 0; block < blocks; block++) {
    const own = floatAddress(weights + load<i32>(integerAddress(ownersAt + block)));
    const x = floatAddress(columnsAt + column * columnLength + 8 * block);
    const x0 = v128.load(x);
    const x1 = v128.load(x, 16);
    const x2 = v128.load(x, 32);
    const x3 = v128.load(x, 48);
    let least0 = f64x2.splat(Infinity);
    let least1 = least0;
    let least2 = least0;
    let least3 = least0;
    for (let rival = 1; rival < groups; rival++, lead += BLOCK_BYTES) {
      const gain = f64x2.splat(sign * (load<f64>(own) - load<f64>(own + floatAddress(rival))));
      least0 = f64x2.pmin(addScaled(v128.load(lead), gain, x0), least0);
      least1 = f64x2.pmin(addScaled(v128.load(lead, 16), gain, x1), least1);
      least2 = f64x2.pmin(addScaled(v128.load(lead, 32), gain, x2), least2);
      least3 = f64x2.pmin(addScaled(v128.load(lead, 48), gain, x3), least3);
    }
    const scale = f64x2.splat((load<i32>(integerAddress(ownersAt + blocks + block)) === 0 ? 1 : -1) / width);
    const count = floatAddress(countsAt + 8 * block);
    total = addScaled(total, v128.load(count), smoothStep(f64x2.mul(least0, scale)));
    total = addScaled(total, v128.load(count, 16), smoothStep(f64x2.mul(least1, scale)));
    total = addScaled(total, v128.load(count, 32), smoothStep(f64x2.mul(least2, scale)));
    total = addScaled(total, v128.load(count, 48), smoothStep(f64x2.mul(least3, scale)));
  }
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}

export function addSingles(to: i32, a: i32, b: i32, length: i32): void {
  for (let at = 0; at < length; at += 4) {
    v128.store(
      integerAddress(to + at),
      f32x4.add(v128.load(integerAddress(a + at)), v128.load(integerAddress(b + at))),
    );
  }
}

export function countNegative(a: i32, b: i32, c: i32, counts: i32, blocks: i32, depth: i32, limit: f32): i32 {
  const first = integerAddress(a);
  const second = integerAddress(b);
  const third = integerAddress(c);
  const zero = f32x4.splat(0);
  let total = zero;
  let at: usize = 0;
  for (let block = 0; block < blocks; block++) {
    let low = zero;
    let high = zero;
    for (const end = at + <usize>depth * 32; at < end; at += 32) {
      low = f32x4.pmin(low, f32x4.add(f32x4.add(v128.load(first + at), v128.load(second + at)), v128.load(third + at)));
      high = f32x4.pmin(
        high,
        f32x4.add(f32x4.add(v128.load(first + at, 16), v128.load(second + at, 16)), v128.load(third + at, 16)),
      );
    }
    const own = integerAddress(counts + 8 * block);
    total = f32x4.add(
      total,
      f32x4.add(v128.and(f32x4.lt(low, zero), v128.load(own)), v128.and(f32x4.lt(high, zero), v128.load(own, 16))),
    );
    const pairs = f32x4.add(total, v128.shuffle<f32>(total, total, 2, 3, 0, 1));
    if (f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1) > limit) return -1 - block;
  }
  return blocks;
}
