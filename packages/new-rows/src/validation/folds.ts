import { analyse, chosenSubsets, type Dataset, type Job } from "@varblind/core";
import { option } from "@varblind/wording";
import { type FoldSetup, inFold } from "./fold-setup.ts";
import { analyseForNewRows } from "./for-new-rows.ts";
import { type HeldOut, holdOut } from "./held-out.ts";

interface ValidationSetup extends FoldSetup {
  readonly folds: number;
  readonly calibration?: Dataset;
}

/** The whole procedure on all folds but one, from imputation to the answer, and each goal's outcome on that one. */
export function runFold(fold: number, setup: ValidationSetup, job: Job): Promise<HeldOut[]> {
  const { plan, path, folds, calibration } = setup;
  const { pacer } = job.untilStop;
  return inFold(fold, folds, option("validate"), setup, pacer, async ({ training, heldOut }, withMainNames) => {
    const choices = { fillsGaps: true, isPlain: path === "plain", needsOnlyAnswers: true, calibration };
    const { fitted, evaluator, answers, trainingRows } = await (plan.newRows ? analyseForNewRows : analyse)(
      training,
      job,
      choices,
    );
    pacer.signal.throwIfAborted();
    return holdOut(heldOut, { fitted: withMainNames(fitted, trainingRows), evaluator }, chosenSubsets(answers), job);
  });
}
