import type { LadderRung, Matches, ScoredSubset, Stats } from "../contracts/index.ts";
import type { Dataset } from "../data/dataset.ts";
import { contractError, type Parts } from "../plugins/parts.ts";
import type { Problem } from "../scoring/scorer.ts";
import { createArchive } from "../search/session.ts";
import type { OpenThreads, OtherThreads } from "../threads/other-threads.ts";
import { answersOf, type GoalAnswer } from "./answers.ts";
import { confirm } from "./confirm.ts";
import type { FittedRule, RuleOnRows } from "./fit.ts";
import { describeOutcome, type Outcome, type OutcomeOf } from "./outcome.ts";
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

export async function analyse(dataset: Dataset, job: Job, choices: AnalysisChoices): Promise<Analysis> {
  const { plan, parts } = job;
  const { prepared: first, baseline, started } = await startAnalysis(dataset, job, choices);
  const outcomeOf: OutcomeOf = (groups, isFirst) => describeOutcome(groups, first.fitted, dataset, isFirst);
  const { prepared, ...found } = await searchAndConfirm(first, job, choices, outcomeOf);
  return { ...prepared, ...found, dataset, plan, parts, baseline, stats: statsOf(prepared, started) };
}

interface SearchChoices<Rule> extends Pick<AnalysisChoices, "needsOnlyAnswers" | "dividesSearch"> {
  threads?(fitted: Rule, path: string): OtherThreads | undefined;
  readonly budgetShare?: number;
}

/**
 * Searches, and scores what was found again on the plain path. If a fast path proves wrong, it searches again without.
 */
export async function searchAndConfirm<Rule extends RuleOnRows>(
  first: Prepared<Rule>,
  job: Job,
  choices: SearchChoices<Rule>,
  outcomeOf: OutcomeOf,
): Promise<Pick<Analysis, "answers" | "curve" | "outcomes"> & { prepared: Prepared<Rule> }> {
  const { plan, parts, pastStop } = job;
  for (let prepared = first; ; ) {
    const { evaluator } = prepared;
    const threads = choices.dividesSearch ? prepared.threads : undefined;
    const { budgetShare } = choices;
    const archive = plan.keep ? createArchive(evaluator, plan) : await solve(evaluator, job, { threads, budgetShare });
    await answerEmptyGoals(archive, evaluator, plan, pastStop, job.untilStop.pacer.signal.aborted);
    const ties = choices.needsOnlyAnswers ? 1 : plan.maxSolutions;
    const outcomes = await confirm(archive, { evaluator, outcomeOf }, ties, job);
    if (outcomes) return { prepared, answers: answersOf(archive, plan), curve: [...archive.curve.values()], outcomes };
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
