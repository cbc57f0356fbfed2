import {
  definePlugin,
  defineRule,
  type Plugin,
  restoreEnsemble,
  THRESHOLD_OPTION,
  type TreeForm,
} from "@varblind/plugin";
import { cartRule, treePartition } from "./cart.ts";
import { forestRule } from "./forest.ts";

const plugin: Plugin = definePlugin({
  name: "cart",
  rules: [
    defineRule({
      id: "cart",
      summary: "A classification tree, grown in full and then pruned.",
      supervised: true,
      options: {
        complexity: {
          type: "number",
          minimum: 0,
          description: "The price of a leaf, as rpart's cp; 0 keeps the full tree. Without it, by cross-validation.",
        },
        maxDepth: {
          type: "integer",
          minimum: 1,
          description: "The most splits from root to leaf. Without it, no limit.",
        },
        minLeaf: { type: "integer", minimum: 1, default: 1, description: "The fewest rows in a leaf." },
        threshold: THRESHOLD_OPTION,
      },
      create: ({ complexity, maxDepth = Infinity, minLeaf, threshold }) =>
        cartRule(complexity, { maxDepth, minLeaf }, threshold),
      restore(state) {
        // The core checks every tree that a partition declares, so a damaged one goes no further.
        const { tree, groups } = state as { tree: TreeForm; groups: number };
        return treePartition(tree, groups);
      },
    }),
    defineRule({
      id: "random-forest",
      summary: "Many full trees, each on a resample. It memorises its rows, so ask for a target on new rows.",
      supervised: true,
      options: {
        trees: { type: "integer", minimum: 1, maximum: 10_000, default: 100, description: "How many trees." },
        threshold: THRESHOLD_OPTION,
      },
      create: ({ trees, threshold }) => forestRule(trees, threshold),
      restore: restoreEnsemble,
    }),
  ],
});

export default plugin;
