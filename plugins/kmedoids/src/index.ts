import { CLUSTERS_OPTION, definePlugin, defineRule, matrixIn, type Plugin, restoreLinear } from "@varblind/plugin";
import { kmedoidsRule, manhattanPartition } from "./kmedoids.ts";

const plugin: Plugin = definePlugin({
  name: "kmedoids",
  rules: [
    defineRule({
      id: "kmedoids",
      summary: "Clusters around the nearest of k typical rows.",
      options: {
        k: CLUSTERS_OPTION,
        metric: { enum: ["euclidean", "manhattan"], default: "euclidean", description: "How distance is measured." },
      },
      create: ({ k, metric }) => kmedoidsRule(k, metric),
      restore: (state, { metric }) =>
        metric === "manhattan"
          ? manhattanPartition(matrixIn((state as { medoids: unknown }).medoids, "medoids"))
          : restoreLinear(state),
    }),
  ],
});

export default plugin;
