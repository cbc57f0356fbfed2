import {
  constantsOf,
  ensembleDepth,
  FlatEnsemble,
  LEAF,
  type Problem,
  type ScoringPath,
  sideOf,
  UNCHANGED,
} from "@varblind/core";
import { argMax, type Matrix } from "@varblind/numeric";
import type { RowAssigner } from "./row-assigner.ts";
import { rowByRowScorer } from "./row-by-row.ts";
import { isTooDeep, variableOfEachColumn } from "./tree-shape.ts";

/** At most so many of the rows' leaves under the base are cached, one for each row and tree. */
const MOST_CACHED_LEAVES = 4_000_000;

/**
 * An ensemble with a marginal blinder. A split on a blinded variable sends all rows one way, so under a subset each
 * tree shrinks to its splits on kept ones. A toggled variable changes only the trees in which rows can reach a split on
 * it.
 */
export function ensemblePath(problem: Problem): ScoringPath | undefined {
  const { ensemble, groups } = problem.rule.partition;
  const constants = constantsOf(problem);
  if (!ensemble || !constants || ensemble.trees.some(isTooDeep)) return undefined;
  const { columns } = problem.data;
  const trees = ensemble.trees.length;
  const depth = ensembleDepth(ensemble) / trees;
  const keptShare = (kept: number): number => Math.min(1, (1.5 * kept) / columns);
  const shrinkWork = (kept: number): number => 10 * depth + 15 * (1 + keptShare(kept)) ** depth;
  const walkWork = (kept: number): number => 10 + 10 * depth * keptShare(kept);
  const changedTrees = (kept: number): number =>
    trees * Math.min(1, (depth + (1 + keptShare(kept)) ** depth / 2) / problem.columnsOf.length);
  return {
    name: "ensemble",
    create: (pacer) =>
      rowByRowScorer(new ShrunkenTrees(problem, new FlatEnsemble(ensemble, groups), constants), problem, pacer),
    focusWork: (kept, tried) => trees * (shrinkWork(kept) + tried * walkWork(kept)),
    work: (kept, tried) =>
      2000 + changedTrees(kept) * shrinkWork(kept) + tried * (40 + changedTrees(kept) * (3 + walkWork(kept))),
  };
}

/** In a shrunken tree, a node n ≥ 0 is a split in this class's arrays, and n < 0 is the ensemble's leaf ~n. */
class ShrunkenTrees implements RowAssigner {
  private readonly rows: Matrix;
  /** For each node of the ensemble: the variable that it reads, and the child that blinded rows take. */
  private readonly variableAt: Int32Array;
  private readonly blindChild: Int32Array;
  private readonly isKept: Uint8Array;
  /** The splits of the base's trees, and after them those of the changed ones. */
  private readonly columns: Int32Array;
  private readonly thresholds: Float64Array;
  private readonly children: Int32Array;
  private used = 0;
  private usedByBase = 0;
  /** What each node has shrunk to, and in which pass. Nodes may be shared. */
  private readonly shrunk: Int32Array;
  private readonly shrunkIn: Float64Array;
  private pass = 0;
  private readonly baseRoots: Int32Array;
  /** The trees that still split under the base, and the scores of the others. */
  private splitting: number[] = [];
  private readonly fixedScores: Float64Array;
  /** For each variable, the trees in which rows can reach a split on it under the base. */
  private readonly treesOf: number[][];
  private changedTrees: readonly number[] = [];
  private readonly changedRoots: Int32Array;
  /** Takes off, for every row, the scores of the changed trees that were single leaves under the base. */
  private readonly fixedChange: Float64Array;
  /** For a block of rows: the row in each slot, and its leaves and scores under the base. */
  private readonly rowIn: Int32Array;
  private readonly baseLeaves: Int32Array;
  private readonly baseScores: Float64Array;
  private readonly scores: Float64Array;

