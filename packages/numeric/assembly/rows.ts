// Sums, means and medians over listed rows of a matrix.

import { addScaled, BLOCK_BYTES, floatAddress, integerAddress, storeBlock } from "./blocks";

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
