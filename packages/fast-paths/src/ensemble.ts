// An ensemble with a marginal blinder. A split on a blinded variable sends all rows one way, so under a subset each tree
// shrinks to its splits on kept ones. A row's scores under the base are worked out once. Toggling a variable changes only
// the trees in which rows can reach a split on it, so only those are shrunk again, and only their leaves are exchanged.

import { constantsOf, FlatEnsemble, type Problem, type ScoringPath, sideOf, UNCHANGED } from "@varblind/core";
import { argMax, type Matrix } from "@varblind/numeric";
import { ensembleWork } from "./estimates.ts";
import type { RowAssigner } from "./row-assigner.ts";
import { rowByRowScorer } from "./row-by-row.ts";
import { ShrunkenTrees } from "./shrunken-trees.ts";
import { isTooDeep } from "./tree-shape.ts";

/** At most so many of the rows' leaves under the base are cached, one for each row and tree. */
const MOST_CACHED_LEAVES = 4_000_000;

export function ensemblePath(problem: Problem): ScoringPath | undefined {
  const { ensemble, groups } = problem.rule.partition;
  const constants = constantsOf(problem);
  if (!ensemble || !constants || ensemble.trees.some(isTooDeep)) return undefined;
  return {
    name: "ensemble",
    create: (pacer) =>
      rowByRowScorer(new EnsembleAssigner(problem, new FlatEnsemble(ensemble, groups), constants), problem, pacer),
    ...ensembleWork(problem, ensemble),
  };
}

class EnsembleAssigner implements RowAssigner {
  private readonly rows: Matrix;
  private readonly trees: ShrunkenTrees;
  /** Under the base: each tree's root, the trees that still split, and the scores of the others. */
  private readonly baseRoots: Int32Array;
  private splitting: number[] = [];
  private readonly fixedScores: Float64Array;
  /** With the variable toggled: the trees that change, their roots, and what those that were single leaves take off. */
  private changedTrees: readonly number[] = [];
  private readonly changedRoots: Int32Array;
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
    const { roots, intercepts } = flat;
    const slots = Math.min(data.rows, Math.ceil(MOST_CACHED_LEAVES / (roots.length + 2 * intercepts.length)));
    this.rows = flat.extend(data);
    this.trees = new ShrunkenTrees(flat, columnsOf, constants);
    [this.baseRoots, this.changedRoots] = [roots.slice(), roots.slice()];
    [this.fixedScores, this.fixedChange, this.scores] = [intercepts.slice(), intercepts.slice(), intercepts.slice()];
    this.rowIn = new Int32Array(slots);
    this.baseLeaves = new Int32Array(slots * roots.length);
    this.baseScores = new Float64Array(slots * intercepts.length);
  }

  blockRows(): number {
    return this.rowIn.length;
  }

  focus(base: readonly number[]): void {
    const { flat, baseRoots, fixedScores } = this;
    this.trees.shrinkAll(base, baseRoots);
    fixedScores.set(flat.intercepts);
    this.splitting = [];
    for (let tree = 0; tree < baseRoots.length; tree++) {
      if (baseRoots[tree] < 0) flat.addLeaf(~baseRoots[tree], 1, fixedScores);
      else this.splitting.push(tree);
    }
    this.rowIn.fill(-1);
  }

  toggle(variable: number): void {
    const { flat, baseRoots, fixedChange } = this;
    this.changedTrees = variable === UNCHANGED ? [] : this.trees.shrinkChanged(variable, this.changedRoots);
    fixedChange.fill(0);
    for (const tree of this.changedTrees) if (baseRoots[tree] < 0) flat.addLeaf(~baseRoots[tree], -1, fixedChange);
  }

  groupOf(row: number, position: number): number {
    const { flat, scores, changedTrees, baseRoots, changedRoots, baseLeaves, baseScores, fixedChange } = this;
    const slot = position % this.rowIn.length;
    if (this.rowIn[slot] !== row) this.scoreBase(row, slot);
    // This is the hottest loop, so it has its own copy of `leafOf`.
    const { columns, thresholds, children } = this.trees;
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
      const leaf = this.trees.leafOf(baseRoots[splitting[at]], this.rows.values, row * this.rows.columns);
      baseLeaves[slot * baseRoots.length + splitting[at]] = leaf;
      flat.addLeaf(leaf, 1, scores);
    }
    for (let group = 0; group < scores.length; group++) baseScores[slot * scores.length + group] = scores[group];
    this.rowIn[slot] = row;
  }
}
