import { ascending } from "@varblind/numeric";
import type { Goal, Matches } from "../contracts/index.ts";
import type { Pacer } from "../pacer.ts";
import { groupsUnder } from "../scoring/assign.ts";
import { missedRows, tally } from "../scoring/counting.ts";
import type { Problem } from "../scoring/scorer.ts";
import type { Archive, GoalRecord } from "../search/archive.ts";
import type { Evaluator } from "../search/evaluator.ts";
import { rankCandidates } from "./importances.ts";
import type { Plan } from "./plan.ts";
import { type RunContext, unlessStopped } from "./run-control.ts";

export async function scorePlainly(problem: Problem, subset: readonly number[], pacer: Pacer): Promise<Matches> {
  return tally(problem.counting, missedRows(problem.counting, await groupsUnder(problem, subset, pacer)));
}

/**
 * Scores subsets for each goal that has none, as after a stop: the one that `score` was given, or else what is quick to
 * find. With `wasCutShort`, every unproved size gets those too, since a search that has just begun may have scored only the
 * first variables. It throws the reason for the stop if there is then no answer at all.
 */
export async function answerEmptyGoals(
  archive: Archive,
  evaluator: Evaluator,
  plan: Plan,
  run: RunContext,
  wasCutShort = false,
): Promise<void> {
  const isEmpty = ({ bestSubsets }: GoalRecord): boolean => bestSubsets.best().length === 0;
  await unlessStopped(run, async () => {
    const isWeak = (record: GoalRecord): boolean =>
      wasCutShort && "size" in record.goal && !archive.standing(record).proved;
    for (const record of new Set([...archive.records.filter(isEmpty), ...archive.records.filter(isWeak)])) {
      for (const subset of plan.keep ? [plan.keep] : quickSubsets(archive, evaluator.problem, record.goal)) {
        archive.offer(subset, await scorePlainly(evaluator.problem, subset, run.pacer));
        evaluator.tally.evaluations++;
      }
    }
  });
  if (archive.records.every(isEmpty)) run.pacer.signal.throwIfAborted();
}

/**
 * For a target, all variables that may be kept. For a size, the variables that matter most by themselves: alone, and
 * after those of the best smaller subset.
 */
function quickSubsets(archive: Archive, problem: Problem, goal: Goal): number[][] {
  const { candidates, required, curve } = archive;
  if ("target" in goal) return [ascending([...required, ...candidates])];
  const ranked = rankCandidates(problem, archive).map((position) => candidates[position]);
  const smaller = [...curve.values()].filter(({ subset }) => subset.length < goal.size);
  const [best] = smaller.sort((a, b) => b.matches - a.matches);
  const starts = best ? [required, best.subset] : [required];
  return starts.map((start) => ascending([...new Set([...start, ...ranked])].slice(0, goal.size)));
}
