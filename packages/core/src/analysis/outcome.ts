import { countDistinct, countEach } from "@varblind/numeric";
import type { Dataset } from "../data/dataset.ts";
import { groupsOfLabels } from "../data/labels.ts";
import { type Counting, hasPools, missedRows, tally } from "../scoring/counting.ts";
import type { FittedRule } from "./fit.ts";

/** What blinding does to the counted rows under one subset. */
export interface Outcome {
  readonly matches: number;
  readonly accuracy?: number;
  /** How many rows moved from one group to another, under the key `from * groups + to`. */
  readonly moves: ReadonlyMap<number, number>;
  /** Each row's group after blinding; kept for first solutions only. */
  readonly blinded?: Int32Array;
}

export type OutcomeOf = (blinded: Int32Array, isFirst: boolean) => Outcome;

export function describeOutcome(blinded: Int32Array, fitted: FittedRule, dataset: Dataset, isFirst: boolean): Outcome {
  const counted = countOutcome(blinded, fitted.counting, fitted.names.length, isFirst);
  return { ...counted, accuracy: accuracyOf(blinded, fitted, dataset) };
}

export function countOutcome(blinded: Int32Array, counting: Counting, groups: number, isFirst: boolean): Outcome {
  const missed = missedRows(counting, blinded);
  const moves = countDistinct(missed.map((row) => counting.wanted[row] * groups + blinded[row]));
  return { matches: tally(counting, missed).matches, moves, blinded: isFirst ? blinded : undefined };
}

export function accuracyOf(groups: Int32Array, fitted: FittedRule, { labels }: Dataset): number | undefined {
  if (!labels || !fitted.predictsLabels) return undefined;
  return countCorrect(groups, fitted.names, labels, fitted.counted) / groups.length;
}

/** The number of rows whose group is named as their label. `rows` are their positions among the labels. */
export function countCorrect(
  groups: Int32Array,
  names: readonly string[],
  labels: NonNullable<Dataset["labels"]>,
  rows?: readonly number[],
): number {
  const right = groupsOfLabels(names, labels).groups;
  return groups.filter((group, at) => group === right[rows ? rows[at] : at]).length;
}

/** How many rows want each group. */
export function groupSizes({ counting, names }: FittedRule): number[] {
  return countEach(counting.wanted, names.length);
}

/** Where each group is a pool: the names of those that have rows. */
export function poolNames(fitted: FittedRule): string[] | undefined {
  const { counting, names, shown } = fitted;
  return hasPools(counting)
    ? shown.filter((group) => counting.totals[group] > 0).map((group) => names[group])
    : undefined;
}
