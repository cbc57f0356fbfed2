import type { ScoredSubset } from "../contracts/search.ts";
import type { Dataset } from "../data/dataset.ts";
import { assignBlinded } from "../scoring/assign.ts";
import { keptColumns } from "../scoring/scorer.ts";
import type { Archive } from "../search/archive.ts";
import { Evaluator } from "../search/evaluator.ts";
import { SpotCheck } from "../search/spot-check.ts";
import type { FittedRule } from "./fit.ts";
import { describeOutcome, type Outcome } from "./outcome.ts";
import type { Plan } from "./plan.ts";
import { type RunContexts, unlessStopped } from "./run-control.ts";

interface Subject {
  readonly dataset: Dataset;
  readonly fitted: FittedRule;
  readonly evaluator: Evaluator;
}

/**
 * Scores the solutions again on the plain path, and spot-checks what a fast path rejected. Gives nothing where the two
 * disagree. After a stop it does what there is time for, and proofs that could not be checked are withdrawn.
 */
export async function confirm(
  archive: Archive,
  { dataset, fitted, evaluator }: Subject,
  { seed, maxSolutions }: Plan,
  { strict, lenient }: RunContexts,
): Promise<Map<ScoredSubset, Outcome> | undefined> {
  const { problem, path } = evaluator;
  const { pacer } = lenient;
  const outcomes = new Map<ScoredSubset, Outcome>();

  /** The solutions of every goal from one rank up to another. */
  const agreesOnSolutions = (from: number, to: number): Promise<boolean | undefined> =>
    unlessStopped(lenient, async () => {
      for (const solution of archive.records.flatMap(({ bestSubsets }) => bestSubsets.best().slice(from, to))) {
        const groups = await assignBlinded(problem, problem.data, keptColumns(problem, solution.subset), pacer);
        const outcome = describeOutcome(groups, fitted, dataset, from === 0);
        if (outcome.matches !== solution.matches) return false;
        outcomes.set(solution, outcome);
      }
      return true;
    });

  async function agreesOnRejected(): Promise<boolean | undefined> {
    const check = (scoring: Evaluator): Promise<boolean> =>
      new SpotCheck(scoring, seed, pacer).passesOnRejected(archive, maxSolutions);
    // After a stop, the search's scorer refuses to go on, and a new one gets what is left of the grace.
    const agrees = await unlessStopped(strict, () => check(evaluator));
    return agrees ?? unlessStopped(lenient, () => check(new Evaluator(problem, path, pacer)));
  }

  // The solutions that are shown come first, so that they have their figures after a stop.
  if ((await agreesOnSolutions(0, 1)) === false) return undefined;
  const isSound = path.name === "plain" || (await agreesOnRejected());
  if (isSound === undefined) archive.forgetProofs();
  return isSound === false || (await agreesOnSolutions(1, maxSolutions)) === false ? undefined : outcomes;
}
