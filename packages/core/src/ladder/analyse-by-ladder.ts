import { type Analysis, type AnalysisChoices, fillerSubset, startAnalysis, statsOf } from "../analysis/analysis.ts";
import type { GoalAnswer } from "../analysis/answers.ts";
import { describeOutcome, type Outcome } from "../analysis/outcome.ts";
import type { Prepared } from "../analysis/prepare.ts";
import { type Job, unlessStopped } from "../analysis/run-control.ts";
import type { LadderRung, ScoredSubset } from "../contracts/index.ts";
import type { Dataset } from "../data/dataset.ts";
import { assignBlinded } from "../scoring/assign.ts";
import { keptColumns } from "../scoring/scorer.ts";
import { createArchive } from "../search/session.ts";
import { buildLadder, type Ladder, missesUnder } from "./ladder.ts";

/** The rung for one goal, and what is claimed of it. */
export interface Choice extends Pick<GoalAnswer, "reached" | "expected" | "guarantee" | "heldOutMoves"> {
  readonly rung: number;
}

/** What other rows say: a choice for each goal, and figures for the rungs that were tried on them. */
export interface Verdict {
  readonly choices: readonly Choice[];
  readonly figures: readonly (RungFigures | undefined)[];
}

export type RungFigures = Pick<LadderRung, "efficiency" | "worstGroup">;

/** Gives nothing after a stop. */
export type Chooser = (ladder: Ladder) => Promise<Verdict | undefined>;

/**
 * Fits, builds the ladder, and takes the rungs that are chosen on other rows. If a stop comes before that, the answer
 * is all that may be kept, or for a size the first variables, and nothing is claimed of it. `createChooser` may refuse before the ladder is built.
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
      const matches = problem.data.rows - (await missesUnder(prepared, subset)).length;
      curve.push({ subset, cost, matches, score: matches });
    }
    return rungs;
  });
  const chosen = ladder && (await choose(ladder));

  const archive = createArchive(evaluator, plan);
  const outcomes = new Map<ScoredSubset, Outcome>();
  const answers: GoalAnswer[] = [];
  for (const [at, { goal, criterion }] of archive.records.entries()) {
    const { rung = -1, ...claims } = chosen?.choices[at] ?? { reached: false };
    const subset = ladder?.[rung]?.subset ?? fillerSubset(archive, goal);
    const blinded =
      subset.length === plan.variables.length
        ? fitted.groups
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
    ladder: chosen && ladder.flatMap(({ subset }, at) => (chosen.figures[at] ? { subset, ...chosen.figures[at] } : [])),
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
