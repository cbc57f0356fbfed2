import { complement, countEach, type Matrix, range, takeRows } from "@varblind/numeric";
import { quote } from "@varblind/wording";
import type { Column } from "../contracts/context.ts";
import type { FeatureEncoding } from "../contracts/model.ts";
import type { Partition, RuleContext } from "../contracts/rule.ts";
import type { Dataset } from "../data/dataset.ts";
import { columnsOf, type Encoding, encode, fitEncoding, withoutScaling } from "../data/encoding.ts";
import { levelMatcher } from "../data/match-level.ts";
import { VarblindError } from "../errors.ts";
import { isIndex } from "../plugins/form-faults.ts";
import { type GuardedPartition, guardBlinding, guardPartition } from "../plugins/guards.ts";
import { callPlugin, contractError, type Part } from "../plugins/parts.ts";
import { assignInChunks } from "../scoring/assign.ts";
import type { Problem } from "../scoring/scorer.ts";
import type { Plan } from "./plan.ts";
import { pluginContext, type RunContext } from "./run-control.ts";

export interface FittedRule {
  readonly encoding: Encoding;
  readonly columns: Column[];
  readonly rule: GuardedPartition;
  /** The dataset's rows that the rule did not trim, their values, and their groups. */
  readonly counted: readonly number[];
  readonly data: Matrix;
  readonly groups: Int32Array;
  /** With `foldBy`, the subject of each of those rows. */
  readonly subjects?: readonly number[];
  /** Each group's name, in the rule's own order. */
  readonly names: readonly string[];
  /** The groups in the order in which they are shown. */
  readonly shown: readonly number[];
  /** Whether the names are only numbers by size, which mean nothing to another fit. */
  readonly areNumbered: boolean;
  /** Whether the names can be compared with true labels. */
  readonly predictsLabels: boolean;
}

/** As much of it as a blinder needs. */
export type RuleOnRows = Pick<FittedRule, "columns" | "rule" | "data" | "groups" | "subjects">;

export async function fitRule(
  dataset: Dataset,
  plan: Plan,
  rule: Part<"rule">,
  run: RunContext,
  fillAll: boolean,
): Promise<FittedRule> {
  const encoding: FeatureEncoding[] = [];
  for (const feature of dataset.features) {
    encoding.push(fitEncoding(feature, plan.scale, fillAll));
    await run.pacer.pause();
  }
  const columns = columnsOf(encoding);
  const matrix = encode(dataset.rows, dataset.features, encoding);
  const supervision = supervisionOf(dataset, rule);
  let unscaled = plan.scale === "none" ? matrix : undefined;
  const context: RuleContext = {
    ...pluginContext(run, plan.seed, "rule"),
    ...supervision,
    columns,
    get unscaled() {
      unscaled ??= encode(dataset.rows, dataset.features, withoutScaling(encoding));
      return unscaled;
    },
  };
  const partition = await callPlugin(rule.title, () => rule.instance.fit(matrix, context));
  const guarded = guardPartition(rule.title, partition, matrix.columns);

  const trimmed = Array.from(partition.trimmed ?? []);
  const counted = complement(trimmed, matrix.rows);
  if (counted.length === 0 || !trimmed.every((row) => isIndex(row, matrix.rows))) {
    throw contractError(rule.title, '"trimmed" must list some of the fitted rows, and not all');
  }
  const data = trimmed.length === 0 ? matrix : takeRows(matrix, counted);
  const groups = await assignInChunks(data, (rows) => guarded.assign(rows), run.pacer);
  const { names, shown, areNumbered } = nameGroups(
    partition,
    groups,
    supervision?.classes,
    rule,
    dataset.labels?.levels,
  );
  if (partition.handlesGaps && dataset.features.some(({ values }) => values.includes(Number.NaN))) {
    const finding =
      "The model has its own way with missing values, and they were filled in before it saw them, so those rows may get other groups than in Python.";
    run.warn({ code: "gaps-filled-for-model", message: `${finding} To leave them out, use --missing drop.` });
  }
  const subjects = dataset.subjects && counted.map((row) => dataset.subjects?.[row] as number);
  const matchLabel = levelMatcher(dataset.labels?.levels ?? []);
  const predictsLabels = !areNumbered && names.some((name) => matchLabel(name) !== undefined);
  return {
    encoding,
    columns,
    rule: guarded,
    counted,
    data,
    groups,
    subjects,
    names,
    shown,
    areNumbered,
    predictsLabels,
  };
}

function supervisionOf({ labels }: Dataset, rule: Part<"rule">): { labels: Int32Array; classes: string[] } | undefined {
  if (rule.definition && !rule.definition.supervised) return undefined;
  if (rule.definition && !labels) {
    throw new VarblindError(
      "bad-label",
      `The rule ${quote(rule.setting.id)} needs classes. Name their column with --label.`,
    );
  }
  if (rule.definition && labels?.levels.length === 1) {
    const problem = `The label has one class only, ${quote(labels.levels[0])}, so there is nothing to tell apart.`;
    throw new VarblindError("bad-label", `${problem}\nUse rows of at least two classes.`);
  }
  return labels && { labels: Int32Array.from(labels.values), classes: [...labels.levels] };
}

function nameGroups(
  partition: Partition,
  groups: Int32Array,
  classes: readonly string[] | undefined,
  rule: Part<"rule">,
  labels: readonly string[] = [],
): { names: readonly string[]; shown: number[]; areNumbered: boolean } {
  const shown = range(partition.groups).filter((group) => group !== partition.otherGroup);
  const names = partition.names ?? (classes?.length === partition.groups ? classes : undefined);
  const isNumbered =
    partition.numbersClasses &&
    shown.length === labels.length &&
    shown.every((group) => names?.[group] === String(group));
  if (names && isNumbered)
    return { names: names.map((name, group) => labels[group] ?? name), shown, areNumbered: false };
  if (names) return { names, shown, areNumbered: false };
  if (classes && rule.definition) {
    throw contractError(rule.title, `it has ${partition.groups} groups for ${classes.length} classes, and no "names"`);
  }
  const sizes = countEach(groups, partition.groups);
  const firstRows = sizes.map((_, group) => groups.indexOf(group));
  shown.sort((a, b) => sizes[b] - sizes[a] || firstRows[a] - firstRows[b]);
  return { names: sizes.map((_, group) => String(shown.indexOf(group) + 1)), shown, areNumbered: true };
}

export async function fitBlinder(
  fitted: RuleOnRows,
  plan: Plan,
  blinder: Part<"blinder">,
  run: RunContext,
): Promise<Problem> {
  const { columns, rule, data, groups } = fitted;
  const { partition } = rule;
  const context = { ...pluginContext(run, plan.seed, "blinder"), columns, partition, groups: groups.slice() };
  const blinding = await callPlugin(blinder.title, () => blinder.instance.fit(data, context));
  const guarded = guardBlinding(blinder.title, blinding, data.columns);
  return {
    data,
    fittedRows: data,
    groups,
    rule,
    blinder: guarded,
    columnsOf: plan.variables.map((variable) => variable.columns),
  };
}
