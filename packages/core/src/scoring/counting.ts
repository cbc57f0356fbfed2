// Which rows count, against what, and how much. Counting against the labels, by group, by weights or in a resample only builds
// another such value. Whatever asks how well a subset did reads it through `isMiss` and `tally`.
import { dot, range, sum } from "@varblind/numeric";
import type { Matches } from "../contracts/index.ts";

/** Plain data, which is never changed. */
export interface Counting {
  /** The group that each row must get when it is blinded: the rule's own answer, or that of its label. */
  readonly wanted: Int32Array;
  /** How much each row counts. */
  readonly weights: Float64Array;
  /** A pool is a set of rows that must reach a goal by itself: all the rows, or those that want one group. */
  readonly pools: Int32Array;
  /** The weight of each pool. */
  readonly totals: readonly number[];
  /** The power of two of which all weights are multiples. Two sums of them are equal, or differ by at least this. */
  readonly step: number;
  /** Only this group is told from the rest: a row misses if it wants the group and does not get it, or the other way. */
  readonly focus?: number;
}

/** With several `pools`, each of so many groups is one. */
export function createCounting(wanted: Int32Array, pools = 1, weights?: Float64Array): Counting {
  const counting = {
    wanted,
    weights: weights ?? new Float64Array(wanted.length).fill(1),
    pools: pools > 1 ? wanted : new Int32Array(wanted.length),
    totals: new Array<number>(pools).fill(0),
    step: 1,
  };
  for (let row = 0; row < wanted.length; row++) {
    counting.totals[counting.pools[row]] += counting.weights[row];
    while ((counting.weights[row] / counting.step) % 1 > 0) counting.step /= 2;
  }
  return counting;
}

/** A resample and a walk multiply the weights by whole numbers, and their sums must still stay below 2⁵³. */
const MOST_UNITS = 1e12;

/**
 * A user's weights in the same proportions, to twelve digits of their total, but such that all their sums are exact. So
 * no order of adding them can decide a tie or a proof. They are whole numbers of a decimal unit, which keeps 0.1 + 0.2
 * equal to 0.3, times the power of two that brings their mean near 1.
 */
export function exactWeights(given: Float64Array): Float64Array {
  const unit = 10 ** Math.ceil(Math.log10(sum(given) / MOST_UNITS));
  const units = given.map((weight) => weight && Math.max(1, Math.round(weight / unit)));
  const common = units.reduce(greatestCommonDivisor, 0) || 1;
  const factor = 2 ** -Math.round(Math.log2(Math.max(1, sum(units) / common / given.length)));
  return units.map((count) => (count / common) * factor);
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** How many rows of equal weight tell as much as rows of these weights (Kish 1965). */
export function effectiveRows(weights: Float64Array): number {
  return sum(weights) ** 2 / dot(weights, weights);
}

/** The same for some of the rows, or with other `weights`. */
export function countingOf(
  { wanted, totals, focus }: Counting,
  rows?: readonly number[],
  weights?: Float64Array,
): Counting {
  return {
    ...createCounting(rows ? Int32Array.from(rows, (row) => wanted[row]) : wanted, totals.length, weights),
    focus,
  };
}

export function hasPools({ totals }: Pick<Counting, "totals">): boolean {
  return totals.length > 1;
}

export function isMiss({ wanted, focus }: Pick<Counting, "wanted" | "focus">, row: number, group: number): boolean {
  return group !== wanted[row] && (focus === undefined || group === focus || wanted[row] === focus);
}

/**
 * The weight of the rows outside the focus. Inside a search they are matches like any other, which keeps counts from
 * falling below 0. A target, and every figure that is shown, is a share of the others.
 */
export function weightOutsideFocus({ wanted, weights, focus }: Counting): number {
  return focus === undefined
    ? 0
    : weights.reduce((total, weight, row) => total + (wanted[row] === focus ? 0 : weight), 0);
}

/** The rows that count, and miss if they get these `groups`. */
export function missedRows(counting: Counting, groups: ArrayLike<number>): number[] {
  return range(groups.length).filter((row) => counting.weights[row] > 0 && isMiss(counting, row, groups[row]));
}

/** The weight of the rows that match, in all and in each pool if there are several. */
export function tally({ weights, pools, totals }: Counting, missed: ArrayLike<number>): Matches {
  const byGroup = totals.slice();
  for (let at = 0; at < missed.length; at++) byGroup[pools[missed[at]]] -= weights[missed[at]];
  let matches = 0;
  for (let pool = 0; pool < byGroup.length; pool++) {
    // Sums of fractions may round to just below 0.
    byGroup[pool] = Math.max(0, byGroup[pool]);
    matches += byGroup[pool];
  }
  return { matches, byGroup: byGroup.length > 1 ? byGroup : undefined };
}

/** The efficiency of so much weight of matches. */
export function shareOf(counting: Counting, matches: number): number {
  const outside = weightOutsideFocus(counting);
  return (matches - outside) / (sum(counting.totals) - outside);
}

/** The share that matches in the pool that does worst. */
export function worstShare(totals: readonly number[], { matches, byGroup = [matches] }: Matches): number {
  return Math.min(...totals.map((weight, pool) => (weight > 0 ? byGroup[pool] / weight : 1)));
}
