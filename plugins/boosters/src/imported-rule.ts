import { range } from "@varblind/numeric";
import { ensemblePartition, matchInputs, type PartitionRule, VarblindError } from "@varblind/plugin";
import { quote } from "@varblind/wording";
import { featureCount, readsOf } from "./features.ts";
import type { ImportedNode, ImportedTrees } from "./imported-trees.ts";
import { codesOf } from "./level-codes.ts";
import { expect } from "./model-file.ts";
import { type Axis, toThresholds } from "./thresholds.ts";

/** A rule whose `fit` learns nothing: it only restates the trees for the data's columns, scale and levels. */
export function importedTreesRule(model: ImportedTrees): PartitionRule {
  const { features, intercepts, classes, tie, handlesGaps } = model;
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
    reads: readsOf(features, (feature) => model.levels?.has(feature) ?? false),
    fit(data, context) {
      const inputs = matchInputs(features, context);
      const categoricals: number[][] = [];
      const axes = inputs.map((input, feature): Axis => {
        const known = model.levels?.get(feature);
        if (!input.levels) {
          if (!known) return { input, column: input.column };
          const problem = `The model reads ${quote(input.name)} as a categorical.`;
          throw new VarblindError("bad-option", `${problem} Name it in --categorical.`);
        }
        const column = data.columns + categoricals.length;
        categoricals.push(input.levels.map((_, level) => input.column + level));
        return { input, column, codes: codesOf(input, known, context.warn) };
      });
      const trees = model.trees.map((tree) => toThresholds(tree, axes));
      const names = classes ?? range(intercepts.length).map(String);
      return {
        ...ensemblePartition({ trees, intercepts, categoricals, tie }, intercepts.length),
        names,
        numbersClasses: true,
        handlesGaps,
      };
    },
  };
}
