import { countEach, sampleVariance, sum } from "@varblind/numeric";
import type { FittedRule } from "../analysis/fit.ts";
import { withGivenNames } from "../analysis/group-names.ts";
import { countCorrect } from "../analysis/outcome.ts";
import type { Validation } from "../contracts/index.ts";
import type { Dataset } from "../data/dataset.ts";
import { encode, withoutScaling } from "../data/encoding.ts";
import type { Pacer } from "../pacer.ts";
import { guardPartition } from "../plugins/guards.ts";
import { callPlugin } from "../plugins/parts.ts";
import { assignBlinded, assignInChunks } from "../scoring/assign.ts";
import { keptColumns, type Problem } from "../scoring/scorer.ts";
import { studentQuantile, wilsonInterval } from "./intervals.ts";
import { numberSubjects } from "./splits.ts";

interface Counts {
  readonly rows: number;
  readonly matches: number;
  /** The same for each of the rule's groups. */
  readonly groups: readonly { readonly name: string; readonly rows: number; readonly matches: number }[];
}

/** How one subset did on rows that the rule and the blinder never saw. */
export interface HeldOut extends Counts {
  readonly size: number;
  /** The rows that got their true label, with all variables and with the subset. */
  readonly correct?: { readonly all: number; readonly subset: number };
  /** With each subject's rows counting as one together; and the sum of the squares of the subjects' sizes. */
  readonly perSubject?: Counts & { readonly squaredSizes: number };
}

export async function holdOut(
  dataset: Dataset,
  fitted: FittedRule,
  problem: Problem,
  subsets: readonly (readonly number[])[],
  pacer: Pacer,
): Promise<HeldOut[]> {
  const tryOut = await prepareHeldOut(dataset, fitted, problem, pacer);
  const outcomes: HeldOut[] = [];
  for (const subset of subsets) outcomes.push(await tryOut(subset));
  return outcomes;
}

/** Assigns the rows with all their variables, and gives a function that tries a subset on them. */
export async function prepareHeldOut(
  { rows, features, labels, subjects }: Dataset,
  fitted: FittedRule,
  problem: Problem,
  pacer: Pacer,
): Promise<(subset: readonly number[]) => Promise<HeldOut>> {
  const { encoding, predictsLabels } = fitted;
  const matrix = encode(rows, features, encoding);
  const { partition, title } = problem.rule;
  const renewed = await callPlugin(title, () =>
    partition.renew?.(matrix, encode(rows, features, withoutScaling(encoding))),
  );
  const rule = renewed ? guardPartition(title, renewed, matrix.columns) : problem.rule;
  const names = renewed?.names ? withGivenNames(renewed.names, fitted.classNames) : fitted.names;
  const groups = await assignInChunks(matrix, (chunk) => rule.assign(chunk), pacer);
  const { indices: subjectOf, firstRows } = numberSubjects(rows, subjects);
  const sizes = countEach(subjectOf, firstRows.length);
  const squaredSizes = sum(sizes.map((size) => size * size));
  return async (subset) => {
    const blinded = await assignBlinded({ ...problem, rule }, matrix, keptColumns(problem, subset), pacer);
    const count = (weightOf: (row: number) => number): Counts => {
      const byGroup = names.map((name) => ({ name, rows: 0, matches: 0 }));
      for (let row = 0; row < rows; row++) {
        byGroup[groups[row]].rows += weightOf(row);
        if (blinded[row] === groups[row]) byGroup[groups[row]].matches += weightOf(row);
      }
      return {
        rows: sum(byGroup.map((own) => own.rows)),
        matches: sum(byGroup.map((own) => own.matches)),
        groups: byGroup,
      };
    };
    const perSubject = subjects && { ...count((row) => 1 / sizes[subjectOf[row]]), squaredSizes };
    const correct =
      labels && predictsLabels
        ? { all: countCorrect(groups, names, labels), subset: countCorrect(blinded, names, labels) }
        : undefined;
    return { size: subset.length, ...count(() => 1), correct, perSubject };
  };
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

function pool(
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
  const halfWidth =
    parts.length > 1 ? studentQuantile(parts.length - 1) * Math.sqrt(sampleVariance(byFold) / parts.length) : 0;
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
