// The SIMD kernels, in AssemblyScript. ../src/kernels/kernels.ts documents each one, and
// ../src/kernels/scalar.ts defines it in plain TypeScript. A block of eight rows is four f64x2 vectors.

const BLOCK_BYTES: usize = 64;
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

function addSquare(total: v128, x: v128, value: v128, sign: v128): v128 {
  const difference = f64x2.sub(x, value);
  return addScaled(total, sign, f64x2.mul(difference, difference));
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

export function countMisses(from: i32, column: i32, sign: f64, start: i32, end: i32, limit: f64): f64 {
  const zero = f64x2.splat(0);
  const weights = weightsAt + 2 * groups * column;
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
    for (let rival = 1; rival < groups; rival++, lead += BLOCK_BYTES) {
      const gain = f64x2.splat(sign * (load<f64>(own) - load<f64>(own + floatAddress(rival))));
      least0 = f64x2.pmin(addScaled(v128.load(lead), gain, x0), least0);
      least1 = f64x2.pmin(addScaled(v128.load(lead, 16), gain, x1), least1);
      least2 = f64x2.pmin(addScaled(v128.load(lead, 32), gain, x2), least2);
      least3 = f64x2.pmin(addScaled(v128.load(lead, 48), gain, x3), least3);
    }
    const lost0 = v128.and(f64x2.lt(least0, zero), v128.load(count));
    const lost1 = v128.and(f64x2.lt(least1, zero), v128.load(count, 16));
    const lost2 = v128.and(f64x2.lt(least2, zero), v128.load(count, 32));
    const lost3 = v128.and(f64x2.lt(least3, zero), v128.load(count, 48));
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

export function addSquares(to: i32, from: i32, column: i32, value: f64, sign: f64, blocks: i32): void {
  const values = f64x2.splat(value);
  const signs = f64x2.splat(sign);
  let target = floatAddress(to);
  let source = floatAddress(from);
  let x = floatAddress(column);
  for (let block = 0; block < blocks; block++, target += BLOCK_BYTES, source += BLOCK_BYTES, x += BLOCK_BYTES) {
    v128.store(target, addSquare(v128.load(source), v128.load(x), values, signs));
    v128.store(target, addSquare(v128.load(source, 16), v128.load(x, 16), values, signs), 16);
    v128.store(target, addSquare(v128.load(source, 32), v128.load(x, 32), values, signs), 32);
    v128.store(target, addSquare(v128.load(source, 48), v128.load(x, 48), values, signs), 48);
  }
}

/** Keeps the `count` smallest values seen in ascending order at `list`, and gives the largest of them. */
function keepSmallest(list: usize, count: i32, value: f64): f64 {
  const last = list + floatAddress(count - 1);
  if (value < load<f64>(last)) {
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
function laneBound(start: usize, end: usize, count: i32, scratch: usize): f64 {
  let least0 = f64x2.splat(Infinity);
  let least1 = least0;
  let least2 = least0;
  let least3 = least0;
  for (let at = start; at < end; at += BLOCK_BYTES) {
    least0 = f64x2.pmin(v128.load(at), least0);
    least1 = f64x2.pmin(v128.load(at, 16), least1);
    least2 = f64x2.pmin(v128.load(at, 32), least2);
    least3 = f64x2.pmin(v128.load(at, 48), least3);
  }
  v128.store(scratch, least0);
  v128.store(scratch, least1, 16);
  v128.store(scratch, least2, 32);
  v128.store(scratch, least3, 48);
  let bound = f64x2.splat(Infinity);
  const needed = i64x2.splat(<i64>(1 - count));
  for (let lane: usize = 0; lane < BLOCK_BYTES; lane += 8) {
    const value = v128.load_splat<f64>(scratch + lane);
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

export function selectNearest(distances: i32, points: i32, count: i32, scratch: i32, rows: i32): i32 {
  const start = floatAddress(distances);
  const end = start + floatAddress(points);
  const list = floatAddress(scratch);
  const out = integerAddress(rows);
  let radius = count <= 8 ? laneBound(start, end, count, list) * TIE : f64.MAX_VALUE;
  radius = min(max(radius, 0), f64.MAX_VALUE);
  for (let at = 0; at < count; at++) store<f64>(list + floatAddress(at), Infinity);

  let found = 0;
  let reach = f64x2.splat(radius);
  for (let at = start; at < end; at += BLOCK_BYTES) {
    const least = f64x2.pmin(
      f64x2.pmin(v128.load(at), v128.load(at, 16)),
      f64x2.pmin(v128.load(at, 32), v128.load(at, 48)),
    );
    if (!v128.any_true(f64x2.le(least, reach))) continue;
    let near =
      i64x2.bitmask(f64x2.le(v128.load(at), reach)) |
      (i64x2.bitmask(f64x2.le(v128.load(at, 16), reach)) << 2) |
      (i64x2.bitmask(f64x2.le(v128.load(at, 32), reach)) << 4) |
      (i64x2.bitmask(f64x2.le(v128.load(at, 48), reach)) << 6);
    for (; near !== 0; near &= near - 1) {
      const address = at + floatAddress(ctz(near));
      store<i32>(out + integerAddress(found++), <i32>((address - start) >> 3));
      const farthest = keepSmallest(list, count, load<f64>(address)) * TIE;
      if (farthest < radius) radius = max(farthest, 0);
    }
    reach = f64x2.splat(radius);
  }

  let kept = 0;
  for (let at = 0; at < found; at++) {
    const row = load<i32>(out + integerAddress(at));
    store<i32>(out + integerAddress(kept), row);
    kept += <i32>(load<f64>(start + floatAddress(row)) <= radius);
  }
  return kept;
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
