import { complement, type Matrix, takeRows } from "@varblind/numeric";
import { listSome, option, quote, say, VarblindError, warning } from "@varblind/wording";
import type { Column, FeatureEncoding, RuleContext } from "../contracts/index.ts";
import type { Dataset, Levels } from "../data/dataset.ts";
import { columnsOf, type Encoding, encode, fillsOf, fitEncoding, withoutScaling } from "../data/encoding.ts";
import { groupsOfLabels } from "../data/labels.ts";
import { isIndex } from "../forms/checks.ts";
import { type GuardedPartition, guardBlinding, guardPartition } from "../plugins/guards.ts";
import { callPlugin, contractError, type Part } from "../plugins/parts.ts";
import { assignInChunks } from "../scoring/assign.ts";
import { type Counting, createCounting, exactWeights } from "../scoring/counting.ts";
import { findExactValues } from "../scoring/exact-values.ts";
import { fillGaps, rowBlinder } from "../scoring/row-blinder.ts";
import type { Problem } from "../scoring/scorer.ts";
import { type GroupNames, nameGroups } from "./group-names.ts";
import type { Plan } from "./plan.ts";
import { pluginContext, type RunContext } from "./run-control.ts";

export interface FittedRule extends GroupNames {
  readonly encoding: Encoding;
  readonly columns: Column[];
  readonly rule: GuardedPartition;
  /** The dataset's rows that the rule did not trim, their values, and the rule's own answers for them. */
  readonly counted: readonly number[];
  readonly data: Matrix;
  readonly predicted: Int32Array;
  readonly counting: Counting;
  /** Where `data` keeps gaps: what the blinder reads in their place, in each column. */
  readonly fills?: Float64Array;
  /** With `foldBy`, the subject of each of those rows. */
  readonly subjects?: readonly number[];
}

/** The part of a fitted rule that it takes to fit a blinder and to search. */
export type RuleOnRows = Pick<
  FittedRule,
  "columns" | "rule" | "data" | "predicted" | "counting" | "fills" | "subjects"
>;

export async function fitRule(
  dataset: Dataset,
  plan: Plan,
  rule: Part<"rule">,
  run: RunContext,
  fillsGaps: boolean,
): Promise<FittedRule> {
  const encoding: FeatureEncoding[] = [];
  for (const feature of dataset.features) {
    encoding.push(fitEncoding(feature, plan.scale, fillsGaps));
    await run.pacer.pause();
  }
  const columns = columnsOf(encoding);
  const matrix = encode(dataset.rows, dataset.features, encoding);
  const supervision = supervisionOf(dataset, rule);
  let unscaled = plan.scale === "none" ? matrix : undefined;
  const context: RuleContext = {
    ...pluginContext(run, plan.seed, "rule"),
    ...supervision,
    countsLabels: plan.against === "labels",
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
  const groups = await assignInChunks(guarded, data, run.pacer);
  const groupNames = nameGroups(partition, groups, rule, {
    fitted: supervision?.classes,
    given: plan.classes,
    labels: dataset.labels?.levels,
  });
  const fills = fillsOf(encoding);
  const couldKeepGaps = !fills && (rule.instance.handlesGaps || partition.handlesGaps);
  if (couldKeepGaps && dataset.features.some(({ values }) => values.includes(Number.NaN))) {
    const finding =
      "The model has its own way with missing values, and they were filled in before it saw them, so those rows may get other groups than in Python.";
    run.warn(warning("gaps-filled-for-model", say`${finding} To give it the gaps, use ${option("missing", "keep")}.`));
  }
  const { subjects: subjectOf, weights: weightOf } = dataset;
  const subjects = subjectOf && counted.map((row) => subjectOf[row]);
  const wanted =
    plan.against === "labels" && dataset.labels ? wantedByLabels(dataset.labels, counted, groupNames, rule) : groups;
  const weights = weightOf && exactWeights(Float64Array.from(counted, (row) => weightOf[row]));
  const counting = createCounting(wanted, plan.perGroup ? partition.groups : 1, weights);
  return {
    encoding,
    columns,
    rule: guarded,
    counted,
    data,
    predicted: groups,
    counting,
    fills,
    subjects,
    ...groupNames,
  };
}

/** Refuses a label that the rule cannot give. */
function wantedByLabels(
  labels: Levels,
  counted: readonly number[],
  { names, shown, predictsLabels }: GroupNames,
  { title, instance }: Part<"rule">,
): Int32Array {
  const ofLabels = groupsOfLabels(names, labels);
  const wanted = Int32Array.from(counted, (row) => ofLabels.groups[row]);
  const lacking = [...new Set(wanted)].filter((group) => !predictsLabels || group >= names.length);
  if (lacking.length === 0) return wanted;
  const [absent, present] = [lacking.map((group) => ofLabels.names[group]), shown.map((group) => names[group])];
  const lack = predictsLabels ? `never gives the label ${listSome(absent.map(quote))}` : "does not predict the labels";
  const problem = `${title} ${lack}: its groups are ${listSome(present.map(quote))}.`;
  const remedy = instance.isTrained
    ? say`Name its classes with ${option("classes")}, or leave those rows out.`
    : say`With ${option("against", "labels")}, use a ${option("rule")} that learns the labels, such as the default.`;
  throw new VarblindError("bad-label", say`${problem}\n${remedy}`);
}

function supervisionOf({ labels }: Dataset, rule: Part<"rule">): { labels: Int32Array; classes: string[] } | undefined {
  if (rule.definition && !rule.definition.supervised) return undefined;
  if (rule.definition && !labels) {
    throw new VarblindError(
      "bad-label",
      say`The rule ${quote(rule.setting.id)} needs classes. Name their column with ${option("label")}.`,
    );
  }
  if (rule.definition && labels?.levels.length === 1) {
    const problem = `The label has one class only, ${quote(labels.levels[0])}, so there is nothing to tell apart.`;
    throw new VarblindError("bad-label", `${problem}\nUse rows of at least two classes.`);
  }
  return labels && { labels: Int32Array.from(labels.values), classes: [...labels.levels] };
}

export async function fitBlinder(
  fitted: RuleOnRows,
  plan: Plan,
  blinder: Part<"blinder">,
  run: RunContext,
): Promise<Problem> {
  const { columns, rule, data, predicted, counting, fills } = fitted;
  const fittedRows = fillGaps(data, fills);
  const { partition } = rule;
  const isBriefUse =
    (plan.newRows || plan.keep !== undefined) &&
    plan.goals.every((goal) => "size" in goal && 4 * goal.size < data.columns);
  const context = {
    ...pluginContext(run, plan.seed, "blinder"),
    columns,
    partition,
    groups: predicted.slice(),
    isBriefUse,
  };
  const blinding = await callPlugin(blinder.title, () => blinder.instance.fit(fittedRows, context));
  const guarded = guardBlinding(blinder.title, blinding, data.columns);
  return {
    data,
    fittedRows,
    counting,
    rule,
    blinder: rowBlinder(guarded, findExactValues(fittedRows, partition, blinding), fills),
    columnsOf: plan.variables.map((variable) => variable.columns),
  };
}
