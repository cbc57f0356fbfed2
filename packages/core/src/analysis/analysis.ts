import type { LadderRung, Matches, ScoredSubset, Stats } from "../contracts/index.ts";
import type { Dataset } from "../data/dataset.ts";
import { contractError, type Parts } from "../plugins/parts.ts";
import type { Problem } from "../scoring/scorer.ts";
import { createArchive } from "../search/session.ts";
import type { OpenThreads, OtherThreads } from "../threads/other-threads.ts";
import { answersOf, type GoalAnswer } from "./answers.ts";
import { confirm } from "./confirm.ts";
import type { FittedRule } from "./fit.ts";
import type { Outcome } from "./outcome.ts";
import type { Plan } from "./plan.ts";
import { type Prepared, pairTitle, prepare, prepareWithoutFastPath } from "./prepare.ts";
import { answerEmptyGoals, scorePlainly } from "./quick-answers.ts";
import type { Job } from "./run-control.ts";
import { solve } from "./solve.ts";

/** The fitted rule on one data set, and the answers for it. */
export interface Analysis extends Prepared {
  readonly dataset: Dataset;
  /** Where its rows are among those that were given, if some of these were set apart for calibration. */
  readonly trainingRows?: readonly number[];
  readonly plan: Plan;
  readonly parts: Parts;
  readonly baseline: Matches;
  /** In the order of the plan's goals. */
  readonly answers: readonly GoalAnswer[];
  /** The subset with the most matches at each size that was visited. */
  readonly curve: readonly ScoredSubset[];
  /** For new rows: the rungs that were tried on other rows. */
  readonly ladder?: readonly (Pick<LadderRung, "efficiency" | "worstGroup"> & { readonly subset: readonly number[] })[];
  /** Each solution's figures from the plain path. After a stop, some may be absent. */
  readonly outcomes: ReadonlyMap<ScoredSubset, Outcome>;
  readonly stats: Stats;
}

export interface AnalysisChoices {
  /** Whether the rule must be able to fill gaps in new rows. */
  readonly fillsGaps: boolean;
  /** No fast path is to be tried. */
  readonly isPlain?: boolean;
  /** Only the first solution for each goal is of interest, and neither its ties nor the curve. */
  readonly needsOnlyAnswers?: boolean;
  threads?(fitted: FittedRule, path: string): OtherThreads | undefined;
  /** Whether those threads have the search too, so that its jobs can be divided among them. */
  readonly dividesSearch?: boolean;
  /** For new rows: further rows for a guarantee, in place of a share of the data set; and threads for the folds. */
  readonly calibration?: Dataset;
  readonly openThreads?: OpenThreads;
  /** May refuse what was fitted, before any search. */
  vet?(problem: Problem, fitted: FittedRule): Promise<void>;
}

/**
 * Searches, and scores what was found again on the plain path. If a fast path proves wrong, it searches again without.
 */
export async function analyse(dataset: Dataset, job: Job, choices: AnalysisChoices): Promise<Analysis> {
  const { plan, parts, pastStop } = job;
  const { prepared: first, baseline, started } = await startAnalysis(dataset, job, choices);
  for (let prepared = first; ; ) {
    const { evaluator, fitted } = prepared;
    const threads = choices.dividesSearch ? prepared.threads : undefined;
    const archive = plan.keep ? createArchive(evaluator, plan) : await solve(evaluator, job, { threads });
    await answerEmptyGoals(archive, evaluator, plan, pastStop);
    const ties = choices.needsOnlyAnswers ? 1 : plan.maxSolutions;
    const outcomes = await confirm(archive, { dataset, fitted, evaluator }, ties, job);
    if (outcomes) {
      const stats = statsOf(prepared, started);
      const [answers, curve] = [answersOf(archive, plan), [...archive.curve.values()]];
      return { ...prepared, dataset, plan, parts, baseline, answers, curve, outcomes, stats };
    }
    if (evaluator.path.name === "plain") {
      throw contractError(
        pairTitle(parts),
        "the same rows got different groups at different times, or with nothing blinded",
      );
    }
    prepared = await prepareWithoutFastPath(prepared, job, { threads: choices.threads });
  }
}

/**
 * What every analysis does first: fits the rule and the blinder, lets the caller refuse them, and scores the baseline.
 */
export async function startAnalysis(
  dataset: Dataset,
  job: Job,
  { fillsGaps, isPlain, threads, vet }: AnalysisChoices,
): Promise<{ prepared: Prepared; baseline: Matches; started: number }> {
  const { plan } = job;
  const { pacer, describe } = job.pastStop;
  const started = performance.now();
  describe(() => ({ stage: "fit" }));
  const path = plan.keep || isPlain ? "plain" : undefined;
  const prepared = await prepare({ dataset, fillsGaps }, job, { path, threads });
  const { problem } = prepared.evaluator;
  await vet?.(problem, prepared.fitted);
  return { prepared, baseline: await pacer.race(scorePlainly(problem, [], pacer)), started };
}

export function statsOf({ evaluator, fittedAt }: Prepared, started: number): Stats {
  return {
    evaluations: evaluator.tally.evaluations,
    fitSeconds: (fittedAt - started) / 1000,
    searchSeconds: (performance.now() - fittedAt) / 1000,
    path: evaluator.path.name,
    threads: 1 + Math.max(evaluator.scheduler.queue.threadCount, evaluator.jobThreads),
  };
}
