// The SIMD kernels, in AssemblyScript. ../src/kernels/kernels.ts documents each one, and
// ../src/kernels/scalar.ts defines it in plain TypeScript. A block of eight rows is four f64x2 vectors.

const BLOCK_BYTES: usize = 64;
const TERM_BYTES: usize = 24;
const SPLIT_BYTES: usize = 32;
/** After every so many terms, a leaf's block is skipped if all its points are already too far. */
const TERMS_BETWEEN_CHECKS: usize = 4;
const TIE: f64 = 1 + 1e-9;

function floatAddress(index: i32): usize {
  return (<usize>index) << 3;
}

function integerAddress(index: i32): usize {
  return (<usize>index) << 2;
}

function addScaled(value: v128, factor: v128, x: v128): v128 {
  return f64x2.add(value, f64x2.mul(factor, x));
}

function square(x: v128, value: v128): v128 {
  const difference = f64x2.sub(x, value);
  return f64x2.mul(difference, difference);
}

function storeBlock(at: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(at, a);
  v128.store(at, b, 16);
  v128.store(at, c, 32);
  v128.store(at, d, 48);
}

function leastOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.pmin(f64x2.pmin(a, b), f64x2.pmin(c, d));
}

function isAnyWithin(a: v128, b: v128, c: v128, d: v128, reach: v128): bool {
  return v128.any_true(f64x2.le(leastOf(a, b, c, d), reach));
}

// Each heap has its own instance of the kernels, and so its own layout.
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

export function combineColumns(to: i32, terms: i32, count: i32, start: i32, end: i32): void {
  const first = floatAddress(terms);
  const last = first + <usize>count * TERM_BYTES;
  for (let offset = <usize>start * BLOCK_BYTES; offset < <usize>end * BLOCK_BYTES; offset += BLOCK_BYTES) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let term = first; term < last; term += TERM_BYTES) {
      const x = floatAddress(load<i32>(term)) + offset;
      const factor = v128.load_splat<f64>(term, 16);
      sum0 = addScaled(sum0, factor, v128.load(x));
      sum1 = addScaled(sum1, factor, v128.load(x, 16));
      sum2 = addScaled(sum2, factor, v128.load(x, 32));
      sum3 = addScaled(sum3, factor, v128.load(x, 48));
    }
    storeBlock(floatAddress(to) + offset, sum0, sum1, sum2, sum3);
  }
}

export function descendTree(to: i32, splits: i32, scratch: i32, start: i32, end: i32): i32 {
  // The rows go down level by level, as a list of (row, split), so that no branch depends on the data.
  const list = floatAddress(scratch);
  const first = floatAddress(splits);
  let last = list;
  for (let row = start; row < end; row++, last += 8) store<i64>(last, <i64>row);
  let isNear = 0;
  while (last > list) {
    let next = list;
    for (let at = list; at < last; at += 8) {
      const row = load<i32>(at);
      const split = first + <usize>load<i32>(at, 4) * SPLIT_BYTES;
      const excess = load<f64>(floatAddress(load<i32>(split) + row)) - load<f64>(split, 16);
      const child = load<i32>(split + integerAddress(<i32>(excess > 0)), 8);
      isNear |= <i32>(abs(excess) < load<f64>(split, 24));
      store<i32>(integerAddress(to + row), ~child);
      store<i32>(next, row);
      store<i32>(next, child, 4);
      next += floatAddress(<i32>(child >= 0));
    }
    last = next;
  }
  return isNear;
}

/** For x ≤ 0, within 1e-10: the series of exp(x / 256), squared eight times. */
function exponential(x: v128): v128 {
  const one = f64x2.splat(1);
  const small = f64x2.mul(f64x2.pmax(x, f64x2.splat(-40)), f64x2.splat(1.0 / 256));
  let value = addScaled(f64x2.splat(1.0 / 6), small, f64x2.splat(1.0 / 24));
  value = addScaled(one, small, addScaled(one, small, addScaled(f64x2.splat(0.5), small, value)));
  for (let step = 0; step < 2; step++) {
    value = f64x2.mul(value, value);
    value = f64x2.mul(value, value);
    value = f64x2.mul(value, value);
    value = f64x2.mul(value, value);
  }
  return value;
}

let components: usize = 0;
let mixedGroups: usize = 0;
let figureBytes: usize = 0;
let constantsAt: usize = 0;
let likelihoodsAt: usize = 0;

export function setMixture(count: i32, groupCount: i32, stride: i32, constants: i32, scratch: i32): void {
  components = count;
  mixedGroups = groupCount;
  figureBytes = floatAddress(stride);
  constantsAt = floatAddress(constants);
  likelihoodsAt = floatAddress(scratch);
}

