import type { Matrix } from "@varblind/numeric";
import { formatCount, quote } from "@varblind/wording";
import type { EnsembleForm, EnsembleNode, GroupRegressionForm, Partition, TreeNode } from "../contracts/index.ts";
import { MAX_GROUPS } from "../data/limits.ts";

/** What is wrong with a fitted rule or the forms that it declares, if anything. */
export function partitionFault(partition: Partition, columns: number): string | undefined {
  if (typeof partition?.assign !== "function") return 'the fitted rule has no method "assign"';
  const { groups, names, linear, tree, ensemble, vote } = partition;
  if (!isIndex(groups - 1, MAX_GROUPS + (partition.otherGroup === undefined ? 0 : 1))) {
    return `"groups" must be a whole number from 1 to ${formatCount(MAX_GROUPS)}, not ${quote(groups)}`;
  }
  if (names && (names.length !== groups || new Set(names).size < groups || names.some((n) => typeof n !== "string"))) {
    return `"names" must hold ${groups} different texts`;
  }
  if (linear) {
    const { weights, intercepts, origin } = linear;
    const soundWeights = Array.isArray(weights)
      ? weights.length === groups && weights.every((row) => isFiniteList(row, columns))
      : isFiniteList((weights as Matrix | undefined)?.values, groups * columns);
    if (!soundWeights || !isFiniteList(intercepts, groups) || (origin && !isFiniteList(origin, columns))) {
      return `"linear" must hold a ${groups} × ${columns} matrix of finite weights, and ${groups} intercepts`;
    }
  }
  if (tree && !isSoundTree(tree, columns, (leaf) => "group" in leaf && isIndex(leaf.group, groups))) {
    return '"tree" must hold leaves of known groups, and splits on known columns whose children follow them';
  }
  const soundVote =
    vote?.points?.columns === columns &&
    vote.labels?.length === vote.points.rows &&
    Array.from(vote.labels).every((label) => isIndex(label, groups));
  if (vote && !(soundVote && isIndex(vote.k - 1, vote.points.rows))) {
    return `"vote" must hold points of ${columns} columns, a label for each, and a k of at most their number`;
  }
  return ensemble && ensembleFault(ensemble, groups, columns);
}

function isSoundTree<Node extends TreeNode | EnsembleNode>(
  tree: readonly Node[],
  columns: number,
  isLeaf: (node: Node) => boolean,
): boolean {
  const isSplit = (node: TreeNode | EnsembleNode, at: number): boolean =>
    !("group" in node || "scores" in node) &&
    isIndex(node.column, columns) &&
    Number.isFinite(node.threshold) &&
    [node.left, node.right].every((child) => child > at && isIndex(child, tree.length));
  return tree?.length > 0 && tree.every((node, at) => isLeaf(node) || isSplit(node, at));
}

export function ensembleFault(
  { trees, intercepts, categoricals = [], tie = 0 }: EnsembleForm,
  groups: number,
  columns: number,
): string | undefined {
  const isLeaf = (node: EnsembleNode): boolean => "scores" in node && isFiniteList(node.scores, groups);
  const isSound =
    trees?.length > 0 &&
    trees.every((tree) => isSoundTree(tree, columns + categoricals.length, isLeaf)) &&
    categoricals.every((levels) => levels.length > 0 && levels.every((column) => isIndex(column, columns))) &&
    isFiniteList([tie], 1) &&
    (!intercepts || isFiniteList(intercepts, groups));
  return isSound
    ? undefined
    : `"ensemble" must hold trees whose leaves have ${groups} finite scores, and splits on known columns whose children follow them`;
}

export function isSoundGroupRegression(
  { shares, means, vectors, ridges }: GroupRegressionForm,
  columns: number,
): boolean {
  return (
    isFiniteList(shares, means?.rows) &&
    isFiniteList(means?.values, means?.rows * columns) &&
    isFiniteList(vectors?.values, columns * vectors?.columns) &&
    isFiniteList(ridges, columns) &&
    [shares, ridges].every((list) => Array.from(list).every((value) => value > 0))
  );
}

export function isIndex(value: unknown, count: number): boolean {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;
}

export function isFiniteList(values: ArrayLike<number> | undefined, length: number): boolean {
  if (values?.length !== length) return false;
  for (let at = 0; at < length; at++) if (!Number.isFinite(values[at])) return false;
  return true;
}
