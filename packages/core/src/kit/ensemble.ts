import { argMax, type Matrix } from "@varblind/numeric";
import type { EnsembleForm, EnsembleNode, Partition, TreeNode } from "../contracts/index.ts";
import { formFault, RULE_FORMS } from "../forms/index.ts";

/** In place of the column that a node reads. */
export const LEAF = -1;

/** Which of a split's three children a value takes: 0 for a gap, 1 for the left and 2 for the right. It has no branch. */
export function sideOf(value: number, threshold: number): number {
  return +(value <= threshold) + 2 * +(value > threshold);
}

/** Trees in typed arrays, with all their nodes numbered in one series. */
export class FlatTrees {
  readonly roots: Int32Array;
  readonly columns: Int32Array;
  readonly thresholds: Float64Array;
  /** Three for each node: a split's children, as `sideOf` numbers them. The first of a leaf is its group, if it has one. */
  readonly links: Int32Array;

  constructor(trees: readonly (readonly (TreeNode | EnsembleNode)[])[]) {
    const count = trees.reduce((nodes, tree) => nodes + tree.length, 0);
    this.roots = new Int32Array(trees.length);
    this.columns = new Int32Array(count).fill(LEAF);
    this.thresholds = new Float64Array(count);
    this.links = new Int32Array(3 * count);
    let at = 0;
    for (const [index, tree] of trees.entries()) {
      const root = at;
      this.roots[index] = root;
      for (const node of tree) {
        if ("group" in node) {
          this.links[3 * at] = node.group;
        } else if (!("scores" in node)) {
          this.columns[at] = node.column;
          this.thresholds[at] = node.threshold;
          this.links[3 * at] = root + ("gapsGoRight" in node && node.gapsGoRight ? node.right : node.left);
          this.links[3 * at + 1] = root + node.left;
          this.links[3 * at + 2] = root + node.right;
        }
        at++;
      }
    }
  }
}

/** The links of its leaves are where their terms start and end. */
export class FlatEnsemble extends FlatTrees {
  /** Each is lowered by its group's index times the tie step, so that a tie goes to the lowest index. */
  readonly intercepts: Float64Array;
  readonly categoricals: readonly (readonly number[])[];
  /** A term is a score other than 0, for one group. */
  private readonly termGroups: Int32Array;
  private readonly termScores: Float64Array;

  constructor({ trees, intercepts, categoricals = [], tie }: EnsembleForm, groups: number) {
    super(trees);
    this.categoricals = categoricals;
    const [termGroups, termScores]: number[][] = [[], []];
    for (const [index, tree] of trees.entries()) {
      for (let at = 0, link = 3 * this.roots[index]; at < tree.length; at++, link += 3) {
        const node = tree[at];
        if (!("scores" in node)) continue;
        this.links[link] = termGroups.length;
        for (let group = 0; group < groups; group++) {
          if (node.scores[group] === 0) continue;
          termGroups.push(group);
          termScores.push(node.scores[group]);
        }
        this.links[link + 1] = termGroups.length;
      }
    }
    this.termGroups = Int32Array.from(termGroups);
    this.termScores = Float64Array.from(termScores);
    const step = tie ?? 1e-9 * (termScores.reduce((most, score) => Math.max(most, Math.abs(score)), 0) || 1);
    this.intercepts = new Float64Array(groups).map((_, group) => (intercepts?.[group] ?? 0) - group * step);
  }

  /** The rows with a further column for each categorical. */
  extend(rows: Matrix): Matrix {
    const { categoricals } = this;
    if (categoricals.length === 0) return rows;
    const columns = rows.columns + categoricals.length;
    const values = new Float64Array(rows.rows * columns);
    for (let row = 0, start = 0; row < rows.rows; row++, start += columns) {
      values.set(rows.values.subarray(row * rows.columns, (row + 1) * rows.columns), start);
      for (const [at, levels] of categoricals.entries()) {
        values[start + rows.columns + at] = largestLevel(levels.map((column) => values[start + column]));
      }
    }
    return { rows: rows.rows, columns, values };
  }

  /** Adds a leaf's scores (`sign` 1) or takes them off (−1). */
  addLeaf(leaf: number, sign: number, scores: Float64Array): void {
    const { links, termGroups, termScores } = this;
    for (let term = links[3 * leaf]; term < links[3 * leaf + 1]; term++)
      scores[termGroups[term]] += sign * termScores[term];
  }

  assign(given: Matrix): Int32Array {
    const { roots, columns, thresholds, links } = this;
    const { rows, columns: width, values } = this.extend(given);
    const scores = this.intercepts.slice();
    return new Int32Array(rows).map((_, row) => {
      scores.set(this.intercepts);
      for (let tree = 0; tree < roots.length; tree++) {
        let node = roots[tree];
        while (columns[node] !== LEAF)
          node = links[3 * node + sideOf(values[row * width + columns[node]], thresholds[node])];
        this.addLeaf(node, 1, scores);
      }
      return argMax(scores);
    });
  }
}

/** The position of a categorical's largest share, or NaN where it is missing. */
export function largestLevel(shares: ArrayLike<number>): number {
  return Number.isNaN(shares[0]) ? Number.NaN : argMax(shares);
}

/** About how many splits a row passes in all the trees. */
export function ensembleDepth({ trees }: EnsembleForm): number {
  return trees.reduce((total, tree) => total + Math.log2(tree.length), 0);
}

/** The whole of a rule from its trees: assignment, the fast paths and the state. Lists in the form must be arrays. */
export function ensemblePartition(ensemble: EnsembleForm, groups: number): Partition {
  const fault = formFault(RULE_FORMS, { ensemble }, Infinity, groups);
  if (fault) throw new Error(fault);
  const flat = new FlatEnsemble(ensemble, groups);
  return {
    groups,
    ensemble,
    state: { groups, ensemble },
    work: 50 + 6 * ensembleDepth(ensemble),
    assign: (rows) => flat.assign(rows),
  };
}

/** The `restore` of every rule that is built on `ensemblePartition`. */
export function restoreEnsemble(state: unknown): Partition {
  const { ensemble, groups } = state as { ensemble: EnsembleForm; groups: number };
  return ensemblePartition(ensemble, groups);
}
