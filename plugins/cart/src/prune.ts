import type { TreeForm, TreeNode } from "@varblind/plugin";
import type { GrownNode } from "./grow.ts";

/**
 * The smallest subtree with the least errors + α · leaves (Breiman and others 1984). As in rpart, α is `complexity`
 * times the root's errors. At 0 nothing is pruned.
 */
export function prune(tree: readonly GrownNode[], complexity: number): TreeForm {
  const alpha = complexity * tree[0].errors;
  const costs = new Float64Array(tree.length);
  const keepsSplit = new Uint8Array(tree.length);
  for (let at = tree.length - 1; at >= 0; at--) {
    const { errors, split } = tree[at];
    const asSplit = split ? costs[split.left] + costs[split.right] : Infinity;
    if (split && (complexity === 0 || asSplit < errors + alpha - 1e-9)) keepsSplit[at] = 1;
    costs[at] = Math.min(asSplit, errors + alpha);
  }
  const reached = [0];
  const pruned: TreeNode[] = [];
  for (const at of reached) {
    const { group, split } = tree[at];
    if (split && keepsSplit[at] === 1) {
      pruned.push({ ...split, left: reached.length, right: reached.length + 1 });
      reached.push(split.left, split.right);
    } else {
      pruned.push({ group });
    }
  }
  return pruned;
}

/** 0, and then steps of √2 from a quarter of an error a leaf up to where only the root is left. */
export function complexitiesFor(tree: readonly GrownNode[]): number[] {
  const complexities = [0];
  for (let next = 0.25 / tree[0].errors; next < Math.SQRT2; next *= Math.SQRT2) {
    complexities.push(Number(next.toPrecision(2)));
  }
  return complexities;
}
