// The folds in which a ladder, or each group's list of markers, is built again.

import {
  type Dataset,
  type Job,
  type OpenThreads,
  type Plan,
  type Prepared,
  quietContexts,
  unlessStopped,
} from "@varblind/core";
import { option } from "@varblind/wording";
import { type FoldSetup, foldSetup } from "./fold-setup.ts";
import { repeat } from "./repeat.ts";
import { checkFolds, foldsFor } from "./splits.ts";

export const LADDER_FOLDS = 5;
/** A target must be reached by so many rungs in a row. */
const STEADY_RUNGS = 3;

/**
 * How often the rows are dealt into folds. On few rows, much of the held-out curve is the luck of one deal: on 40 rows
 * of 80 variables, subsets that were said to keep 90% kept 82% after one deal, and 89% after four.
 */
export function dealsFor(dataset: Dataset): number {
  // One subject at a time leaves nothing to luck.
  if (foldsFor(dataset, LADDER_FOLDS + 1) <= LADDER_FOLDS) return 1;
  return Math.max(1, Math.min(4, Math.round(150 / dataset.rows)));
}

/**
 * Where each fold has its share of each class, a class that is the larger by chance is so in the held-out rows too, and
 * guessing it seems to pay: by about 2 points on 40 rows of noise. So few rows are dealt freely, but for classes that
 * a fold could otherwise lack.
 */
function stratifiedBelow(dataset: Dataset, { against }: Plan): number {
  return against === "labels" && dealsFor(dataset) > 1 ? 2 * LADDER_FOLDS : Infinity;
}

export function checkLadderFolds(dataset: Dataset, asker: "forNewRows" | "confidence"): void {
  checkFolds(dataset, LADDER_FOLDS, option(asker), "It takes more data.");
}

/** What is done in each fold: here by `run`, and on other threads by the task of this `name`. */
interface FoldTask<Own, Output> {
  readonly name: "ladder" | "markers";
  run(fold: number, setup: FoldSetup & Own, job: Job): Promise<Output>;
  /** What it needs beside the data and the plan. */
  readonly own: Own;
  readonly secondsEach: number;
}

/** Does the task in each fold of each deal. Gives nothing after a stop. */
export function inLadderFolds<Own, Output>(
  task: FoldTask<Own, Output>,
  dataset: Dataset,
  prepared: Prepared,
  { plan, parts, untilStop: run }: Job,
  openThreads?: OpenThreads,
): Promise<Output[] | undefined> {
  const setup = { ...foldSetup(dataset, plan, prepared), stratifiedBelow: stratifiedBelow(dataset, plan), ...task.own };
  const here = (fold: number): Promise<Output> =>
    task.run(fold, setup, { plan, parts, ...quietContexts(run, run.pacer) });
  const total = foldsFor(dataset, LADDER_FOLDS) * dealsFor(dataset);
  const repetitions = { stage: "ladder", task: task.name, total, secondsEach: task.secondsEach, here } as const;
  return unlessStopped(run, () => repeat({ ...repetitions, setUp: () => setup }, openThreads, run));
}

/** Whether the figures reach the target at this rung, and stay there for the next. */
export function staysAtTarget(figures: readonly number[], rung: number, target: number): boolean {
  return figures.slice(rung, rung + STEADY_RUNGS).every((figure) => figure >= target - 1e-12);
}
