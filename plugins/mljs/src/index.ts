import { definePlugin, option, type Plugin, plural, say, VarblindError } from "@varblind/plugin";
import { type MljsClassifier, mljsRule } from "./adapter.ts";

export { mljsRule };

/**
 * ml-cart's time grows with the square of the rows, and it cannot pause. Beyond some 0.3 s it goes to another thread.
 */
const MOST_WORK_ON_THIS_THREAD = 2e6;

interface TreeJob {
  readonly rows: number[][];
  readonly labels: number[];
  readonly options: object;
}

/** Gives the tree as JSON, which can cross between threads. */
async function growTree({ rows, labels, options }: TreeJob): Promise<unknown> {
  const { DecisionTreeClassifier } = await import("ml-cart");
  const tree = new DecisionTreeClassifier(options);
  tree.train(rows, labels);
  return JSON.parse(JSON.stringify(tree));
}

async function loadTree(json: unknown): Promise<MljsClassifier> {
  return (await import("ml-cart")).DecisionTreeClassifier.load(json);
}

const plugin: Plugin = definePlugin({
  name: "mljs",
  rules: [
    mljsRule({
      id: "ml-knn",
      summary: "Nearest neighbours as the package ml-knn finds them. The rule knn is faster.",
      options: { k: { type: "integer", minimum: 1, default: 5, description: "How many rows vote." } },
      usesDistances: true,
      async train(rows, labels, { k }) {
        if (k > rows.length) {
          const problem = `ml-knn: k = ${k} is more than the ${plural(rows.length, "row")} that can vote.`;
          throw new VarblindError("bad-option", say`${problem} Use a smaller ${option("k")}.`);
        }
        const { default: KNN } = await import("ml-knn");
        return new KNN(rows, labels, { k });
      },
      load: async (json) => (await import("ml-knn")).default.load(json),
    }),
    mljsRule({
      id: "ml-cart",
      summary: "A tree as the package ml-cart grows it. The rule cart is faster, and prunes.",
      options: {
        maxDepth: {
          type: "integer",
          minimum: 1,
          description: "The most splits from root to leaf. Without it, no limit.",
        },
        minNumSamples: { type: "integer", minimum: 1, default: 3, description: "A node of so few rows is not split." },
        gainThreshold: {
          type: "number",
          minimum: 0,
          default: 0.01,
          description: "The Gini gain that a split must exceed.",
        },
      },
      async train(rows, labels, options, _context, { executor }) {
        const job = { rows, labels, options };
        const isLong = rows.length ** 2 * rows[0].length > MOST_WORK_ON_THIS_THREAD;
        return loadTree(await (isLong ? executor.run(plugin, "growTree", job) : growTree(job)));
      },
      load: loadTree,
    }),
  ],
  tasks: { growTree },
});

export default plugin;
