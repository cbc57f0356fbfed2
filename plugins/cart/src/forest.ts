import {
  type EnsembleNode,
  ensemblePartition,
  type PartitionRule,
  randomBelow,
  type SupervisedContext,
  withThreshold,
} from "@varblind/plugin";
import { type GrownNode, TreeGrower } from "./grow.ts";

/** Full trees on bootstrap samples, with √p candidate columns a split. The highest mean class share wins. */
export function forestRule(count: number, threshold?: number): PartitionRule {
  return {
    async fit(data, { labels, classes, random, pause }: SupervisedContext) {
      const intercepts = withThreshold(
        classes.map(() => 0),
        threshold,
        (share) => count * (2 * share - 1),
      );
      const grower = await TreeGrower.create(data, labels, classes.length, pause);
      const candidates = { count: Math.floor(Math.sqrt(data.columns)), random };
      const trees: EnsembleNode[][] = [];
      while (trees.length < count) {
        const weights = new Int32Array(data.rows);
        for (let draw = 0; draw < data.rows; draw++) weights[randomBelow(random, data.rows)]++;
        trees.push((await grower.grow(weights, { maxDepth: Infinity, minLeaf: 1, candidates }, pause)).map(toNode));
      }
      return ensemblePartition({ trees, intercepts }, classes.length);
    },
  };
}

function toNode({ split, counts, group, errors }: GrownNode): EnsembleNode {
  return split ?? { scores: Array.from(counts, (count) => count / (counts[group] + errors)) };
}