export function assignByMixture(to: i32, figures: i32, start: i32, end: i32, error: f64): i32 {
  const offsets = constantsAt;
  const likelihoods = likelihoodsAt;
  const count = components;
  let isNear = f64x2.splat(0);
  for (let row = 8 * start; row < 8 * end; row += 4) {
    const first = floatAddress(figures + row);
    let most0 = f64x2.splat(-Infinity);
    let most1 = most0;
    for (let at: usize = 0; at < count; at++) {
      const offset = v128.load_splat<f64>(offsets + 8 * at);
      most0 = f64x2.pmax(most0, f64x2.add(v128.load(first + at * figureBytes), offset));
      most1 = f64x2.pmax(most1, f64x2.add(v128.load(first + at * figureBytes, 16), offset));
    }
    let total0 = f64x2.splat(0);
    let total1 = total0;
    for (let at: usize = 0; at < count; at++) {
      const offset = v128.load_splat<f64>(offsets + 8 * at);
      const share0 = exponential(f64x2.sub(f64x2.add(v128.load(first + at * figureBytes), offset), most0));
      const share1 = exponential(f64x2.sub(f64x2.add(v128.load(first + at * figureBytes, 16), offset), most1));
      v128.store(likelihoods + 32 * at, share0);
      v128.store(likelihoods + 32 * at, share1, 16);
      total0 = f64x2.add(total0, share0);
      total1 = f64x2.add(total1, share1);
    }
    // Scores are compared times the total, so that nothing is divided.
    let best0 = f64x2.splat(-Infinity);
    let best1 = best0;
    let second0 = best0;
    let second1 = best0;
    let winners = i32x4.splat(0);
    let constant = offsets + 8 * count;
    for (let group: usize = 0; group < mixedGroups; group++) {
      let score0 = f64x2.mul(total0, v128.load(first + (count + group) * figureBytes));
      let score1 = f64x2.mul(total1, v128.load(first + (count + group) * figureBytes, 16));
      for (let at = likelihoods; at < likelihoods + 32 * count; at += 32, constant += 8) {
        const factor = v128.load_splat<f64>(constant);
        score0 = addScaled(score0, factor, v128.load(at));
        score1 = addScaled(score1, factor, v128.load(at, 16));
      }
      const wins = v128.shuffle<i32>(f64x2.gt(score0, best0), f64x2.gt(score1, best1), 0, 2, 4, 6);
      winners = v128.bitselect(i32x4.splat(<i32>group), winners, wins);
      second0 = f64x2.pmax(second0, f64x2.pmin(score0, best0));
      second1 = f64x2.pmax(second1, f64x2.pmin(score1, best1));
      best0 = f64x2.pmax(best0, score0);
      best1 = f64x2.pmax(best1, score1);
    }
    v128.store(integerAddress(to + row), winners);
    isNear = v128.or(isNear, isWithinError(best0, second0, total0, error));
    isNear = v128.or(isNear, isWithinError(best1, second1, total1, error));
  }
  return <i32>v128.any_true(isNear);
}

function isWithinError(best: v128, second: v128, total: v128, error: f64): v128 {
  const ofTotal = f64x2.mul(total, f64x2.splat(error));
  return f64x2.le(f64x2.sub(best, second), addScaled(ofTotal, f64x2.splat(TIE - 1), f64x2.abs(best)));
}

/** The last whole block of a row takes the rest of it along. */
function bytesAfterLastBlock(rowBytes: usize, offset: usize): usize {
  return offset + 2 * BLOCK_BYTES > rowBytes ? rowBytes - offset - BLOCK_BYTES : 0;
}

export function gatherRows(to: i32, matrix: i32, blocks: f64, rows: i32, factors: i32, count: i32): void {
  const rowBytes = <usize>(blocks * 64);
  for (let offset: usize = 0; offset + BLOCK_BYTES <= rowBytes; offset += BLOCK_BYTES) {
    const extra = bytesAfterLastBlock(rowBytes, offset);
    const first = floatAddress(matrix) + offset;
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let sum4 = sum0;
    let sum5 = sum0;
    for (let at = 0; at < count; at++) {
      const x = first + <usize>load<i32>(integerAddress(rows + at)) * rowBytes;
      const factor = v128.load_splat<f64>(floatAddress(factors + at));
      sum0 = addScaled(sum0, factor, v128.load(x));
      sum1 = addScaled(sum1, factor, v128.load(x, 16));
      sum2 = addScaled(sum2, factor, v128.load(x, 32));
      sum3 = addScaled(sum3, factor, v128.load(x, 48));
      if (extra > 0) sum4 = addScaled(sum4, factor, v128.load(x, 64));
      if (extra > 16) sum5 = addScaled(sum5, factor, v128.load(x, 80));
    }
    storeBlock(floatAddress(to) + offset, sum0, sum1, sum2, sum3);
    if (extra > 0) v128.store(floatAddress(to) + offset, sum4, 64);
    if (extra > 16) v128.store(floatAddress(to) + offset, sum5, 80);
  }
}

