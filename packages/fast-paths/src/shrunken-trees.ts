import { type FlatEnsemble, LEAF, type Problem, sideOf } from "@varblind/core";
import { blindChildren, variableOfEachColumn, variablesAt } from "./tree-shape.ts";

/** Trees without their splits on blinded variables. A node n ≥ 0 is a split here, and n < 0 the ensemble's leaf ~n. */
export class ShrunkenTrees {
  /** The splits of the base's trees, and after them those of the changed ones. */
  readonly columns: Int32Array;
  readonly thresholds: Float64Array;
  readonly children: Int32Array;
  private used = 0;
  private usedByBase = 0;
  /** For each node of the ensemble: the variable that it reads, and the child that blinded rows take. */
  private readonly variableAt: Int32Array;
  private readonly blindChild: Int32Array;
  private readonly isKept: Uint8Array;
  /** For each variable, the trees in which rows can reach a split on it under the base. */
  private readonly treesOf: number[][];
  /** What each node has shrunk to, and in which pass. Nodes may be shared. */
  private readonly shrunk: Int32Array;
  private readonly shrunkIn: Float64Array;
  private pass = 0;

  constructor(
    private readonly flat: FlatEnsemble,
    columnsOf: Problem["columnsOf"],
    constants: Float64Array,
  ) {
    const { columns } = flat;
    const variableOf = variableOfEachColumn(columnsOf);
    variableOf.push(...flat.categoricals.map(([first]) => variableOf[first]));
    const blinded = flat.extend({ rows: 1, columns: constants.length, values: constants }).values;
    this.variableAt = variablesAt(flat, variableOf);
    this.blindChild = blindChildren(flat, blinded);
    this.isKept = new Uint8Array(columnsOf.length);
    this.treesOf = columnsOf.map(() => []);
    this.columns = new Int32Array(2 * columns.length);
    this.thresholds = new Float64Array(2 * columns.length);
    this.children = new Int32Array(6 * columns.length);
    this.shrunk = new Int32Array(columns.length);
    this.shrunkIn = new Float64Array(columns.length);
  }

  /** Writes each tree's root under the base. */
  shrinkAll(base: readonly number[], roots: Int32Array): void {
    this.isKept.fill(0);
    for (const variable of base) this.isKept[variable] = 1;
    for (const trees of this.treesOf) trees.length = 0;
    this.used = 0;
    this.pass++;
    for (let tree = 0; tree < roots.length; tree++) roots[tree] = this.shrink(this.flat.roots[tree], tree);
    this.usedByBase = this.used;
  }

  /** Gives the trees that toggling the variable changes, and writes their new roots. */
  shrinkChanged(variable: number, roots: Int32Array): readonly number[] {
    this.used = this.usedByBase;
    this.pass++;
    this.isKept[variable] ^= 1;
    for (const tree of this.treesOf[variable]) roots[tree] = this.shrink(this.flat.roots[tree], -1);
    this.isKept[variable] ^= 1;
    return this.treesOf[variable];
  }

  /** Of the row that begins at `start`. */
  leafOf(root: number, values: Float64Array, start: number): number {
    const { columns, thresholds, children } = this;
    let node = root;
    while (node >= 0) node = children[3 * node + sideOf(values[start + columns[node]], thresholds[node])];
    return ~node;
  }

  /** What is left of the tree below a node. A `tree` other than −1 is noted in `treesOf` for each variable met. */
  private shrink(from: number, tree: number): number {
    const { variableAt, flat } = this;
    let node = from;
    for (; variableAt[node] !== LEAF; node = this.blindChild[node]) {
      const trees = this.treesOf[variableAt[node]];
      if (tree >= 0 && (trees.length === 0 || trees[trees.length - 1] !== tree)) trees.push(tree);
      if (this.isKept[variableAt[node]] === 1) break;
    }
    if (variableAt[node] === LEAF) return ~node;
    if (this.shrunkIn[node] === this.pass) return this.shrunk[node];
    const split = this.used++;
    this.shrunkIn[node] = this.pass;
    this.shrunk[node] = split;
    this.columns[split] = flat.columns[node];
    this.thresholds[split] = flat.thresholds[node];
    const { children } = this;
    children[3 * split + 1] = this.shrink(flat.links[3 * node + 1], tree);
    children[3 * split + 2] = this.shrink(flat.links[3 * node + 2], tree);
    children[3 * split] = children[3 * split + (flat.links[3 * node] === flat.links[3 * node + 1] ? 1 : 2)];
    return split;
  }
}
