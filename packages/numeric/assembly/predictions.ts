// Regression blinders: predicted columns, and the trees and mixtures that read them.

import { addScaled, BLOCK_BYTES, floatAddress, integerAddress, storeBlock, TERM_BYTES, TIE } from "./blocks";

const SPLIT_BYTES: usize = 32;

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
