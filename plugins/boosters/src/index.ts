import { definePlugin, defineRule, type Plugin, type RuleDefinition, restoreEnsemble } from "@varblind/plugin";
import { type ImportedTrees, importedTreesRule } from "./imported-trees.ts";
import { readLightgbm } from "./lightgbm.ts";
import { readModelFile } from "./model-file.ts";
import { readXgboost } from "./xgboost.ts";

export * from "./float32.ts";
export * from "./imported-trees.ts";
export * from "./model-file.ts";

function boosterRule(name: string, saving: string, read: (bytes: Uint8Array) => ImportedTrees): RuleDefinition {
  const format = { name, howToSave: `In Python, save it with ${saving}.` };
  return defineRule({
    id: name.toLowerCase(),
    summary: `A classifier that you trained with ${name}.`,
    options: { from: { type: "file", required: true, description: `What ${saving} writes.` } },
    create: ({ from }) => readModelFile(from, format, (bytes) => importedTreesRule(read(bytes))),
    restore: restoreEnsemble,
  });
}

const plugin: Plugin = definePlugin({
  name: "varblind-boosters",
  rules: [
    boosterRule("XGBoost", 'model.save_model("model.json")', readXgboost),
    boosterRule("LightGBM", 'model.booster_.save_model("model.txt")', readLightgbm),
  ],
});

export default plugin;
