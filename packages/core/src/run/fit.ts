import { complement, countEach, type Matrix, range, sliceRows, takeRows } from "@varblind/numeric";
import type { Column } from "../contracts/context.ts";
import type { FeatureEncoding } from "../contracts/model.ts";
import type { Partition, RuleContext } from "../contracts/rule.ts";
import type { Dataset } from "../data/dataset.ts";
import { columnsOf, type Encoding, encode, fitEncoding, withoutScaling } from "../data/encoding.ts";
import { levelMatcher } from "../data/match-level.ts";
import { VarblindError } from "../errors.ts";
import type { Pacer } from "../pacer.ts";
import { type Assigner, guardBlinding, guardPartition, isIndex } from "../plugins/guards.ts";
import { blame, breach, type Part } from "../plugins/parts.ts";
import type { Problem } from "../scoring/scorer.ts";
import { quote } from "../wording.ts";
import type { Plan } from "./plan.ts";
import { createContext, type Stage } from "./stage.ts";

export interface FittedRule {
  readonly encoding: Encoding;
  readonly columns: Column[];
  readonly assigner: Assigner;
  /** The dataset's rows that the rule did not trim, their values, and their groups. */
  readonly counted: readonly number[];
  readonly data: Matrix;
  readonly groups: Int32Array;
  /** Each group's name, in the rule's own order. */
  readonly names: readonly string[];
  /** The groups in the order in which they are shown. */
  readonly shown: readonly number[];
  /** Whether the names are only numbers by size, which mean nothing to another fit. */
  readonly areNumbered: boolean;
  /** Whether the names can be compared with true labels. */
  readonly predictsLabels: boolean;
}

export async function fitRule(
  dataset: Dataset,
  plan: Plan,
  rule: Part<"rule">,
  stage: Stage,
  fillAll: boolean,
): Promise<FittedRule> {
  const encoding: FeatureEncoding[] = [];
  for (const feature of dataset.features) {
    encoding.push(fitEncoding(feature, plan.scale, fillAll));
    await stage.pacer.pause();
  }
  const columns = columnsOf(encoding);
  const matrix = encode(dataset.rows, dataset.features, encoding);
  const supervision = supervisionOf(dataset, rule);
  let unscaled = plan.scale === "none" ? matrix : undefined;
  const context: RuleContext = {
    ...createContext(stage, plan.seed, "rule"),
    ...supervision,
    columns,
    get unscaled() {
      unscaled ??= encode(dataset.rows, dataset.features, withoutScaling(encoding));
      return unscaled;
    },
  };
  const partition = await blame(rule.title, () => rule.made.fit(matrix, context));
  const assigner = guardPartition(rule.title, partition, matrix.columns);

  const trimmed = Array.from(partition.trimmed ?? []);
  const counted = complement(trimmed, matrix.rows);
  if (counted.length === 0 || !trimmed.every((row) => isIndex(row, matrix.rows))) {
    throw breach(rule.title, '"trimmed" must list some of the fitted rows, and not all');
  }
  const data = trimmed.length === 0 ? matrix : takeRows(matrix, counted);
  const groups = await assignInChunks(data, (rows) => assigner.assign(rows), stage.pacer);
  const { names, shown, areNumbered } = nameGroups(partition, groups, supervision?.classes, rule);
  const matchLabel = levelMatcher(dataset.labels?.levels ?? []);
  const predictsLabels = !areNumbered && names.some((name) => matchLabel(name) !== undefined);
  return { encoding, columns, assigner, counted, data, groups, names, shown, areNumbered, predictsLabels };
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
): { names: readonly string[]; shown: number[]; areNumbered: boolean } {
  const shown = range(partition.groups).filter((group) => group !== partition.otherGroup);
  const names = partition.names ?? (classes?.length === partition.groups ? classes : undefined);
  if (names) return { names, shown, areNumbered: false };
  if (classes && rule.definition) {
    throw breach(rule.title, `it has ${partition.groups} groups for ${classes.length} classes, and no "names"`);
  }
  const sizes = countEach(groups, partition.groups);
  const firstRows = sizes.map((_, group) => groups.indexOf(group));
  shown.sort((a, b) => sizes[b] - sizes[a] || firstRows[a] - firstRows[b]);
  return { names: sizes.map((_, group) => String(shown.indexOf(group) + 1)), shown, areNumbered: true };
}

export async function fitBlinder(
  fitted: Pick<FittedRule, "columns" | "assigner" | "data" | "groups">,
  plan: Plan,
  blinder: Part<"blinder">,
  stage: Stage,
): Promise<Problem> {
  const { columns, assigner, data, groups } = fitted;
  const { partition } = assigner;
  const context = { ...createContext(stage, plan.seed, "blinder"), columns, partition, groups: groups.slice() };
  const blinding = await blame(blinder.title, () => blinder.made.fit(data, context));
  const guesser = guardBlinding(blinder.title, blinding, data.columns);
  return { data, groups, assigner, guesser, columnsOf: plan.variables.map((variable) => variable.columns) };
}

/** The plain path: the groups of `rows` with all but the `kept` columns blinded. */
export function assignBlinded(
  { assigner, guesser }: Pick<Problem, "assigner" | "guesser">,
  rows: Matrix,
  kept: readonly number[],
  pacer: Pacer,
): Promise<Int32Array> {
  return assignInChunks(rows, async (chunk) => assigner.assign(await guesser.blind(chunk, kept)), pacer);
}

/** Chunks keep the thread responsive, and spare the memory of a second copy of the data. */
export async function assignInChunks(
  rows: Matrix,
  assign: (chunk: Matrix) => Promise<Int32Array>,
  pacer: Pacer,
): Promise<Int32Array> {
  const groups = new Int32Array(rows.rows);
  const most = Math.ceil((1 << 18) / rows.columns);
  for (let start = 0, size = Math.min(256, most); start < rows.rows; ) {
    const started = performance.now();
    groups.set(await assign(sliceRows(rows, start, start + size)), start);
    start += size;
    size = Math.min(most, performance.now() - started < 40 ? 2 * size : Math.max(32, size >> 1));
    await pacer.pause();
  }
  return groups;
}
