import type { EnsembleNode, Problem, TreeNode } from "@varblind/core";

/** The scorers of trees and ensembles recurse once for each level. */
const MAX_DEPTH = 2000;

export function isTooDeep(tree: readonly (TreeNode | EnsembleNode)[]): boolean {
  const depths = new Int32Array(tree.length);
  for (const [at, node] of tree.entries()) {
    if ("left" in node)
      for (const child of [node.left, node.right]) depths[child] = Math.max(depths[child], depths[at] + 1);
  }
  return depths.some((depth) => depth > MAX_DEPTH);
}

/** Splits read columns, while subsets hold variables. */
export function variableOfEachColumn(columnsOf: Problem["columnsOf"]): number[] {
  const variableOf: number[] = [];
  for (const [variable, own] of columnsOf.entries()) for (const column of own) variableOf[column] = variable;
  return variableOf;
}
