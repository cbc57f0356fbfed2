import { isFiniteList, isIndex } from "./checks.ts";
import type { Form } from "./form.ts";

/** A row starts at node 0. */
export type TreeForm = readonly TreeNode[];

/** A leaf, or a split that sends values up to `threshold` to the node `left`. Children come after their parent. */
export type TreeNode = { readonly group: number } | Split;

type Split = { readonly column: number; readonly threshold: number; readonly left: number; readonly right: number };

/** A row goes to the group k with the highest sum of intercepts[k] and its leaves' scores[k], less k · tie. */
export interface EnsembleForm {
  /** Each as a `TreeForm`, but with a score for every group in its leaves. */
  readonly trees: readonly (readonly EnsembleNode[])[];
  readonly intercepts?: ArrayLike<number>;
  /** Further columns for splits to read, after the matrix's own: each is the position of the largest of these columns. */
  readonly categoricals?: readonly (readonly number[])[];
  /** By default 1e-9 times the largest score in a leaf. */
  readonly tie?: number;
}

/** A gap goes left, unless the split has `gapsGoRight`. */
export type EnsembleNode = { readonly scores: ArrayLike<number> } | (Split & { readonly gapsGoRight?: boolean });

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

export const tree: Form<TreeForm> = {
  fault: (nodes, columns, groups) =>
    isSoundTree(nodes, columns, (leaf) => "group" in leaf && isIndex(leaf.group, groups))
      ? undefined
      : "leaves of known groups, and splits on known columns whose children follow them",
};

export const ensemble: Form<EnsembleForm> = {
  fault({ trees, intercepts, categoricals = [], tie = 0 }, columns, groups) {
    const isLeaf = (node: EnsembleNode): boolean => "scores" in node && isFiniteList(node.scores, groups);
    const isSound =
      trees?.length > 0 &&
      trees.every((nodes) => isSoundTree(nodes, columns + categoricals.length, isLeaf)) &&
      categoricals.every((levels) => levels.length > 0 && levels.every((column) => isIndex(column, columns))) &&
      isFiniteList([tie], 1) &&
      (!intercepts || isFiniteList(intercepts, groups));
    const parts = `trees whose leaves have ${groups} finite scores, and splits on known columns whose children follow them`;
    return isSound ? undefined : parts;
  },
};
