/** Far above the rounding in a sum of costs with 15 digits, and below any difference in the 12 digits that are shown. */
const TIE = 4e-13;

/**
 * Negative where `a` is cheaper than `b`, and 0 where they tie, as 0.1 + 0.2 does with 0.3. Whatever ranks, prunes or
 * proves by cost compares with this, and on sums that were never rounded.
 */
export function compareCosts(a: number, b: number): number {
  if (a < b) return a < b * (1 - TIE) ? -1 : 0;
  return b < a * (1 - TIE) ? 1 : 0;
}

/** For the result only. */
export function shownCost(cost: number): number {
  return Number.isInteger(cost) ? cost : Number(cost.toPrecision(12));
}
