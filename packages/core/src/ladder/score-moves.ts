import type { ScoredMove } from "../contracts/index.ts";
import { UNCHANGED } from "../scoring/scorer.ts";
import { createCriterion } from "../search/criterion.ts";
import type { Evaluator } from "../search/evaluator.ts";

/** Scores by matches alone, on the calling thread, and offers nothing to an archive. */
export function scoreMoves(
  evaluator: Evaluator,
  base: readonly number[],
  among: readonly number[],
  best: boolean,
): Promise<ScoredMove[]> {
  const criterion = createCriterion({ size: base.length }, [evaluator.problem.data.rows], false);
  evaluator.tally.evaluations += among.length;
  return evaluator.scanner.serve({ kind: "moves", criterion, base, among, floor: 0, best });
}

export async function countMatches(evaluator: Evaluator, subset: readonly number[]): Promise<number> {
  await evaluator.pacer.pause();
  const [{ matches }] = await scoreMoves(evaluator, subset, [UNCHANGED], false);
  return matches;
}
