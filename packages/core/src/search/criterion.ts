import { sum } from "@varblind/numeric";
import type { Goal, Matches } from "../contracts/index.ts";

/** Turns matches into the score for one goal. A score is never above the matches, so a floor bounds the misses. */
export interface Criterion {
  /** The weight of each pool. */
  readonly totals: readonly number[];
  readonly total: number;
  /** The least by which two counts of matches can differ: 1, or less with weights. */
  readonly step: number;
  /** For a target, the matches that each pool needs. */
  readonly needs?: readonly number[];
  /** The score that reaches the target; Infinity for a size. */
  readonly needed: number;
}

/** A target is reached within 1e-9: of a row, or with weights of their total. */
function matchesNeeded(target: number, total: number, step: number): number {
  if (target === 1) return total;
  return Math.max(0, step * Math.ceil((target * total - 1e-9 * (step < 1 ? total : 1)) / step));
}

/** `outside` is the weight of the rows outside the one group in focus, if there is one. */
export function createCriterion(goal: Goal, totals: readonly number[], outside = 0, step = 1): Criterion {
  const needs =
    "target" in goal ? totals.map((rows) => outside + matchesNeeded(goal.target, rows - outside, step)) : undefined;
  return { totals, total: sum(totals), step, needs, needed: needs ? sum(needs) : Infinity };
}

/**
 * The matches. With a pool for each group and a target, a group's matches count only up to what it needs; with a size, the
 * score is the matches that there would be if every group did as badly as the worst. That is at least a step unless a group
 * has no match. Such subsets score less: the more groups with a match the better, and then by the worst of those.
 */
export function scoreOf({ totals, total, step, needs }: Criterion, { matches, byGroup }: Matches): number {
  if (!byGroup) return matches;
  let [score, present, lost] = [needs ? 0 : total, 0, 0];
  for (let group = 0; group < totals.length; group++) {
    if (needs) score += Math.min(byGroup[group], needs[group]);
    else if (byGroup[group] > 0)
      score = Math.min(score, byGroup[group] < totals[group] ? (total * byGroup[group]) / totals[group] : total);
    else if (totals[group] > 0) lost++;
    if (byGroup[group] > 0) present++;
  }
  if (lost === 0) return Math.min(score, matches);
  return present === 0 ? 0 : (step * (present - 1 + score / total)) / (present + lost);
}
