import {
  definePlugin,
  defineRule,
  groupMeans,
  type Matrix,
  nearestCenter,
  type Plugin,
  restoreLinear,
  type SupervisedContext,
  THRESHOLD_OPTION,
} from "@varblind/plugin";
import type { Eigensystem } from "./eigen.ts";
import { ldaRule } from "./lda.ts";
import { LARGEST_QUICK_MATRIX } from "./precision.ts";

async function decompose(symmetric: Matrix): Promise<Eigensystem> {
  return (await import("./eigen.ts")).decompose(symmetric);
}

const plugin: Plugin = definePlugin({
  name: "lda",
  rules: [
    defineRule({
      id: "lda",
      summary: "Linear discriminant analysis.",
      supervised: true,
      options: {
        shrinkage: {
          type: "number",
          minimum: 0,
          maximum: 1,
          default: 0,
          description: "How far to shrink the covariance towards its diagonal.",
        },
        threshold: THRESHOLD_OPTION,
      },
      create: ({ shrinkage, threshold }, { executor }) =>
        ldaRule(shrinkage, threshold, (symmetric) =>
          // A larger matrix takes long enough to hold up Ctrl-C, so it goes to another thread.
          symmetric.rows <= LARGEST_QUICK_MATRIX
            ? decompose(symmetric)
            : (executor.run(plugin, "decompose", symmetric) as Promise<Eigensystem>),
        ),
      restore: restoreLinear,
    }),
    defineRule({
      id: "centroid",
      summary: "The nearest class mean. It recovers a k-means run from its cluster column.",
      supervised: true,
      create: () => ({
        fit: (data, { labels, classes }: SupervisedContext) =>
          nearestCenter(groupMeans(data, labels, classes.length).means, data),
      }),
      restore: restoreLinear,
    }),
  ],
  tasks: { decompose },
});

export default plugin;
