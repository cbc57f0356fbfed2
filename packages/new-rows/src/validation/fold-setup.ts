import {
  type Dataset,
  type FittedRule,
  hasPools,
  type Job,
  type Pacer,
  type Plan,
  type Prepared,
  prepare,
} from "@varblind/core";
import { namesByOverlap, type Overlap } from "@varblind/numeric";
import { type MessageText, say, textOf, VarblindError } from "@varblind/wording";
import { type Split, splitOffFold } from "./splits.ts";

/** What every fold starts from. Plain data. */
export interface FoldSetup {
  readonly dataset: Dataset;
  readonly plan: Plan;
  /** The path that the main run has checked; "plain" where it had no fast one, or found its declaration false. */
  readonly path: string;
  /** Only classes of fewer subjects are spread evenly over the folds; by default all. */
  readonly stratifiedBelow?: number;
  /** The main run's name for each row's group, where its groups are only numbered; else nothing. */
  readonly clusters?: readonly (string | undefined)[];
}

/** `trainingRows` are those of the data set that the main run was fitted on, if not all. */
export function foldSetup(
  dataset: Dataset,
  plan: Plan,
  { fitted, evaluator }: Prepared,
  trainingRows?: readonly number[],
): FoldSetup {
  const clusters =
    (hasPools(fitted.counting) || plan.newRows) && fitted.areNumbered
      ? new Array<string | undefined>(dataset.rows)
      : undefined;
  if (clusters)
    for (const [at, row] of fitted.counted.entries())
      clusters[trainingRows?.[row] ?? row] = fitted.names[fitted.predicted[at]];
  return { dataset, plan, path: evaluator.path.name, clusters };
}

/**
 * Gives the groups of a fold's rule the main run's names. `rowsUsed` are the training rows it was fitted on, if not
 * all.
 */
type WithMainNames = (fitted: FittedRule, rowsUsed?: readonly number[]) => FittedRule;

/** Does the work on one fold. An error names the fold, and the `flag` that asked for it. */
export async function inFold<Output>(
  fold: number,
  folds: number,
  flag: MessageText,
  { dataset, plan, clusters, stratifiedBelow }: FoldSetup,
  pacer: Pacer,
  work: (split: Split, withMainNames: WithMainNames) => Promise<Output>,
): Promise<Output> {
  const split = splitOffFold(dataset, fold, folds, plan.seed, stratifiedBelow);
  const withMainNames: WithMainNames = (fitted, rowsUsed) => {
    const mainNames = clusters && fitted.counted.map((row) => clusters[split.trainingRows[rowsUsed?.[row] ?? row]]);
    return mainNames ? { ...fitted, names: matchClusters(fitted, mainNames) } : fitted;
  };
  try {
    return await work(split, withMainNames);
  } catch (error) {
    if (!(error instanceof VarblindError) || pacer.signal.aborted) throw error;
    const place = say`In the training rows of fold ${(fold % folds) + 1} of ${flag}`;
    throw new VarblindError(error.code, say`${place}: ${textOf(error)}`, { cause: error });
  }
}

/** Fits all on a fold's training rows. Typical values are slow to find, and needed only where a held-out row has a gap. */
export function prepareFold({ training, heldOut }: Split, { path }: FoldSetup, job: Job): Promise<Prepared> {
  const fillsGaps = heldOut.features.some(({ values }) => values.includes(Number.NaN));
  return prepare({ dataset: training, fillsGaps }, job, { path });
}

/** Each fold numbers its clusters anew. They take the names of the main run's, the pairs that share most rows first. */
function matchClusters({ predicted: groups, names }: FittedRule, mainNames: readonly (string | undefined)[]): string[] {
  const overlaps = new Map<string, Overlap>();
  for (const [row, name] of mainNames.entries()) {
    if (name === undefined) continue;
    const key = `${groups[row]}/${name}`;
    overlaps.set(key, { group: groups[row], name, rows: 1 + (overlaps.get(key)?.rows ?? 0) });
  }
  const pairs = [...overlaps.values()];
  const matched = namesByOverlap(pairs);
  // A cluster that is left over, as where the fold chose a larger k, counts towards the one that holds most of it.
  return names.map(
    (own, group) => matched[group] ?? namesByOverlap(pairs.filter((pair) => pair.group === group))[group] ?? own,
  );
}
