// A model that the Python or R package has described: its numbers as they stand in the model, with any scaler before it.
import {
  columnMedians,
  createMatrix,
  linearPartition,
  type Matrix,
  type ModelInput,
  matchInputs,
  type Partition,
  type PartitionRule,
  quote,
  type RuleContext,
  restoreEnsemble,
  restoreLinear,
  VarblindError,
} from "@varblind/plugin";
import { readsOf } from "./features.ts";
import { lastBelowInFloat32, lastUpToInFloat32 } from "./float32.ts";
import { importedTreesRule } from "./imported-rule.ts";
import { type ImportedNode, type ImportedTrees, upTo, walkTree } from "./imported-trees.ts";
import { readLightgbm } from "./lightgbm.ts";
import { expect } from "./model-file.ts";
import { readXgboost } from "./xgboost.ts";

type Numbers = readonly number[];

/** Tables are flat, row by row. */
type Description = {
  /** The columns that it reads, in its order. */
  readonly columns: readonly string[] | number;
  readonly classes: readonly string[];
  /** The model sees (value − shift) / spread. */
  readonly scaler?: { readonly shift: Numbers; readonly spread: Numbers };
  readonly handlesGaps?: boolean;
  /** The levels of the data's categoricals, in the order of their codes. */
  readonly levels?: Readonly<Record<string, readonly string[]>>;
} & (
  | { readonly kind: "linear"; readonly weights: Numbers; readonly intercepts: Numbers }
  | { readonly kind: "centers"; readonly centers: Numbers }
  | { readonly kind: "trees"; readonly trees: readonly Tree[] }
  | { readonly kind: "xgboost" | "lightgbm"; readonly text: string; readonly missing?: number }
);

/** As scikit-learn holds one. A leaf has no child, and a weight for each class. */
interface Tree {
  readonly left: Numbers;
  readonly right: Numbers;
  readonly feature: Numbers;
  /** JSON has null for an infinite one, which only parts the gaps from the numbers. */
  readonly threshold: readonly (number | null)[];
  readonly gapsGoLeft?: Numbers;
  readonly value: Numbers;
}

export function describedRule(bytes: Uint8Array): PartitionRule {
  const model: Description = JSON.parse(new TextDecoder().decode(bytes));
  const rule = model.kind === "linear" || model.kind === "centers" ? linearRule(model) : treesRule(model);
  return { ...rule, fit: (data, context) => rule.fit(data, behindScaler(model, context)) };
}

export function restoreDescribed(state: unknown): Partition {
  return Object.hasOwn(state as object, "ensemble") ? restoreEnsemble(state) : restoreLinear(state);
}

/** The context as if the data had been given in the scaler's units. */
function behindScaler({ scaler, columns: wanted }: Description, context: RuleContext): RuleContext {
  if (!scaler) return context;
  const inputs = asNumbers(matchInputs(wanted, { ...context, warn: () => undefined }));
  const featureAt = new Map(inputs.map(({ column }, feature) => [column, feature]));
  const spreadAt = (column: number): number => scaler.spread[featureAt.get(column) ?? -1] ?? 1;
  const scaled = (value: number, column: number): number =>
    (value - (scaler.shift[featureAt.get(column) ?? -1] ?? 0)) / spreadAt(column);
  const { unscaled } = context;
  return {
    ...context,
    columns: context.columns.map((own, at) => ({
      ...own,
      shift: scaled(own.shift, at),
      spread: own.spread / spreadAt(at),
    })),
    unscaled: { ...unscaled, values: unscaled.values.map((value, at) => scaled(value, at % unscaled.columns)) },
  };
}

function asNumbers(inputs: ModelInput[]): ModelInput[] {
  const other = inputs.find(({ levels, gap }) => levels || gap !== undefined);
  if (other)
    throw new VarblindError(
      "not-applicable",
      `The model reads ${quote(other.name)} as a number, and here it is a category.`,
    );
  return inputs;
}

function treesRule(model: Extract<Description, { kind: "trees" | "xgboost" | "lightgbm" }>): PartitionRule {
  const { columns: features, classes, handlesGaps } = model;
  const read = (): ImportedTrees => {
    if (model.kind !== "trees")
      return (model.kind === "xgboost" ? readXgboost : readLightgbm)(new TextEncoder().encode(model.text), model);
    const trees = model.trees.map((tree) => walkTree(tree.left.length, (at) => nodeOf(tree, at, classes.length)));
    return { features, trees, intercepts: classes.map(() => 0) };
  };
  const imported = read();
  // Before version 3.1, XGBoost does not keep the levels, and takes the codes of whatever data it is given.
  const unnamed = [...(imported.levels?.() ?? [])].flatMap(([feature, known]) => {
    const given = typeof features === "object" && known.length === 0 && model.levels?.[features[feature]];
    return given ? [[feature, given] as const] : [];
  });
  const levels: ImportedTrees["levels"] = (columns) => new Map([...(imported.levels?.(columns) ?? []), ...unnamed]);
  const rule = importedTreesRule({
    ...imported,
    levels,
    features,
    classes: classes.length > 0 ? classes : undefined,
    handlesGaps,
  });
  // XGBoost numbers the classes in place of the user's names, as does any booster that has none.
  const numbersClasses = model.kind === "xgboost" || classes.length === 0;
  return {
    ...rule,
    fit: async (data, context) => ({ ...(await rule.fit(data, context)), numbersClasses }),
  };
}

function nodeOf(
  { left, right, feature, threshold, gapsGoLeft, value }: Tree,
  at: number,
  classes: number,
): ImportedNode {
  if (left[at] < 0) {
    const weights = value.slice(at * classes, (at + 1) * classes);
    const total = weights.reduce((sum, weight) => sum + weight) || 1;
    return { scores: weights.map((weight) => weight / total) };
  }
  // The value is rounded to single precision, and the threshold is not.
  const cut = threshold[at] ?? Infinity;
  const last = Math.fround(cut) > cut ? lastBelowInFloat32(cut) : lastUpToInFloat32(cut);
  return { ...upTo(last), feature: feature[at], gapsGoLeft: gapsGoLeft?.[at] === 1, left: left[at], right: right[at] };
}

function linearRule(model: Extract<Description, { kind: "linear" | "centers" }>): PartitionRule {
  const { columns, classes } = model;
  const table = model.kind === "linear" ? model.weights : model.centers;
  const fit = (data: Matrix, context: RuleContext): Partition => {
    const inputs = asNumbers(matchInputs(columns, context));
    // With two classes there is one score, which is the second's lead.
    const first = model.kind === "linear" && table.length === inputs.length ? 1 : 0;
    expect(table.length === (classes.length - first) * inputs.length, "the weights");
    // Measured from the medians, scores lose no digits to a far origin.
    const origin = columnMedians(data);
    const weights = createMatrix(classes.length, data.columns);
    const intercepts = classes.map((_, group) => (model.kind === "linear" && model.intercepts[group - first]) || 0);
    for (let group = first; group < classes.length; group++) {
      for (const [feature, { column, shift, spread }] of inputs.entries()) {
        const [own, atOrigin] = [table[(group - first) * inputs.length + feature], origin[column] * spread + shift];
        const weight = model.kind === "linear" ? own : own - atOrigin;
        weights.values[group * data.columns + column] = weight * spread;
        intercepts[group] += model.kind === "linear" ? weight * atOrigin : -(weight * weight) / 2;
      }
    }
    return { ...linearPartition({ weights, intercepts, origin }, data), names: classes };
  };
  return { reads: readsOf(columns), isTrained: true, fit };
}
