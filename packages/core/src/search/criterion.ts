import { sum } from "@varblind/numeric";
import type { Goal, Matches } from "../contracts/index.ts";

/** Turns matches into the score for one goal. A score is never above the matches, so a floor bounds the misses. */
export interface Criterion {
  /** The weight of each pool. */
  readonly totals: readonly number[];
  readonly total: number;
  /** For a target, the matches that each pool needs. */
  readonly needs?: readonly number[];
  /** The score that reaches the target; Infinity for a size. */
  readonly needed: number;
}

function matchesNeeded(target: number, rows: number): number {
  return Math.max(0, Math.ceil(target * rows - 1e-9));
}

/** `outside` is the weight of the rows outside the one group in focus, if there is one. */
export function createCriterion(goal: Goal, totals: readonly number[], outside = 0): Criterion {
  const needs =
    "target" in goal ? totals.map((rows) => outside + matchesNeeded(goal.target, rows - outside)) : undefined;
  return { totals, total: sum(totals), needs, needed: needs ? sum(needs) : Infinity };
}

/**
 * The matches. With a pool for each group and a target, a group's matches count only up to what it needs; with a size, the
 * score is the matches that there would be if every group did as badly as the worst. That is at least 1 unless a group
 * has no match. Such subsets score below 1: the more groups with a match the better, and then by the worst of those.
 */
export function scoreOf({ totals, total, needs }: Criterion, { matches, byGroup }: Matches): number {
  if (!byGroup) return matches;
  let [score, present, lost] = [needs ? 0 : total, 0, 0];
  for (let group = 0; group < totals.length; group++) {
    if (needs) score += Math.min(byGroup[group], needs[group]);
    else if (byGroup[group] > 0) score = Math.min(score, (total * byGroup[group]) / totals[group]);
    else if (totals[group] > 0) lost++;
    if (byGroup[group] > 0) present++;
  }
  if (lost === 0) return score;
  return present === 0 ? 0 : (present - 1 + score / total) / (present + lost);
}
