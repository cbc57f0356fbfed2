import { CLUSTERS_OPTION, definePlugin, defineRule, type Plugin, restoreLinear } from "@varblind/plugin";
import { kmeansRule } from "./kmeans.ts";

const restarts = { type: "integer", minimum: 1, description: "How many starts to take the best of." } as const;

const plugin: Plugin = definePlugin({
  name: "kmeans",
  rules: [
    defineRule({
      id: "kmeans",
      summary: "Clusters around the nearest of k means.",
      options: { k: CLUSTERS_OPTION, restarts: { ...restarts, default: 10 } },
      create: ({ k, restarts }) => kmeansRule({ k, restarts }),
      restore: restoreLinear,
    }),
    defineRule({
      id: "trimmed-kmeans",
      summary: "k-means that leaves out the rows farthest from their centre.",
      options: {
        k: CLUSTERS_OPTION,
        trim: {
          type: "number",
          minimum: 0,
          exclusiveMaximum: 1,
          default: 0.1,
          description: "The share of rows to leave out.",
        },
        restarts: { ...restarts, default: 50 },
      },
      create: ({ k, restarts, trim }) => kmeansRule({ k, restarts, trim }),
      restore: restoreLinear,
    }),
  ],
});

export default plugin;
