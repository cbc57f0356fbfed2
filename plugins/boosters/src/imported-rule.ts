import {
  columnOf,
  ensemblePartition,
  listSome,
  type ModelInput,
  matchInputs,
  option,
  type PartitionRule,
  quote,
  type RuleContext,
  range,
  say,
  VarblindError,
} from "@varblind/plugin";
import { featureCount, readsOf } from "./features.ts";
import type { ColumnValues, ImportedNode, ImportedTrees } from "./imported-trees.ts";
import { codesOf } from "./level-codes.ts";
import { expect } from "./model-file.ts";
import { warnOfOtherUnits } from "./other-units.ts";
import { type Axis, toThresholds } from "./thresholds.ts";

/** A rule whose `fit` learns nothing: it only restates the trees for the data's columns, scale and levels. */
export function importedTreesRule(model: ImportedTrees): PartitionRule {
  const { features, intercepts, classes, tie, handlesGaps, warning } = model;
  const stated = model.levels?.();
  const count = featureCount(features);
  const isSound = (node: ImportedNode): boolean =>
    "scores" in node
      ? node.scores.length === intercepts.length
      : Number.isInteger(node.feature) && node.feature >= 0 && node.feature < count;
  expect(
    model.trees.length > 0 && model.trees.every((tree) => tree.every(isSound)) && intercepts.every(Number.isFinite),
    "a node",
  );
  return {
    reads: readsOf(features, (feature) => stated?.get(feature)),
    handlesGaps,
    isTrained: true,
    fit(data, context) {
      const inputs = matchInputs(features, context);
      const levels = model.levels?.(inputs.map((input) => columnValues(input, context)));
      if (warning) context.warn(...warning);
      const categoricals: number[][] = [];
      const axes = inputs.map((input, feature): Axis => {
        const known = levels?.get(feature);
        if (!input.levels) {
          if (!known) return { input, column: input.column };
          const problem = stated?.has(feature)
            ? `The model reads ${quote(input.name)} as a categorical.`
            : `The model does not tell which column has the levels ${listSome(known.map(quote))}. By the data it is ${quote(input.name)}, as an ordered categorical.`;
          throw new VarblindError("bad-option", say`${problem} Give ${option("categorical", input.name)}.`);
        }
        const column = data.columns + categoricals.length;
        categoricals.push(input.levels.map((_, level) => input.column + level));
        return { input, column, codes: codesOf(input, known, context.warn) };
      });
      warnOfOtherUnits(model, axes, context);
      const trees = model.trees.map((tree) => toThresholds(tree, axes));
      const names = classes ?? range(intercepts.length).map(String);
      return {
        ...ensemblePartition({ trees, intercepts, categoricals, tie }, intercepts.length),
        names,
        numbersClasses: true,
      };
    },
  };
}

function columnValues({ name, levels, column }: ModelInput, context: RuleContext): ColumnValues {
  let values = levels;
  const numbers = (): number[] => [...new Set(columnOf(context.unscaled, column))].filter(Number.isFinite);
  return { name, isCategorical: levels !== undefined, values: () => (values ??= numbers().slice(0, 1000).map(String)) };
}
