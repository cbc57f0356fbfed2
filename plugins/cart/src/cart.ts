import {
  argMax,
  dealFolds,
  type Matrix,
  type Partition,
  type PartitionRule,
  range,
  type SupervisedContext,
  type TreeForm,
  withThreshold,
} from "@varblind/plugin";
import { type GrownNode, type Limits, TreeGrower } from "./grow.ts";
import { complexitiesFor, prune } from "./prune.ts";

const FOLDS = 10;

export function cartRule(given: number | undefined, limits: Limits, threshold?: number): PartitionRule {
  return {
    async fit(data, context: SupervisedContext) {
      const { labels, classes, pause } = context;
      const handicaps = withThreshold(
        classes.map(() => 0),
        threshold,
        (share) => 2 * share - 1 + 1e-12,
      );
      const grower = await TreeGrower.create(data, labels, classes.length, pause);
      const full = await grower.grow(
        labels.map(() => 1),
        limits,
        pause,
      );
      const complexity = given ?? (await crossValidate(complexitiesFor(full), grower, data, limits, context));
      const groupOf = ({ counts, group, errors }: GrownNode): number =>
        argMax(handicaps.map((handicap, label) => handicap + counts[label] / (counts[group] + errors)));
      const tree = prune(
        threshold === undefined ? full : full.map((node) => ({ ...node, group: groupOf(node) })),
        complexity,
      );
      return {
        ...treePartition(tree, classes.length),
        figures: { leaves: (tree.length + 1) / 2 },
        chosen: { complexity },
      };
    },
  };
}

/** A tie goes to the larger tree, so a split is pruned only where held-out rows show that it does harm. */
async function crossValidate(
  complexities: readonly number[],
  grower: TreeGrower,
  data: Matrix,
  limits: Limits,
  { labels, random, pause }: SupervisedContext,
): Promise<number> {
  const folds = Math.min(FOLDS, data.rows);
  const foldOf = dealFolds(random, labels, folds);
  const correct = complexities.map(() => 0);
  for (let fold = 0; fold < folds; fold++) {
    const grown = await grower.grow(
      foldOf.map((own) => Number(own !== fold)),
      limits,
      pause,
    );
    const heldOut = range(data.rows).filter((row) => foldOf[row] === fold);
    for (const [at, complexity] of complexities.entries()) {
      const tree = prune(grown, complexity);
      for (const row of heldOut) if (descend(tree, data, row) === labels[row]) correct[at]++;
      await pause();
    }
  }
  return complexities[argMax(correct)];
}

export function treePartition(tree: TreeForm, groups: number): Partition {
  return {
    groups,
    tree,
    state: { groups, tree },
    work: 20 + 12 * Math.log2(tree.length),
    assign: (rows) => new Int32Array(rows.rows).map((_, row) => descend(tree, rows, row)),
  };
}

function descend(tree: TreeForm, { columns, values }: Matrix, row: number): number {
  let node = tree[0];
  while (!("group" in node))
    node = tree[values[row * columns + node.column] <= node.threshold ? node.left : node.right];
  return node.group;
}
