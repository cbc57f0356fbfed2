import type { Scored } from "./leaders.ts";
import type { Tally, Yardstick } from "./yardstick.ts";

// Requests are plain data, and each answer follows from its request alone. So any thread can serve one, and the
// result does not depend on which did.

/** Score the base with each of `among` toggled in turn. */
export interface MovesRequest {
  readonly kind: "moves";
  readonly yardstick: Yardstick;
  readonly base: readonly number[];
  readonly among: readonly number[];
  readonly floor: number;
  readonly best: boolean;
  readonly weights?: Float64Array;
}

/** A move that makes the cut-off or, without weights, reaches the target. */
export interface Hit extends Tally {
  readonly variable: number;
  readonly score: number;
}

/** Score every subset of `size` candidates that starts with `stem` and goes on with one of `from`…`to`−1. */
export interface SubsetsRequest {
  readonly kind: "subsets";
  readonly yardstick: Yardstick;
  readonly required: readonly number[];
  /** `stem`, `from` and `to` are positions in this list, as are those of `costs`. */
  readonly candidates: readonly number[];
  readonly costs: readonly number[];
  readonly hasEqualCosts: boolean;
  readonly size: number;
  readonly stem: readonly number[];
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

export type Answer<R extends Request> = { moves: Hit[]; subsets: Scored[]; misses: number[] }[R["kind"]];

/** Keeps the hits that a request asks for, of those that were collected while its cut-off was still rising. */
export function siftHits(hits: Hit[], { yardstick, floor, best, weights }: MovesRequest): Hit[] {
  const bar = Math.min(cutOff(hits, floor, best), weights ? Infinity : yardstick.needed);
  return hits.filter(({ score }) => score >= bar).sort((a, b) => a.variable - b.variable);
}

export function cutOff(hits: readonly Hit[], floor: number, best: boolean): number {
  let bar = floor;
  if (best) for (const { score } of hits) if (score > bar) bar = score;
  return bar;
}