  constructor(
    { data, columnsOf }: Problem,
    private readonly flat: FlatEnsemble,
    constants: Float64Array,
  ) {
    const { columns, thresholds, links, roots, intercepts } = flat;
    const variableOf = variableOfEachColumn(columnsOf);
    variableOf.push(...flat.categoricals.map(([first]) => variableOf[first]));
    const blinded = flat.extend({ rows: 1, columns: data.columns, values: constants }).values;
    const slots = Math.min(data.rows, Math.ceil(MOST_CACHED_LEAVES / (roots.length + 2 * intercepts.length)));
    this.rows = flat.extend(data);
    this.variableAt = columns.map((column) => (column === LEAF ? LEAF : variableOf[column]));
    this.blindChild = columns.map((column, node) => links[3 * node + sideOf(blinded[column], thresholds[node])]);
    this.isKept = new Uint8Array(columnsOf.length);
    this.columns = new Int32Array(2 * columns.length);
    this.thresholds = new Float64Array(2 * columns.length);
    this.children = new Int32Array(6 * columns.length);
    this.shrunk = new Int32Array(columns.length);
    this.shrunkIn = new Float64Array(columns.length);
    [this.baseRoots, this.changedRoots] = [roots.slice(), roots.slice()];
    [this.fixedScores, this.fixedChange, this.scores] = [intercepts.slice(), intercepts.slice(), intercepts.slice()];
    this.treesOf = columnsOf.map(() => []);
    this.rowIn = new Int32Array(slots);
    this.baseLeaves = new Int32Array(slots * roots.length);
    this.baseScores = new Float64Array(slots * intercepts.length);
  }

  blockRows(): number {
    return this.rowIn.length;
  }

  focus(base: readonly number[]): void {
    const { flat, baseRoots, fixedScores } = this;
    this.isKept.fill(0);
    for (const variable of base) this.isKept[variable] = 1;
    for (const trees of this.treesOf) trees.length = 0;
    fixedScores.set(flat.intercepts);
    this.splitting = [];
    this.used = 0;
    this.pass++;
    for (let tree = 0; tree < baseRoots.length; tree++) {
      baseRoots[tree] = this.shrink(flat.roots[tree], tree);
      if (baseRoots[tree] < 0) flat.addLeaf(~baseRoots[tree], 1, fixedScores);
      else this.splitting.push(tree);
    }
    this.usedByBase = this.used;
    this.rowIn.fill(-1);
  }

  toggle(variable: number): void {
    const { flat, baseRoots, changedRoots, fixedChange } = this;
    this.changedTrees = variable === UNCHANGED ? [] : this.treesOf[variable];
    fixedChange.fill(0);
    if (this.changedTrees.length === 0) return;
    this.used = this.usedByBase;
    this.pass++;
    this.isKept[variable] ^= 1;
    for (const tree of this.changedTrees) {
      changedRoots[tree] = this.shrink(flat.roots[tree], -1);
      if (baseRoots[tree] < 0) flat.addLeaf(~baseRoots[tree], -1, fixedChange);
    }
    this.isKept[variable] ^= 1;
  }

  groupOf(row: number, position: number): number {
    const { flat, scores, changedTrees, baseRoots, changedRoots, baseLeaves, baseScores, fixedChange } = this;
    const slot = position % this.rowIn.length;
    if (this.rowIn[slot] !== row) this.scoreBase(row, slot);
    // This is the hottest loop, so it has its own copy of `leafOf`.
    const { columns, thresholds, children } = this;
    const { values } = this.rows;
    const start = row * this.rows.columns;
    const firstLeaf = slot * baseRoots.length;
    for (let group = 0; group < scores.length; group++)
      scores[group] = baseScores[slot * scores.length + group] + fixedChange[group];
    for (let at = 0; at < changedTrees.length; at++) {
      const tree = changedTrees[at];
      let node = changedRoots[tree];
      while (node >= 0) node = children[3 * node + sideOf(values[start + columns[node]], thresholds[node])];
      const before = baseRoots[tree] < 0 ? -1 : baseLeaves[firstLeaf + tree];
      if (~node === before) continue;
      flat.addLeaf(~node, 1, scores);
      if (before >= 0) flat.addLeaf(before, -1, scores);
    }
    return argMax(scores);
  }

  private scoreBase(row: number, slot: number): void {
    const { flat, scores, splitting, baseRoots, baseLeaves, baseScores, fixedScores } = this;
    for (let group = 0; group < scores.length; group++) scores[group] = fixedScores[group];
    for (let at = 0; at < splitting.length; at++) {
      const leaf = this.leafOf(baseRoots[splitting[at]], row);
      baseLeaves[slot * baseRoots.length + splitting[at]] = leaf;
      flat.addLeaf(leaf, 1, scores);
    }
    for (let group = 0; group < scores.length; group++) baseScores[slot * scores.length + group] = scores[group];
    this.rowIn[slot] = row;
  }

  private leafOf(root: number, row: number): number {
    const { columns, thresholds, children } = this;
    const { values } = this.rows;
    const start = row * this.rows.columns;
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
