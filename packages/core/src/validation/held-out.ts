import { countEach, sampleVariance, sum } from "@varblind/numeric";
import type { FittedRule } from "../analysis/fit.ts";
import { countCorrect } from "../analysis/outcome.ts";
import type { Validation } from "../contracts/result.ts";
import type { Dataset } from "../data/dataset.ts";
import { encode, withoutScaling } from "../data/encoding.ts";
import type { Pacer } from "../pacer.ts";
import { guardPartition } from "../plugins/guards.ts";
import { callPlugin } from "../plugins/parts.ts";
import { assignBlinded, assignInChunks } from "../scoring/assign.ts";
import { keptColumns, type Problem } from "../scoring/scorer.ts";
import { studentQuantile, wilsonInterval } from "./intervals.ts";

/** How one subset did on rows that the rule and the blinder never saw. */
export interface HeldOut {
  readonly size: number;
  readonly rows: number;
  readonly matches: number;
  /** The same for each of the rule's groups. */
  readonly groups: readonly { readonly name: string; readonly rows: number; readonly matches: number }[];
  /** The rows that got their true label, with all variables and with the subset. */
  readonly correct?: { readonly all: number; readonly subset: number };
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
  { rows, features, labels }: Dataset,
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
  const names = renewed?.names ?? fitted.names;
  const groups = await assignInChunks(matrix, (chunk) => rule.assign(chunk), pacer);
  return async (subset) => {
    const blinded = await assignBlinded({ ...problem, rule }, matrix, keptColumns(problem, subset), pacer);
    const matching = blinded.filter((group, row) => group === groups[row]);
    const [sizes, matches] = [groups, matching].map((list) => countEach(list, names.length));
    const byGroup = names.map((name, group) => ({ name, rows: sizes[group], matches: matches[group] }));
    const correct =
      labels && predictsLabels
        ? { all: countCorrect(groups, names, labels), subset: countCorrect(blinded, names, labels) }
        : undefined;
    return { size: subset.length, rows, matches: matching.length, groups: byGroup, correct };
  };
}

/** Pools the folds, or describes the one test. With `groupNames`, each group that has rows gets its own figures. */
export function summarise(
  method: Validation["method"],
  parts: readonly HeldOut[],
  groupNames?: readonly string[],
): Validation {
  const rows = sum(parts.map((part) => part.rows));
  const share = (count: (part: HeldOut) => number | undefined): number =>
    sum(parts.map((part) => count(part) ?? 0)) / rows;
  const efficiency = share((part) => part.matches);
  const [low, high] = wilsonInterval(efficiency, rows);
  // Wilson's interval covers the sampling of rows. That each fold chooses its own subset shows only in their spread.
  const byFold = Float64Array.from(parts, (part) => part.matches / part.rows);
  const halfWidth =
    parts.length > 1 ? studentQuantile(parts.length - 1) * Math.sqrt(sampleVariance(byFold) / parts.length) : 0;
  const accuracy = { all: share((part) => part.correct?.all), subset: share((part) => part.correct?.subset) };
  return {
    method,
    rows,
    efficiency,
    interval: [Math.max(0, Math.min(low, efficiency - halfWidth)), Math.min(1, Math.max(high, efficiency + halfWidth))],
    sizes: parts.map(({ size }) => size),
    ...(parts.every(({ correct }) => correct) && { accuracy }),
    ...(groupNames && { groups: summariseGroups(parts, groupNames) }),
  };
}

function summariseGroups(parts: readonly HeldOut[], names: readonly string[]): Validation["groups"] {
  const all = parts.flatMap(({ groups }) => groups);
  return [...new Set([...names, ...all.map(({ name }) => name)])].flatMap((name) => {
    const own = all.filter((group) => group.name === name);
    const [rows, matches] = [sum(own.map((group) => group.rows)), sum(own.map((group) => group.matches))];
    return rows > 0
      ? { name, rows, matches, efficiency: matches / rows, interval: wilsonInterval(matches / rows, rows) }
      : [];
  });
}
