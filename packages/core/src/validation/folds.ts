import { createRandom, dealFolds, range } from "@varblind/numeric";
import { analyse } from "../analysis/analysis.ts";
import { chosenSubsets } from "../analysis/answers.ts";
import type { FittedRule } from "../analysis/fit.ts";
import type { Plan } from "../analysis/plan.ts";
import type { RunContexts } from "../analysis/run-control.ts";
import { type Dataset, takeDatasetRows } from "../data/dataset.ts";
import { VarblindError } from "../errors.ts";
import type { Parts } from "../plugins/parts.ts";
import { type HeldOut, holdOut } from "./held-out.ts";

/** What every fold starts from. Plain data. */
export interface FoldSetup {
  readonly dataset: Dataset;
  readonly plan: Plan;
  /** The main run had no fast path, or found its declaration false. */
  readonly isPlain: boolean;
  /** The main run's name for each row's group, where its groups are only numbered; else nothing. */
  readonly clusters?: readonly (string | undefined)[];
}

/** The whole analysis on all folds but one, from imputation to search, and each goal's outcome on that one. */
export async function runFold(
  fold: number,
  { dataset, plan, isPlain, clusters }: FoldSetup,
  parts: Parts,
  contexts: RunContexts,
): Promise<HeldOut[]> {
  const { pacer } = contexts.strict;
  const strata = dataset.labels?.values ?? new Int32Array(dataset.rows);
  const foldOf = dealFolds(createRandom(plan.seed, "folds"), strata, plan.folds ?? 1);
  const [training, heldOut] = [false, true].map((isHeldOut) =>
    range(dataset.rows).filter((row) => (foldOf[row] === fold) === isHeldOut),
  );
  try {
    const choices = { fillsGaps: true, isPlain, skipsTies: true };
    const { fitted, evaluator, answers } = await analyse(
      takeDatasetRows(dataset, training),
      plan,
      parts,
      contexts,
      choices,
    );
    pacer.signal.throwIfAborted();
    const names = clusters
      ? matchClusters(
          fitted,
          fitted.counted.map((row) => clusters[training[row]]),
        )
      : fitted.names;
    return await holdOut(
      takeDatasetRows(dataset, heldOut),
      { ...fitted, names },
      evaluator.problem,
      chosenSubsets(answers),
      pacer,
    );
  } catch (error) {
    if (!(error instanceof VarblindError) || pacer.signal.aborted) throw error;
    const place = `In the training rows of fold ${fold + 1} of --validate`;
    throw new VarblindError(error.code, `${place}: ${error.message}`, { cause: error });
  }
}

/** Each fold numbers its clusters anew. They take the names of the main run's, the pairs that share most rows first. */
function matchClusters({ groups, names }: FittedRule, mainNames: readonly (string | undefined)[]): string[] {
  const overlaps = new Map<string, { group: number; name: string; rows: number }>();
  for (const [row, name] of mainNames.entries()) {
    if (name === undefined) continue;
    const key = `${groups[row]}/${name}`;
    overlaps.set(key, { group: groups[row], name, rows: 1 + (overlaps.get(key)?.rows ?? 0) });
  }
  const pairs = [...overlaps.values()].sort((a, b) => b.rows - a.rows);
  const matched: string[] = [];
  for (const { group, name } of pairs)
    if (matched[group] === undefined && !matched.includes(name)) matched[group] = name;
  // A cluster that is left over, as where the fold chose a larger k, counts towards the one that holds most of it.
  return names.map((own, group) => matched[group] ?? pairs.find((pair) => pair.group === group)?.name ?? own);
}
