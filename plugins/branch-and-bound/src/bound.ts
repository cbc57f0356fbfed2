/**
 * Tells whether too many rows are sure to miss. Variables go by their positions in the search's order. A node of depth d
 * has chosen d of them, and has passed over all others before its last.
 */
export interface Bound {
  /** In nanoseconds, so far. */
  readonly work: number;
  /** Makes the node below that of `depth` which chooses `position` too. */
  choose(depth: number, position: number): void;
  /** Whether the misses `allowed` in each pool can be met by `more` further variables, from `position` on. */
  mayReach(depth: number, position: number, more: number, allowed: readonly number[]): boolean;
  /** The same, where `position` is one of them. */
  mayReachWith(depth: number, position: number, more: number, allowed: readonly number[]): boolean;
}

/** All that it takes to build a bound. Plain data, so that other threads can. */
export interface Relaxation {
  /** The candidate at each position, the most important first. */
  readonly order: readonly number[];
  /** The largest size that there is memory for. */
  readonly mostChosen: number;
}
