import {
  assignBlinded,
  assignInChunks,
  type Counting,
  callPlugin,
  countCorrect,
  countingOf,
  createCounting,
  type Dataset,
  encode,
  evaluatorOn,
  type GroupMove,
  groupsOfLabels,
  guardPartition,
  type Job,
  keptColumns,
  missedRows,
  type Plan,
  type Prepared,
  type RunContext,
  tally,
  type Validation,
  withGivenNames,
  withoutScaling,
} from "@varblind/core";
import { argMax, countEach, numberDistinct, sampleVariance, sum } from "@varblind/numeric";
import type { RungFigures } from "../ladder/analyse-by-ladder.ts";
import { studentQuantile, wilsonInterval } from "./intervals.ts";
import { numberSubjects } from "./splits.ts";

interface Counts {
  readonly rows: number;
  readonly matches: number;
  /** The same for each of the rule's groups, or against the labels for each label. */
  readonly groups: readonly { readonly name: string; readonly rows: number; readonly matches: number }[];
}

/** How one subset did on rows that the rule and the blinder never saw. */
export interface HeldOut extends Counts {
  readonly size: number;
  /** The rows by the group that they should get and the one that they got. */
  readonly moves: readonly GroupMove[];
  /** The rows that got their true label, with all variables and with the subset. */
  readonly correct?: { readonly all: number; readonly subset: number };
  /** With each subject's rows counting as one together; and the sum of the squares of the subjects' sizes. */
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
  { rows, features, labels, subjects }: Dataset,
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
  const sizes = countEach(subjectOf, firstRows.length);
  const squaredSizes = sum(sizes.map((size) => size * size));
  const byRows = createCounting(wanted.groups, wanted.names.length);
  const shares = Float64Array.from(subjectOf, (subject) => 1 / sizes[subject]);
  const bySubjects = subjects && countingOf(byRows, undefined, shares);
  return async (subset) => {
    const blinded = await assign(subset);
    const missed = Int32Array.from(missedRows(byRows, blinded));
    const count = (counting: Counting): Counts => {
      const { matches, byGroup = [matches] } = tally(counting, missed);
      const own = wanted.names.map((name, group) => ({ name, rows: counting.totals[group], matches: byGroup[group] }));
      return { rows: sum(counting.totals), matches, groups: own };
    };
    const pairs = numberDistinct(rows, (row) => wanted.groups[row] * names.length + blinded[row]);
    const moves = countEach(pairs.indices, pairs.firstRows.length).map((moved, pair) => {
      const row = pairs.firstRows[pair];
      return { from: wanted.names[wanted.groups[row]], to: names[blinded[row]], rows: moved };
    });
    const perSubject = bySubjects && { ...count(bySubjects), squaredSizes };
    const correct =
      labels && predictsLabels
        ? { all: countCorrect(groups, names, labels), subset: countCorrect(blinded, names, labels) }
        : undefined;
    return { size: subset.length, ...count(byRows), moves, correct, perSubject, wanted: wanted.groups, missed };
  };
}

/** The moves of all parts together. A row that was held out in several `deals` is still one row. */
export function poolMoves(parts: readonly Pick<HeldOut, "moves">[], deals = 1): GroupMove[] {
  const pooled = new Map<string, GroupMove>();
  for (const { from, to, rows } of parts.flatMap(({ moves }) => moves)) {
    const key = JSON.stringify([from, to]);
    pooled.set(key, { from, to, rows: rows + (pooled.get(key)?.rows ?? 0) });
  }
  return [...pooled.values()].map((move) => ({ ...move, rows: move.rows / deals })).sort((a, b) => b.rows - a.rows);
}

/** What the ladder shows of a rung. With subjects, each weighs the same. */
export function rungFigures(parts: readonly HeldOut[]): RungFigures {
  const { efficiency, groups = [] } = pool(
    parts.map((part) => part.perSubject ?? part),
    [],
    1,
  );
  const worst = groups[argMax(groups.map((group) => -group.efficiency))];
  return { efficiency, worstGroup: { name: worst.name, efficiency: worst.efficiency } };
}

/**
 * Pools the folds, or describes the one test. With `groupNames`, each group that has rows gets its own figures.
 * A row that was held out in several `deals` is still one row.
 */
export function summarise(
  method: Validation["method"],
  parts: readonly HeldOut[],
  groupNames?: readonly string[],
  deals = 1,
): Validation {
  const total = sum(parts.map((part) => part.rows));
  const share = (side: "all" | "subset"): number => sum(parts.map(({ correct }) => correct?.[side] ?? 0)) / total;
  const bySubject = parts.flatMap(({ perSubject }) => perSubject ?? []);
  // A subject's rows may all miss together. Then they are worth as much as so many independent ones (Kish 1965).
  const worth = bySubject.length > 0 && method === "test" ? total ** 2 / bySubject[0].squaredSizes : undefined;
  const { groups, ...figures } = pool(parts, groupNames, deals, worth);
  return {
    method,
    ...figures,
    sizes: parts.map(({ size }) => size),
    ...(parts.every(({ correct }) => correct) && { accuracy: { all: share("all"), subset: share("subset") } }),
    ...(groups && { groups }),
    ...(bySubject.length > 0 && { perSubject: pool(bySubject, groupNames, deals) }),
  };
}

export function pool(
  parts: readonly Counts[],
  groupNames: readonly string[] | undefined,
  deals: number,
  worth?: number,
): NonNullable<Validation["perSubject"]> {
  const rows = sum(parts.map((part) => part.rows));
  const efficiency = sum(parts.map((part) => part.matches)) / rows;
  const [low, high] = wilsonInterval(efficiency, worth ?? rows / deals);
  // Wilson's interval covers the sampling of rows. That each fold chooses its own subset shows only in their spread.
  const byFold = Float64Array.from(parts, (part) => part.matches / part.rows);
  // Folds of further deals hold the same rows again, and so narrow it only so far (Nadeau and Bengio 2003).
  const varianceShare = 1 / parts.length + (deals > 1 ? deals / (parts.length - deals) : 0);
  const halfWidth =
    parts.length > 1 ? studentQuantile(parts.length - 1) * Math.sqrt(sampleVariance(byFold) * varianceShare) : 0;
  return {
    rows: Math.round(rows / deals),
    efficiency,
    interval: [Math.max(0, Math.min(low, efficiency - halfWidth)), Math.min(1, Math.max(high, efficiency + halfWidth))],
    ...(groupNames && { groups: summariseGroups(parts, groupNames, deals) }),
  };
}

function summariseGroups(parts: readonly Counts[], names: readonly string[], deals: number): Validation["groups"] {
  const all = parts.flatMap(({ groups }) => groups);
  return [...new Set([...names, ...all.map(({ name }) => name)])].flatMap((name) => {
    const own = all.filter((group) => group.name === name);
    const [rows, matches] = [sum(own.map((group) => group.rows)), sum(own.map((group) => group.matches))];
    return rows > 0
      ? {
          name,
          rows: Math.round(rows / deals),
          matches: Math.round(matches / deals),
          efficiency: matches / rows,
          interval: wilsonInterval(matches / rows, rows / deals),
        }
      : [];
  });
}
