import {
  assignBlinded,
  assignInChunks,
  callPlugin,
  countCorrect,
  createCounting,
  type Dataset,
  encode,
  evaluatorOn,
  type GroupMove,
  groupsOfLabels,
  guardPartition,
  isMiss,
  type Job,
  keptColumns,
  missedRows,
  type Plan,
  type Prepared,
  type RunContext,
  withGivenNames,
  withoutScaling,
} from "@varblind/core";
import { countEach, dot, groupBy, range, sum } from "@varblind/numeric";
import { numberSubjects } from "./splits.ts";

/** Rows, and those of them that match: counted, and weighed. `squares` is the sum of their squared weights. */
export type Tally = Readonly<Record<"rows" | "matches" | "weight" | "matched" | "squares", number>>;

export interface Counts extends Tally {
  /** The same for each of the rule's groups, or against the labels for each label. */
  readonly groups: readonly (Tally & { readonly name: string })[];
}

/** How one subset did on rows that the rule and the blinder never saw. */
export interface HeldOut extends Counts {
  readonly size: number;
  /** The rows by the group that they should get and the one that they got. */
  readonly moves: readonly GroupMove[];
  /** The weight of the rows that got their true label, with all variables and with the subset. */
  readonly correct?: { readonly all: number; readonly subset: number };
  /** With each subject's rows counting as one together; and the sum of the squares of the subjects' weights. */
  readonly perSubject?: Counts & { readonly squaredSizes: number };
  /** For each row, the position among `groups` of the one that it should get; and the rows that did not. */
  readonly wanted: Int32Array;
  readonly missed: Int32Array;
}

/** How one fold's own ladder did on its held-out rows. */
export interface LadderFold {
  /** At each rung. */
  readonly outcomes: readonly HeldOut[];
  /** Each held-out row's subject, numbered within the whole data set. */
  readonly subjects: Int32Array;
  readonly weights?: Float64Array;
}

/** The fitted rule and blinder that are tried. */
type Tried = Pick<Prepared, "fitted" | "evaluator">;
type TryOut = (subset: readonly number[]) => Promise<HeldOut>;

export async function holdOut(
  dataset: Dataset,
  tried: Tried,
  subsets: readonly (readonly number[])[],
  job: Pick<Job, "plan" | "untilStop">,
  mayUseFastPath = false,
): Promise<HeldOut[]> {
  const tryOut = await prepareHeldOut(dataset, tried, job.plan, job.untilStop, mayUseFastPath);
  const outcomes: HeldOut[] = [];
  for (const subset of subsets) outcomes.push(await tryOut(subset));
  return outcomes;
}

/**
 * Assigns the rows with all their variables, and gives a function that tries a subset on them. A fast path is for the
 * many rungs of a ladder in a fold. What is claimed of one model is tested on the plain path.
 */
export async function prepareHeldOut(
  { rows, features, labels, subjects, weights: given }: Dataset,
  { fitted, evaluator }: Tried,
  { against }: Plan,
  run: RunContext,
  mayUseFastPath = false,
): Promise<TryOut> {
  const { pacer } = run;
  const { problem } = evaluator;
  const { encoding, predictsLabels } = fitted;
  const matrix = encode(rows, features, encoding);
  const { partition, title } = problem.rule;
  const renewed = await callPlugin(title, () =>
    partition.renew?.(matrix, encode(rows, features, withoutScaling(encoding))),
  );
  const rule = renewed ? guardPartition(title, renewed, matrix.columns) : problem.rule;
  const names = renewed?.names ? withGivenNames(renewed.names, fitted.classNames) : fitted.names;
  const groups = await assignInChunks(rule, matrix, pacer);
  const wanted = against === "labels" && labels ? groupsOfLabels(names, labels) : { names, groups };
  const scorer = mayUseFastPath
    ? evaluatorOn(evaluator, matrix, createCounting(groups), run).scanner.scorer
    : undefined;
  const assign = async (subset: readonly number[]): Promise<Int32Array> => {
    if (subset.length === problem.columnsOf.length) return groups;
    await pacer.pause();
    if (scorer?.assignBase) scorer.focus(subset);
    return scorer?.assignBase?.() ?? assignBlinded({ ...problem, rule }, matrix, keptColumns(problem, subset), pacer);
  };
  const { indices: subjectOf, firstRows } = numberSubjects(rows, subjects);
  const weights = given ?? new Float64Array(rows).fill(1);
  const counting = createCounting(wanted.groups, 1, weights);
  const sizes = countEach(subjectOf, firstRows.length);
  const subjectWeights = new Float64Array(firstRows.length);
  for (let row = 0; row < rows; row++) subjectWeights[subjectOf[row]] += weights[row];

  /** Each row counts as this `share` of one. */
  function count(blinded: Int32Array, share: (row: number) => number): Counts {
    const groups = wanted.names.map((name) => ({ name, rows: 0, matches: 0, weight: 0, matched: 0, squares: 0 }));
    for (let row = 0; row < rows; row++) {
      const [own, part] = [groups[wanted.groups[row]], weights[row] > 0 ? share(row) : 0];
      own.rows += part;
      own.weight += part * weights[row];
      own.squares += part * weights[row] ** 2;
      if (isMiss(counting, row, blinded[row])) continue;
      own.matches += part;
      own.matched += part * weights[row];
    }
    return { ...totalOf(groups), groups };
  }

  return async (subset) => {
    const blinded = await assign(subset);
    const pairOf = (row: number): number => wanted.groups[row] * names.length + blinded[row];
    const counted = range(rows).filter((row) => weights[row] > 0);
    const moves = [...groupBy(counted, pairOf).values()].map((own) => ({
      from: wanted.names[wanted.groups[own[0]]],
      to: names[blinded[own[0]]],
      rows: own.length,
      ...(given && { weight: sum(own.map((row) => weights[row])) }),
    }));
    const perSubject = subjects && {
      ...count(blinded, (row) => 1 / sizes[subjectOf[row]]),
      squaredSizes: dot(subjectWeights, subjectWeights),
    };
    const correct =
      labels && predictsLabels
        ? { all: countCorrect(groups, names, labels, weights), subset: countCorrect(blinded, names, labels, weights) }
        : undefined;
    const missed = Int32Array.from(missedRows(counting, blinded));
    return {
      size: subset.length,
      ...count(blinded, () => 1),
      moves,
      correct,
      perSubject,
      wanted: wanted.groups,
      missed,
    };
  };
}

export function totalOf(parts: readonly Tally[]): Tally {
  const of = (key: keyof Tally): number => sum(parts.map((part) => part[key]));
  return {
    rows: of("rows"),
    matches: of("matches"),
    weight: of("weight"),
    matched: of("matched"),
    squares: of("squares"),
  };
}
