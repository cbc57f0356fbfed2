import {
  constantsOf,
  FlatTrees,
  isMiss,
  LEAF,
  type Problem,
  type Scorer,
  type ScoringPath,
  type TreeForm,
} from "@varblind/core";
import { singleTreeWork } from "./estimates.ts";
import { intersect, listRows, rowsUpTo, rowsWhere, setWeigher, subtract } from "./row-sets.ts";
import { routesOf } from "./tree-routes.ts";
import { blindChildren, columnsRead, isTooDeep, variableOfEachColumn, variablesAt } from "./tree-shape.ts";

/** Of the row sets of all nodes together. */
const MAX_WORDS = 1 << 24;

/**
 * A tree with a marginal blinder. Rows travel down as bit sets: a split on a blinded variable sends them all one way,
 * so only the splits on kept variables cost anything. Toggling a variable repeats only what lies below its splits.
 */
export function treePath(problem: Problem): ScoringPath | undefined {
  const { tree } = problem.rule.partition;
  const constants = constantsOf(problem);
  if (!tree || !constants) return undefined;
  const words = Math.ceil(problem.data.rows / 32);
  const children = tree.flatMap((node) => ("left" in node ? [node.left, node.right] : []));
  const sharesNodes = new Set(children).size < children.length;
  if (sharesNodes || words * tree.length > MAX_WORDS || isTooDeep(tree)) return undefined;
  return {
    name: "tree",
    create: () => new TreeScorer(problem, tree, constants),
    routes: (candidates, required) => routesOf(problem, tree, constants, candidates, required),
    ...singleTreeWork(problem, tree.length, columnsRead(tree).length, words),
  };
}

class TreeScorer implements Scorer {
  private readonly words: number;
  /** For each node: the variable that it reads or LEAF, its children, and the child that blinded rows take. */
  private readonly variableAt: Int32Array;
  private readonly links: Int32Array;
  private readonly blindChild: Int32Array;
  /** For a split, the rows that go left; for a leaf, the rows of other groups. */
  private readonly rowsAt: Int32Array[];
  private readonly allRows: Int32Array;
  /** The rows that enter each node, under the base and under a change of it. They are made as they are needed. */
  private readonly baseRows: Int32Array[];
  private readonly changedRows: Int32Array[];
  private readonly isKept: Uint8Array;
  /** For each variable, its highest splits that rows reach under the base, with those rows. */
  private readonly entries = new Map<number, { node: number; rows: Int32Array }[]>();
  /** While `descend` runs, 1 for the variables that a split above the current node reads. */
  private readonly isAbove: Uint8Array;
  private readonly baseMissed: Int32Array;
  private readonly changedMissed: Int32Array;
  private lastMissed: Int32Array;
  private baseMisses: number | undefined;
  private weights: Float64Array = new Float64Array(0);
  private weightOf = setWeigher(this.weights);

  constructor({ data, counting, columnsOf }: Problem, tree: TreeForm, constants: Float64Array) {
    const { rows } = data;
    const words = Math.ceil(rows / 32);
    const flat = new FlatTrees([tree]);
    const inGroupOtherThan = new Map<number, Int32Array>();
    this.words = words;
    this.variableAt = variablesAt(flat, variableOfEachColumn(columnsOf));
    this.links = flat.links;
    this.blindChild = blindChildren(flat, constants);
    this.rowsAt = tree.map((node) => {
      if (!("group" in node)) return rowsUpTo(data, node.column, node.threshold);
      const others = inGroupOtherThan.get(node.group) ?? rowsWhere(rows, (row) => isMiss(counting, row, node.group));
      inGroupOtherThan.set(node.group, others);
      return others;
    });
    this.allRows = rowsWhere(rows, () => true);
    this.baseRows = new Array(tree.length);
    this.changedRows = new Array(tree.length);
    this.isKept = new Uint8Array(columnsOf.length);
    this.isAbove = new Uint8Array(columnsOf.length);
    this.baseMissed = new Int32Array(words);
    this.changedMissed = new Int32Array(words);
    this.lastMissed = this.baseMissed;
  }

  weigh(weights: Float64Array): void {
    this.weights = weights;
    this.weightOf = setWeigher(weights);
    this.baseMisses = undefined;
  }

  focus(base: readonly number[]): void {
    this.isKept.fill(0);
    for (const variable of base) this.isKept[variable] = 1;
    this.baseMisses = undefined;
  }

  misses(variable: number): number {
    if (this.baseMisses === undefined) {
      this.entries.clear();
      this.descend(0, this.allRows, this.baseMissed.fill(0));
      this.baseMisses = this.weightOf(this.baseMissed);
    }
    this.lastMissed = this.baseMissed;
    const entries = this.entries.get(variable);
    if (!entries) return this.baseMisses;
    const missed = this.changedMissed;
    missed.set(this.baseMissed);
    this.isKept[variable] ^= 1;
    for (const { node, rows } of entries) {
      subtract(missed, missed, rows);
      this.descend(node, rows, missed);
    }
    this.isKept[variable] ^= 1;
    this.lastMissed = missed;
    return this.weightOf(missed);
  }

  missed(): number[] {
    return listRows(this.lastMissed).filter((row) => this.weights[row] !== 0);
  }

  /** Sends the `rows` down from a node, and adds those that end in another group to `missed`. */
  private descend(node: number, rows: Int32Array, missed: Int32Array): void {
    const variable = this.variableAt[node];
    const chosen = this.rowsAt[node];
    if (variable === LEAF) {
      for (let word = 0; word < rows.length; word++) missed[word] |= rows[word] & chosen[word];
      return;
    }
    const isBase = missed === this.baseMissed;
    const isEntry = isBase && this.isAbove[variable] === 0;
    if (isEntry) {
      const entries = this.entries.get(variable);
      if (entries) entries.push({ node, rows });
      else this.entries.set(variable, [{ node, rows }]);
      this.isAbove[variable] = 1;
    }
    if (this.isKept[variable] === 0) {
      this.descend(this.blindChild[node], rows, missed);
    } else {
      const left = this.rowsEntering(this.links[3 * node + 1], isBase);
      if (intersect(left, rows, chosen)) this.descend(this.links[3 * node + 1], left, missed);
      const right = this.rowsEntering(this.links[3 * node + 2], isBase);
      if (subtract(right, rows, chosen)) this.descend(this.links[3 * node + 2], right, missed);
    }
    if (isEntry) this.isAbove[variable] = 0;
  }

  private rowsEntering(node: number, isBase: boolean): Int32Array {
    const store = isBase ? this.baseRows : this.changedRows;
    store[node] ??= new Int32Array(this.words);
    return store[node];
  }
}
