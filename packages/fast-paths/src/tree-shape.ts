import {
  type EnsembleNode,
  type FlatTrees,
  LEAF,
  type Problem,
  sideOf,
  type TreeForm,
  type TreeNode,
} from "@varblind/core";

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

export function columnsRead(tree: TreeForm): number[] {
  return [...new Set(tree.flatMap((node) => ("left" in node ? node.column : [])))];
}

/** For each node, the variable that it reads, or LEAF. */
export function variablesAt({ columns }: FlatTrees, variableOf: readonly number[]): Int32Array {
  return columns.map((column) => (column === LEAF ? LEAF : variableOf[column]));
}

/** For each split, the child that rows take if its column is blinded. */
export function blindChildren({ columns, thresholds, links }: FlatTrees, constants: Float64Array): Int32Array {
  return columns.map((column, node) => links[3 * node + sideOf(constants[column], thresholds[node])]);
}
