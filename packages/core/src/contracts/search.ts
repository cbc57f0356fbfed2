import type { Context } from "./context.ts";

/** A way to propose subsets. The core scores them, remembers the best, and builds the result. */
export interface SearchStrategy {
  /** Called once for each goal, the lowest first. What was scored for one goal is remembered for the next. */
  search(objective: Objective, context: Context): Promise<void>;
  /** Called for every goal before any is searched, so that a search can refuse one at once, by throwing. */
  vet?(objective: Objective, context: Context): Promise<void>;
  /** Called for every goal after that, to give each a quick answer in case the run is stopped. */
  start?(objective: Objective, context: Context): Promise<void>;
  /**
   * `search` does nothing but call `inParallel` once, with jobs that read neither `standing` nor `work`. Whole jobs
   * can then run on other threads, which pays where single batches are too small to send.
   */
  readonly isDivisible?: boolean;
}

/** A `size` counts candidates alone: the required variables are already taken off. */
export type Goal = { readonly target: number } | { readonly size: number };

/**
 * Both `goal.size` and `"size" in goal` tell which kind it is. The other kind's field is `undefined`, but under that type
 * a program that tests with `in` would no longer compile.
 */
// biome-ignore lint/suspicious/noExplicitAny: see above.
type GoalOfSearch = { readonly target: number; readonly size?: any } | { readonly size: number; readonly target?: any };

/** How many rows keep their group under a subset. */
export interface Matches {
  readonly matches: number;
  /** Where each group must reach the goal by itself, the same for each. */
  readonly byGroup?: readonly number[];
}

export interface Score extends Matches {
  /** What searches maximise: the matches, or with `perGroup` what stands in for them. */
  readonly score: number;
}

/** The score of a subset with one `variable` added or removed. */
export interface ScoredMove extends Score {
  readonly variable: number;
}

export interface ScoredSubset extends Score {
  /** Ascending. */
  readonly subset: readonly number[];
  /** Of the candidates in it. Compare costs with `compareCosts`. */
  readonly cost: number;
}

/** Adds whether the target is reached: never for a size, and never with no variable kept. */
export type WithReached<Scored extends Score> = Scored & { readonly reached: boolean };

export interface BatchOptions {
  /** The variables to try; by default all that can be. */
  readonly among?: readonly number[];
  /** The cut-off. Moves that score less are left out, and their scoring stops early. */
  readonly floor?: number;
  /** Leave out all but the moves that tie for the best score. It raises the cut-off as the batch goes on. */
  readonly best?: boolean;
  /** A whole number of at least 1 for each row. `score` then is the total weight of the matching rows. */
  readonly weights?: Float64Array;
}

/** How the rows count towards the target. */
export interface Quotas {
  /** How much each row counts: 1, or its weight. Scores and matches are sums of these. */
  readonly counts: Float64Array;
  /** All counts are multiples of this power of two, and their sums are exact. It is 1 without `rowWeights`. */
  readonly step: number;
  /** Each row's pool: its group with `perGroup`, and else 0. */
  readonly pools: Int32Array;
  /** For each pool, the total of its counts, and how much of that may miss while the goal is still reached. */
  readonly totals: readonly number[];
  readonly allowed: readonly number[];
}

/** A row beats one rival group when `offset` plus the `gains` of the kept candidates is not negative. */
export interface Lead {
  readonly offset: number;
  readonly gains: Float64Array;
}

/** One way for a row to keep its group: with all of these candidates kept, and all of those blinded. */
export interface Route {
  readonly kept: readonly number[];
  readonly blinded: readonly number[];
}

/**
 * A count of the misses in which a row's miss falls smoothly from 1 to 0 as its least lead goes from −`width` to `width`.
 * With thousands of rows it tells good moves from bad better than the count does. It decides nothing.
 */
