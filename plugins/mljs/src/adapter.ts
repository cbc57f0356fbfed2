import {
  type Awaitable,
  type Context,
  type OptionValues,
  type Partition,
  type RuleDefinition,
  type Services,
  type SupervisedContext,
  sliceRows,
  toRows,
} from "@varblind/plugin";

/** ml-knn takes up to 20 ms for a row, and Ctrl-C has to get through in between. */
const ROWS_PER_CALL = 16;

/** What the classifiers of ml.js have in common. Classes are the numbers 0…K−1. */
export interface MljsClassifier {
  predict(rows: number[][]): ArrayLike<number>;
}

export interface MljsDefinition extends Pick<RuleDefinition, "id" | "summary" | "options"> {
  train(
    rows: number[][],
    labels: number[],
    options: OptionValues,
    context: Context,
    services: Services,
  ): Awaitable<MljsClassifier>;
  /** Rebuilds a classifier from its `toJSON()`. With it, the rule can be saved. */
  // biome-ignore lint/suspicious/noExplicitAny: each classifier has a JSON form of its own.
  load?(json: any): Awaitable<MljsClassifier>;
  /** It measures distances across variables, so their scales matter. */
  readonly usesDistances?: boolean;
}

/** Makes a rule of an ml.js classifier. It sees class numbers only, since several of them misread text labels. */
export function mljsRule({ train, load, usesDistances, ...description }: MljsDefinition): RuleDefinition {
  const toPartition = (classifier: MljsClassifier, groups: number, pause?: () => Promise<void>): Partition => ({
    groups,
    usesDistances,
    async assign(rows) {
      const assigned: number[] = [];
      for (let start = 0; start < rows.rows; start += ROWS_PER_CALL) {
        assigned.push(...Array.from(classifier.predict(toRows(sliceRows(rows, start, start + ROWS_PER_CALL)))));
        await pause?.();
      }
      return assigned;
    },
    get state() {
      return { groups, classifier: JSON.parse(JSON.stringify(classifier)) };
    },
  });
  return {
    ...description,
    supervised: true,
    create: (options, services) => ({
      async fit(data, context: SupervisedContext) {
        const classifier = await train(toRows(data), Array.from(context.labels), options, context, services);
        return toPartition(classifier, context.classes.length, context.pause);
      },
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
