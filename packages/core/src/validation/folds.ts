import { createRandom, dealFolds, range } from "@varblind/numeric";
import { type Dataset, takeDatasetRows } from "../data/dataset.ts";
import { VarblindError } from "../errors.ts";
import type { Parts } from "../plugins/parts.ts";
import { fitBlinder, fitRule } from "../run/fit.ts";
import type { Plan } from "../run/plan.ts";
import { bestSubsets, solve } from "../run/solve.ts";
import type { Stage } from "../run/stage.ts";
import { choosePath } from "../scoring/choose-path.ts";
import { Workbench } from "../search/workbench.ts";
import { type HeldOut, holdOut } from "./held-out.ts";

/** The whole analysis on all folds but one, from imputation to search, and each goal's outcome on that one. */
export async function runFold(
  fold: number,
  dataset: Dataset,
  plan: Plan,
  parts: Parts,
  stage: Stage,
): Promise<HeldOut[]> {
  const strata = dataset.labels?.values ?? new Int32Array(dataset.rows);
  const foldOf = dealFolds(createRandom(plan.seed, "folds"), strata, plan.folds ?? 1);
  const rowsWhere = (isHeldOut: boolean): Dataset =>
    takeDatasetRows(
      dataset,
      range(dataset.rows).filter((row) => (foldOf[row] === fold) === isHeldOut),
    );
  try {
    const fitted = await fitRule(rowsWhere(false), plan, parts.rule, stage, true);
    const problem = await fitBlinder(fitted, plan, parts.blinder, stage);
    const subsets = plan.keep
      ? [plan.keep]
      : bestSubsets(
          await solve(
            new Workbench(problem, choosePath(problem, stage.services), stage.pacer),
            plan,
            parts.search,
            stage,
          ),
        );
    return await holdOut(rowsWhere(true), fitted, problem, subsets, stage.pacer);
  } catch (error) {
    if (!(error instanceof VarblindError) || stage.pacer.signal.aborted) throw error;
    const place = `In the training rows of fold ${fold + 1} of --validate`;
    throw new VarblindError(error.code, `${place}: ${error.message}`, { cause: error });
  }
}
