import { range } from "@varblind/numeric";
import type { Analysis } from "../analysis/analysis.ts";
import { chosenSubsets } from "../analysis/answers.ts";
import { prepare } from "../analysis/prepare.ts";
import { type ProblemSetup, problemSetup } from "../analysis/problem-setup.ts";
import { quietContexts, type RunContext, unlessStopped } from "../analysis/run-control.ts";
import type { Selection } from "../contracts/result.ts";
import type { Dataset } from "../data/dataset.ts";
import type { OpenThreads } from "../threads/other-threads.ts";
import { WorkQueue } from "../threads/work-queue.ts";
import { frequenciesOf, runResample } from "./bootstrap.ts";
import { type FoldSetup, runFold } from "./folds.ts";
import { type HeldOut, holdOut, summarise } from "./held-out.ts";

export type Checks = Pick<Selection, "validation" | "bootstrap">;

/** Judged by the main run, whose compiler was cold. With less to do, the calling thread would only wait for the others. */
const SECONDS_BEFORE_THREADS = 1.5;

interface Wanted {
  readonly test?: Dataset;
  readonly bootstrap?: number;
  readonly openThreads: OpenThreads;
}

/** For each goal, how the answer holds on other rows. A check that is stopped before its end is left out. */
export async function checkOnOtherRows(analysis: Analysis, wanted: Wanted, run: RunContext): Promise<Checks[]> {
  const { plan, fitted, evaluator, answers } = analysis;
  const { test, bootstrap, openThreads } = wanted;
  const tested =
    test &&
    (await unlessStopped(run, () => holdOut(test, fitted, evaluator.problem, chosenSubsets(answers), run.pacer)));
  const folds = plan.folds ? await unlessStopped(run, () => runFolds(analysis, openThreads, run)) : undefined;
  const resamples = bootstrap
    ? await unlessStopped(run, () => runResamples(analysis, bootstrap, openThreads, run))
    : undefined;

  const groupNames = plan.perGroup ? fitted.shown.map((group) => fitted.names[group]) : undefined;
  return plan.goals.map((_, goal) => {
    const ofGoal = <Figure>(repetitions: readonly Figure[][]): Figure[] => repetitions.map((figures) => figures[goal]);
    const onTest = tested && summarise("test", ofGoal([tested]), groupNames);
    const onFolds = folds && { ...summarise("folds", ofGoal(folds), groupNames), ...(onTest && { test: onTest }) };
    const validation = onFolds ?? onTest;
    return {
      ...(validation && { validation }),
      ...(resamples && { bootstrap: frequenciesOf(ofGoal(resamples), plan) }),
    };
  });
}

function runFolds(analysis: Analysis, openThreads: OpenThreads, run: RunContext): Promise<HeldOut[][]> {
  const { dataset, plan, parts, fitted, evaluator, stats } = analysis;
  const clusters = plan.perGroup && fitted.areNumbered ? new Array<string | undefined>(dataset.rows) : undefined;
  if (clusters) for (const [at, row] of fitted.counted.entries()) clusters[row] = fitted.names[fitted.groups[at]];
  const setup: FoldSetup = { dataset, plan, isPlain: evaluator.path.name === "plain", clusters };
  const here = (fold: number): Promise<HeldOut[]> => runFold(fold, setup, parts, quietContexts(run, run.pacer));
  const secondsEach = stats.fitSeconds + searchSeconds(analysis);
  return repeat({ stage: "validate", total: plan.folds ?? 0, secondsEach, here, setUp: () => setup }, openThreads, run);
}

async function runResamples(
  analysis: Analysis,
  total: number,
  openThreads: OpenThreads,
  run: RunContext,
): Promise<Float64Array[][]> {
  const { dataset, plan, parts, fitted, evaluator } = analysis;
  const { problem, path } = evaluator;
  const quiet = quietContexts(run, run.pacer);
  // Its rows are counted differently, so it has a scorer of its own.
  const own = await prepare({ fitted, problem }, plan, parts, quiet, { path: path.name });
  const here = (index: number): Promise<Float64Array[]> => runResample(index, own, plan, parts, quiet);
  const setUp = (): ProblemSetup => problemSetup(dataset, plan, parts, fitted, path.name);
  return repeat({ stage: "bootstrap", total, secondsEach: searchSeconds(analysis), here, setUp }, openThreads, run);
}

function searchSeconds({ stats, evaluator }: Analysis): number {
  return Math.max(stats.searchSeconds, evaluator.scheduler.served / 1e9);
}

interface Repetitions<Figures> {
  /** Of the progress, and the name of the task on other threads. */
  readonly stage: "validate" | "bootstrap";
  readonly total: number;
  readonly secondsEach: number;
  here(index: number): Promise<Figures>;
  setUp(): object;
}

/** Each repetition follows from its number, so it does not matter which thread runs it. */
function repeat<Figures>(
  { stage, total, secondsEach, here, setUp }: Repetitions<Figures>,
  openThreads: OpenThreads,
  run: RunContext,
): Promise<Figures[]> {
  const threads = total * secondsEach >= SECONDS_BEFORE_THREADS ? openThreads(setUp, total - 1) : undefined;
  const work = { here: (index: number) => run.pacer.pause().then(() => here(index)), task: stage, jobsPerThread: 1 };
  const queue = new WorkQueue(work, threads);
  run.describe(() => ({ stage, done: queue.done, total }));
  return queue.runAll(range(total));
}
