// Which rows count, against what, and how much. Counting against the labels, by group, in a resample or by subjects only
// builds another such value. Whatever asks how well a subset did reads it through `isMiss` and `tally`.
import { range } from "@varblind/numeric";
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
  };
  for (let row = 0; row < wanted.length; row++) counting.totals[counting.pools[row]] += counting.weights[row];
  return counting;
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

/** The rows that miss if they get these `groups`. */
export function missedRows(counting: Counting, groups: ArrayLike<number>): number[] {
  return range(groups.length).filter((row) => isMiss(counting, row, groups[row]));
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

/** The share that matches in the pool that does worst. */
export function worstShare(totals: readonly number[], { matches, byGroup = [matches] }: Matches): number {
  return Math.min(...totals.map((weight, pool) => (weight > 0 ? byGroup[pool] / weight : 1)));
}