export interface SmoothMisses {
  /** The median size of the rows' least leads under a subset, by which to choose a width. */
  usualLead(subset: readonly number[]): number;
  /** With each of `among` added to the subset, or removed if it is a member. */
  after(subset: readonly number[], among: readonly number[], width: number): number[];
  /** For every candidate, about how much adding it would change them, by their gradient. */
  slopes(subset: readonly number[], width: number): Float64Array;
}

/** What is known about the current goal. */
export interface Standing {
  /** The best subsets so far. For a target that none reaches yet, the nearest ones. */
  readonly best: readonly WithReached<ScoredSubset>[];
  /** For a target, no subset that costs less reaches it; Infinity where none does. */
  readonly bound: number;
  /** Nothing better than `best` exists. */
  readonly proved: boolean;
  /** And nothing that ties with it was overlooked. */
  readonly complete: boolean;
}

/** One goal on one fitted rule. Subsets are lists of distinct candidates, in any order. */
export interface Objective {
  /** Candidates are numbered 0…variables−1. Required variables are implicit, and forbidden ones absent. */
  readonly variables: number;
  readonly costs: readonly number[];
  readonly goal: GoalOfSearch;
  /** The score that reaches the target; Infinity for a size. */
  readonly needed: number;
  readonly quotas: Quotas;
  /**
   * A row's leads over its rivals, where the rule is linear and the blinder marginal. It misses if one is below 0. When one
   * group is told from several others, rows outside it have no leads, and may miss all the same.
   */
  readonly leads?: (row: number) => Lead[];
  /** Where there are `leads`, and no variable has a value so far out that it needs care. */
  readonly smoothMisses?: SmoothMisses;
  /** All the ways for a row to keep its group, where the rule is a tree and the blinder marginal. */
  readonly routes?: (row: number) => Route[];

  evaluate(subset: readonly number[]): Promise<WithReached<Score>>;
  /** Scores `subset` with each other candidate added. Moves come in ascending order of variable. */
  additions(subset: readonly number[], options?: BatchOptions): Promise<readonly WithReached<ScoredMove>[]>;
  /** Scores `subset` with each member removed. */
  removals(subset: readonly number[], options?: BatchOptions): Promise<readonly WithReached<ScoredMove>[]>;
  /** The rows that lose their group, ascending. */
  misses(subset: readonly number[]): Promise<readonly number[]>;
  /**
   * Scores every subset of `size` candidates that is no dearer than the best so far, and draws the proofs that
   * follow. With `reachingOnly` it is quicker, but does not learn the best of a size that falls short.
   */
  enumerate(size: number, options?: { readonly reachingOnly?: boolean }): Promise<void>;
  /** Runs independent jobs, as many at a time as there are threads to score their batches. */
  inParallel(jobs: readonly (() => Promise<void>)[]): Promise<void>;

  /**
   * Where all the rows are dear to score: the same goal on a weighted sample of them, in which the rows that have
   * `missed` get half the places. Its scores are estimates, and its subsets count only once they are scored here. Its
   * work adds to this objective's.
   */
  readonly workingSet?: (missed: readonly number[]) => Objective;

  standing(): Standing;
  /**
   * Records a proof: no subset that costs less than `cost` reaches the target; or none of the size beats `score`; or of
   * `size` candidates, all that are as good as the best have been scored.
   */
  prove(bound: { readonly cost: number } | { readonly score: number } | { readonly size: number }): void;

  /**
   * The work done for this goal, in estimated nanoseconds. It follows from the calls alone, never from a clock,
   * so a search that stops at a budget is reproducible.
   */
  readonly work: number;
  /** Adds work that the search did by itself. */
  spend(work: number): void;
  /** Tells the budget for this goal, from which the time that is left is shown. */
  announce(work: number): void;
  /** What `enumerate` would add to `work`: 0 where that size is settled already. */
  enumerationWork(size: number, options?: { readonly reachingOnly?: boolean }): number;
  /** The share of its usual budget that a search should take: 1, or less in a resample, or for a rule without `work`. */
  readonly budgetShare: number;
}
