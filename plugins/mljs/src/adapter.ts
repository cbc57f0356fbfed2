import type { Awaitable, Context, OptionValues, Partition, RuleDefinition, SupervisedContext } from "@varblind/core";
import { toRows } from "@varblind/numeric";

/** What the classifiers of ml.js have in common. Classes are the numbers 0…K−1. */
export interface MljsClassifier {
  predict(rows: number[][]): ArrayLike<number>;
}

export interface MljsDefinition extends Pick<RuleDefinition, "id" | "summary" | "options"> {
  train(rows: number[][], labels: number[], options: OptionValues, context: Context): Awaitable<MljsClassifier>;
  /** Rebuilds a classifier from its `toJSON()`. With it, the rule can be saved. */
  // biome-ignore lint/suspicious/noExplicitAny: each classifier has a JSON form of its own.
  load?(json: any): Awaitable<MljsClassifier>;
  /** It measures distances across variables, so their scales matter. */
  readonly usesDistances?: boolean;
}

/** Makes a rule of an ml.js classifier. It sees class numbers only, since several of them misread text labels. */
export function mljsRule({ train, load, usesDistances, ...description }: MljsDefinition): RuleDefinition {
  const toPartition = (classifier: MljsClassifier, groups: number): Partition => ({
    groups,
    usesDistances,
    assign: (rows) => classifier.predict(toRows(rows)),
    get state() {
      return { groups, classifier: JSON.parse(JSON.stringify(classifier)) };
    },
  });
  return {
    ...description,
    supervised: true,
    create: (options) => ({
      fit: async (data, context: SupervisedContext) =>
        toPartition(await train(toRows(data), Array.from(context.labels), options, context), context.classes.length),
    }),
    restore:
      load &&
      (async (state) => {
        // A copy, because ml-knn, for one, links its nodes in place.
        const { groups, classifier } = structuredClone(state) as { groups: number; classifier: unknown };
        return toPartition(await load(classifier), groups);
      }),
  };
}
