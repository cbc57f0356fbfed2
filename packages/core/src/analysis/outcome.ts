import { countDistinct, countEach, sum } from "@varblind/numeric";
import type { Dataset } from "../data/dataset.ts";
import { groupsOfLabels } from "../data/labels.ts";
import { type Counting, createCounting, hasPools, missedRows, tally } from "../scoring/counting.ts";
import type { FittedRule } from "./fit.ts";

/** What blinding does to the counted rows under one subset. */
export interface Outcome {
  /** The weight of the rows that match, and of those that miss in each group. */
  readonly matches: number;
  readonly missedIn: readonly number[];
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
  const missedIn = new Array<number>(groups).fill(0);
  for (const row of missed) missedIn[counting.wanted[row]] += counting.weights[row];
  return { matches: tally(counting, missed).matches, missedIn, moves, blinded: isFirst ? blinded : undefined };
}

export function accuracyOf(groups: Int32Array, fitted: FittedRule, { labels }: Dataset): number | undefined {
  if (!labels || !fitted.predictsLabels) return undefined;
  const { weights, totals } = fitted.counting;
  return countCorrect(groups, fitted.names, labels, weights, fitted.counted) / sum(totals);
}

/** The weight of the rows whose group is named as their label. `rows` are their positions among the labels. */
export function countCorrect(
  groups: Int32Array,
  names: readonly string[],
  labels: NonNullable<Dataset["labels"]>,
  weights?: Float64Array,
  rows?: readonly number[],
): number {
  const right = groupsOfLabels(names, labels).groups;
  return groups.reduce(
    (total, group, at) => total + (group === right[rows ? rows[at] : at] ? (weights?.[at] ?? 1) : 0),
    0,
  );
}

/** How many of the rows that count want each group. */
export function groupSizes({ counting, names }: FittedRule): number[] {
  return countEach(
    counting.wanted.filter((_, row) => counting.weights[row] > 0),
    names.length,
  );
}

/** The weight of those rows. */
export function groupWeights({ counting, names }: FittedRule): readonly number[] {
  return createCounting(counting.wanted, names.length, counting.weights).totals;
}

/** Where each group is a pool: the names of those that have rows. */
export function poolNames(fitted: FittedRule): string[] | undefined {
  const { counting, names, shown } = fitted;
  return hasPools(counting)
    ? shown.filter((group) => counting.totals[group] > 0).map((group) => names[group])
    : undefined;
}