export function scatterRow(from: i32, matrix: i32, blocks: f64, rows: i32, factors: i32, count: i32): void {
  const rowBytes = <usize>(blocks * 64);
  for (let offset: usize = 0; offset + BLOCK_BYTES <= rowBytes; offset += BLOCK_BYTES) {
    const extra = bytesAfterLastBlock(rowBytes, offset);
    const first = floatAddress(matrix) + offset;
    const x0 = v128.load(floatAddress(from) + offset);
    const x1 = v128.load(floatAddress(from) + offset, 16);
    const x2 = v128.load(floatAddress(from) + offset, 32);
    const x3 = v128.load(floatAddress(from) + offset, 48);
    const x4 = extra > 0 ? v128.load(floatAddress(from) + offset, 64) : x0;
    const x5 = extra > 16 ? v128.load(floatAddress(from) + offset, 80) : x0;
    for (let at = 0; at < count; at++) {
      const target = first + <usize>load<i32>(integerAddress(rows + at)) * rowBytes;
      const factor = v128.load_splat<f64>(floatAddress(factors + at));
      v128.store(target, addScaled(v128.load(target), factor, x0));
      v128.store(target, addScaled(v128.load(target, 16), factor, x1), 16);
      v128.store(target, addScaled(v128.load(target, 32), factor, x2), 32);
      v128.store(target, addScaled(v128.load(target, 48), factor, x3), 48);
      if (extra > 0) v128.store(target, addScaled(v128.load(target, 64), factor, x4), 64);
      if (extra > 16) v128.store(target, addScaled(v128.load(target, 80), factor, x5), 80);
    }
  }
}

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

export function meanOfRows(to: i32, values: i32, blocks: i32, rows: i32, count: i32): void {
  const rowBytes = <usize>blocks * BLOCK_BYTES;
  const divisor = f64x2.splat(<f64>count);
  for (let offset: usize = 0; offset < rowBytes; offset += 32) {
    const column = floatAddress(values) + offset;
    const first = column + <usize>load<i32>(integerAddress(rows)) * rowBytes;
    const first0 = v128.load(first);
    const first1 = v128.load(first, 16);
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    for (let at = 1; at < count; at++) {
      const row = column + <usize>load<i32>(integerAddress(rows + at)) * rowBytes;
      sum0 = f64x2.add(sum0, f64x2.sub(v128.load(row), first0));
      sum1 = f64x2.add(sum1, f64x2.sub(v128.load(row, 16), first1));
    }
    v128.store(floatAddress(to) + offset, f64x2.add(first0, f64x2.div(sum0, divisor)));
    v128.store(floatAddress(to) + offset, f64x2.add(first1, f64x2.div(sum1, divisor)), 16);
  }
}

export function medianOfRows(to: i32, values: i32, blocks: i32, rows: i32, count: i32, scratch: i32): void {
  const rowBytes = <usize>blocks * BLOCK_BYTES;
  const sorted = floatAddress(scratch);
  for (let offset: usize = 0; offset < rowBytes; offset += BLOCK_BYTES) {
    // An insertion network sorts eight columns at once, without a branch that depends on the data.
    for (let at = 0, end = sorted; at < count; at++, end += BLOCK_BYTES) {
      const row = floatAddress(values) + <usize>load<i32>(integerAddress(rows + at)) * rowBytes + offset;
      let x0 = v128.load(row);
      let x1 = v128.load(row, 16);
      let x2 = v128.load(row, 32);
      let x3 = v128.load(row, 48);
      for (let slot = sorted; slot < end; slot += BLOCK_BYTES) {
        x0 = leaveSmaller(slot, x0);
        x1 = leaveSmaller(slot + 16, x1);
        x2 = leaveSmaller(slot + 32, x2);
        x3 = leaveSmaller(slot + 48, x3);
      }
      v128.store(end, x0);
      v128.store(end, x1, 16);
      v128.store(end, x2, 32);
      v128.store(end, x3, 48);
    }
    const low = sorted + <usize>((count - 1) >> 1) * BLOCK_BYTES;
    const high = sorted + <usize>(count >> 1) * BLOCK_BYTES;
    for (let lane: usize = 0; lane < BLOCK_BYTES; lane += 16) {
      const middle = f64x2.mul(f64x2.add(v128.load(low + lane), v128.load(high + lane)), f64x2.splat(0.5));
      v128.store(floatAddress(to) + offset + lane, middle);
    }
  }
}

/** Leaves the smaller values at `slot`, and gives the larger. */
function leaveSmaller(slot: usize, value: v128): v128 {
  const held = v128.load(slot);
  v128.store(slot, f64x2.pmin(held, value));
  return f64x2.pmax(held, value);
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
