import {
  definePlugin,
  defineRule,
  type Plugin,
  type RuleDefinition,
  restoreEnsemble,
  THRESHOLD_OPTION,
} from "@varblind/plugin";
import type { BoosterOptions } from "./boosting.ts";
import { describedRule, restoreDescribed } from "./described.ts";
import { importedTreesRule } from "./imported-rule.ts";
import type { ImportedTrees } from "./imported-trees.ts";
import { readLightgbm } from "./lightgbm.ts";
import { readModelFile } from "./model-file.ts";
import { readXgboost } from "./xgboost.ts";

// For the rule onnx, which imports trees too.
export { withoutProbabilities } from "./boosting.ts";
export { type Features, featureCount, readsOf } from "./features.ts";
export { lastBelowInFloat32, lastUpToInFloat32 } from "./float32.ts";
export { importedTreesRule } from "./imported-rule.ts";
export { type ImportedNode, upTo, walkTree } from "./imported-trees.ts";
export { checkNumbers, numberOf } from "./level-codes.ts";
export { expect, readModelFile, Unusable } from "./model-file.ts";

function boosterRule(
  name: string,
  saving: string,
  read: (bytes: Uint8Array, options: BoosterOptions) => ImportedTrees,
  options?: RuleDefinition["options"],
): RuleDefinition {
  const format = { name, howToSave: `In Python, save it with ${saving}.` };
  return defineRule({
    id: name.toLowerCase(),
    summary: `A classifier that you trained with ${name}.`,
    options: {
      from: { type: "file", required: true, description: `What ${saving} writes.` },
      threshold: THRESHOLD_OPTION,
      ...options,
    },
    create: ({ from, ...others }) => readModelFile(from, format, (bytes) => importedTreesRule(read(bytes, others))),
    restore: restoreEnsemble,
  });
}

const plugin: Plugin = definePlugin({
  name: "varblind-boosters",
  rules: [
    boosterRule("XGBoost", 'model.save_model("model.json")', readXgboost, {
      missing: {
        type: "number",
        role: "gap",
        description: "A value that meant a gap in training, as 0 does in a sparse matrix.",
      },
    }),
    boosterRule("LightGBM", 'model.booster_.save_model("model.txt")', readLightgbm),
    defineRule({
      id: "described",
      summary: "A fitted model that the Python or R package has described. They choose this rule for you.",
      options: {
        from: { type: "file", required: true, description: "The description." },
      },
      create: ({ from }) =>
        readModelFile(from, { name: "described", howToSave: "Pass the model itself from Python or R." }, describedRule),
      restore: restoreDescribed,
    }),
  ],
});

export default plugin;
