import {
  type Analysis,
  chosenSubsets,
  type Input,
  type OpenThreads,
  type ProblemSetup,
  poolNames,
  prepare,
  problemSetup,
  quietContexts,
  type RunContext,
  type Selection,
  unlessStopped,
} from "@varblind/core";
import { frequenciesOf, runResample } from "./bootstrap.ts";
import { foldSetup } from "./fold-setup.ts";
import { runFold } from "./folds.ts";
import { type HeldOut, holdOut } from "./held-out.ts";
import { summarise } from "./pooling.ts";
import { repeat } from "./repeat.ts";
import { foldsFor } from "./splits.ts";

export type Checks = Pick<Selection, "validation" | "bootstrap">;

/** For each goal, how the answer holds on other rows. A check that is stopped before its end is left out. */
export async function checkOnOtherRows(
  analysis: Analysis,
  input: Input,
  openThreads: OpenThreads,
  run: RunContext,
): Promise<Checks[]> {
  const { plan, fitted, answers } = analysis;
  const { test } = input;
  const tested =
    test && (await unlessStopped(run, () => holdOut(test, analysis, chosenSubsets(answers), { plan, untilStop: run })));
  const { validate: foldCount, bootstrap } = plan;
  const folds = foldCount
    ? await unlessStopped(run, () => runFolds(analysis, foldsFor(input.dataset, foldCount), input, openThreads, run))
    : undefined;
  const resamples = bootstrap
    ? await unlessStopped(run, () => runResamples(analysis, bootstrap, openThreads, run))
    : undefined;

  const groupNames = poolNames(fitted);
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

function runFolds(
  analysis: Analysis,
  total: number,
  { dataset: whole, calibration }: Input,
  openThreads: OpenThreads,
  run: RunContext,
): Promise<HeldOut[][]> {
  const { plan, parts, stats } = analysis;
  const setup = { ...foldSetup(whole, plan, analysis, analysis.trainingRows), folds: total, calibration };
  const here = (fold: number): Promise<HeldOut[]> =>
    runFold(fold, setup, { plan, parts, ...quietContexts(run, run.pacer) });
  const secondsEach = stats.fitSeconds + searchSeconds(analysis);
  return repeat({ stage: "validate", total, secondsEach, here, setUp: () => setup }, openThreads, run);
}

async function runResamples(
  analysis: Analysis,
  total: number,
  openThreads: OpenThreads,
  run: RunContext,
): Promise<Float64Array[][]> {
  const { dataset, parts, fitted, evaluator, answers } = analysis;
  // For new rows the size is settled, and what is repeated is the choice of so many variables.
  const sizes = chosenSubsets(answers).map(({ length }) => ({ size: length }));
  const plan = analysis.plan.newRows ? { ...analysis.plan, goals: sizes } : analysis.plan;
  const { problem, path } = evaluator;
  const job = { plan, parts, ...quietContexts(run, run.pacer) };
  // Its rows are counted differently, so it has a scorer of its own.
  const own = await prepare({ fitted, problem }, job, { path: path.name });
  const here = (index: number): Promise<Float64Array[]> => runResample(index, own, job);
  const setUp = (): ProblemSetup => problemSetup(dataset, job, fitted, path.name);
  return repeat({ stage: "bootstrap", total, secondsEach: searchSeconds(analysis), here, setUp }, openThreads, run);
}

function searchSeconds({ stats, evaluator }: Analysis): number {
  return Math.max(stats.searchSeconds, evaluator.scheduler.servedWork / 1e9);
}
