import { type Analysis, type AnalysisChoices, startAnalysis, statsOf } from "../analysis/analysis.ts";
import type { GoalAnswer } from "../analysis/answers.ts";
import { describeOutcome, type Outcome } from "../analysis/outcome.ts";
import type { Prepared } from "../analysis/prepare.ts";
import { type Job, unlessStopped } from "../analysis/run-control.ts";
import type { ScoredSubset } from "../contracts/index.ts";
import type { Dataset } from "../data/dataset.ts";
import { assignBlinded } from "../scoring/assign.ts";
import { keptColumns } from "../scoring/scorer.ts";
import { withRole } from "../search/archive.ts";
import { createArchive } from "../search/session.ts";
import { buildLadder, type Ladder } from "./ladder.ts";
import { countMatches } from "./score-moves.ts";

/** The rung for one target, and what is claimed of it. */
export interface Choice extends Pick<GoalAnswer, "reached" | "expected" | "guarantee"> {
  readonly rung: number;
}

/** Gives a choice for each goal, or nothing after a stop. */
export type Chooser = (ladder: Ladder) => Promise<readonly Choice[] | undefined>;

/**
 * Fits, builds the ladder, and takes the rungs that are chosen on other rows. If a stop comes before that, the answer
 * is all that may be kept, and nothing is claimed of it. `createChooser` may refuse before the ladder is built.
 */
export async function analyseByLadder(
  dataset: Dataset,
  job: Job,
  choices: AnalysisChoices,
  createChooser: (prepared: Prepared) => Promise<Chooser>,
): Promise<Analysis> {
  const { plan, parts, untilStop, pastStop } = job;
  // Subsets are scored on guide rows, which other threads do not hold.
  const onThisThread = { ...choices, threads: undefined };
  const { prepared, baseline, started } = await startAnalysis(dataset, job, onThisThread);
  const { fitted, evaluator } = prepared;
  const { problem } = evaluator;
  const choose = await pastStop.pacer.race(createChooser(prepared));

  untilStop.describe(() => ({ stage: "ladder", evaluations: evaluator.tally.evaluations }));
  const curve: ScoredSubset[] = [];
  const ladder = await unlessStopped(untilStop, async () => {
    const rungs = await buildLadder(prepared, job);
    for (const { subset, cost } of choices.needsOnlyAnswers ? [] : rungs) {
      const matches = await countMatches(evaluator, subset);
      curve.push({ subset, cost, matches, score: matches });
    }
    return rungs;
  });
  const chosen = ladder && (await choose(ladder));

  const archive = createArchive(evaluator, plan);
  const allowed = withRole(plan.variables, "candidate", "required");
  const outcomes = new Map<ScoredSubset, Outcome>();
  const answers: GoalAnswer[] = [];
  for (const [at, { goal, criterion }] of archive.records.entries()) {
    const { rung = -1, ...claims } = chosen?.[at] ?? { reached: false };
    const subset = ladder?.[rung]?.subset ?? allowed;
    const blinded =
      subset.length === plan.variables.length
        ? problem.groups
        : await assignBlinded(problem, problem.data, keptColumns(problem, subset), pastStop.pacer);
    const outcome = describeOutcome(blinded, fitted, dataset, true);
    const solution = { subset, cost: archive.costOf(subset), matches: outcome.matches, score: outcome.matches };
    outcomes.set(solution, outcome);
    answers.push({
      goal,
      criterion,
      solutions: [solution],
      isTruncated: false,
      proved: false,
      complete: false,
      ...claims,
    });
  }
  return {
    ...prepared,
    dataset,
    plan,
    parts,
    baseline,
    answers,
    curve: bestOfEachSize(curve),
    outcomes,
    stats: statsOf(prepared, started),
  };
}

/** With costs, several rungs may have one size. The map keeps the last of each, which has the most matches. */
function bestOfEachSize(rungs: readonly ScoredSubset[]): ScoredSubset[] {
  return [
    ...new Map(rungs.toSorted((a, b) => a.matches - b.matches).map((rung) => [rung.subset.length, rung])).values(),
  ];
}
