import type { ScoredMove, ScoredSubset } from "../contracts/index.ts";
import type { Criterion } from "./criterion.ts";

// Requests are plain data, and each answer follows from its request alone. So any thread can serve one, and the
// result does not depend on which did.

/**
 * Score the base with each of `among` toggled. Give the moves that make the cut-off and, without weights, all that
 * reach the target.
 */
export interface MovesRequest {
  readonly kind: "moves";
  readonly criterion: Criterion;
  readonly base: readonly number[];
  readonly among: readonly number[];
  readonly floor: number;
  readonly best: boolean;
  readonly weights?: Float64Array;
}

/** Score every subset of `size` candidates that starts with `prefix` and goes on with one of `from`…`to`−1. */
export interface SubsetsRequest {
  readonly kind: "subsets";
  readonly criterion: Criterion;
  readonly required: readonly number[];
  /** `prefix`, `from` and `to` are positions in this list, as are those of `costs`. */
  readonly candidates: readonly number[];
  readonly costs: readonly number[];
  readonly hasEqualCosts: boolean;
  readonly size: number;
  readonly prefix: readonly number[];
  readonly from: number;
  readonly to: number;
  readonly maxCost: number;
  readonly floor: number;
  readonly capacity: number;
}

/** List the rows that lose their group under the base, with `variable` toggled. Rows of weight 0 are not looked at. */
export interface MissesRequest {
  readonly kind: "misses";
  readonly base: readonly number[];
  readonly variable?: number;
  readonly weights?: Float64Array;
}

export type Request = MovesRequest | SubsetsRequest | MissesRequest;

export type Reply<R extends Request> = { moves: ScoredMove[]; subsets: ScoredSubset[]; misses: number[] }[R["kind"]];

/** Keeps the moves that a request asks for, of those that were collected while its cut-off was still rising. */
export function siftMoves(moves: ScoredMove[], { criterion, floor, best, weights }: MovesRequest): ScoredMove[] {
  const least = Math.min(leastScoreKept(moves, floor, best), weights ? Infinity : criterion.needed);
  return moves.filter(({ score }) => score >= least).sort((a, b) => a.variable - b.variable);
}

export function leastScoreKept(moves: readonly ScoredMove[], floor: number, best: boolean): number {
  let least = floor;
  if (best) for (const { score } of moves) if (score > least) least = score;
  return least;
}
