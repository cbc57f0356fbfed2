// What each path costs, in nanoseconds on the benchmark's machine. Budgets count this work, so a change to any number
// here can change an unproved answer. `kept` is the columns in the base, and `tried` the rows that are looked at.
import {
  type EnsembleForm,
  ensembleDepth,
  type GroupRegressionForm,
  type Problem,
  plainPath,
  type RegressionForm,
  type ScoringPath,
} from "@varblind/core";
import { scanWork, sum, treeWork } from "@varblind/numeric";

type Estimates = Pick<ScoringPath, "focusWork" | "work" | "rowsFor">;
type Vectors = Pick<RegressionForm, "vectors">;

export function linearWork(problem: Problem, groups: number, farVariables: number): Estimates {
  const rivals = groups - 1;
  const farShare = farVariables / problem.columnsOf.length;
  const plain = plainPath(problem);
  return {
    focusWork: () => 200 + problem.data.rows * rivals,
    work: (kept, tried) => 60 + tried * (0.5 + 0.45 * rivals) + (farShare && farShare * plain.work(kept, tried)),
  };
}

/** The tree's splits are on `read` different columns, and a set of rows takes so many `words`. */
export function singleTreeWork({ data }: Problem, nodes: number, read: number, words: number): Estimates {
  // With a share s of the splits on kept columns, a split has 1 + s children that rows reach. Searches favour the
  // columns that the tree reads most.
  const descentWork = (kept: number): number =>
    nodes ** Math.log2(1 + Math.min(1, (2 * kept) / (read + 1))) * (30 + 5 * words);
  const share = Math.min(1, (1.5 * Math.log2(nodes + 1)) / data.columns);
  return { focusWork: descentWork, work: (kept) => 100 + 4 * words + share * descentWork(kept) };
}

export function ensembleWork({ data, columnsOf }: Problem, ensemble: EnsembleForm): Estimates {
  const trees = ensemble.trees.length;
  const depth = ensembleDepth(ensemble) / trees;
  const keptShare = (kept: number): number => Math.min(1, (1.5 * kept) / data.columns);
  const shrinkWork = (kept: number): number => 10 * depth + 15 * (1 + keptShare(kept)) ** depth;
  const walkWork = (kept: number): number => 10 + 10 * depth * keptShare(kept);
  const changedTrees = (kept: number): number =>
    trees * Math.min(1, (depth + (1 + keptShare(kept)) ** depth / 2) / columnsOf.length);
  return {
    focusWork: (kept, tried) => trees * (shrinkWork(kept) + tried * walkWork(kept)),
    work: (kept, tried) =>
      2000 + changedTrees(kept) * shrinkWork(kept) + tried * (40 + changedTrees(kept) * (3 + walkWork(kept))),
  };
}

export function voteWork(problem: Problem, points: number): Estimates {
  const rowWork = 100 + 0.4 * (variableWidth(problem) - 1) * points;
  return {
    focusWork: (kept, tried) => scanWork(points, problem.data.columns) + (2000 + tried * scanWork(points, kept)),
    work: (_, tried) => 600 + tried * rowWork + tried * scanWork(points, 2),
  };
}

/** `guessWork` is for one row whose neighbours are known. */
export function localWork(problem: Problem, neighbors: number, guessWork: number): Estimates {
  const points = problem.fittedRows.rows;
  const rowWork = 20 * neighbors + guessWork + 0.2 * (variableWidth(problem) - 1) * points;
  const searchWork = (kept: number, tried: number): number =>
    prefersTree(points, kept) ? 150 * points + tried * treeWork(points, kept) : tried * scanWork(points, 1);
  return {
    focusWork: (kept, tried) => 2000 + (prefersTree(points, kept) ? 0 : tried * scanWork(points, kept)),
    work: (kept, tried) => 600 + tried * rowWork + searchWork(kept, tried),
  };
}

export function linearRegressionWork(problem: Problem, form: Vectors, groups: number): Estimates {
  const rowWork = (kept: number): number => 1 + 0.3 * rank(form, kept) + 0.45 * groups;
  const change = changeWork(problem, form);
  const subsetWork = (kept: number): number => change(kept) + 2 * groups * form.vectors.columns;
  return {
    focusWork: (kept) => (1 + rank(form, kept) / 2) * (subsetWork(kept / 2) + problem.data.rows * rowWork(kept / 2)),
    work: (kept, tried) => variableWidth(problem) * (subsetWork(kept) + tried * rowWork(kept)),
  };
}

export function linearGroupRegressionWork(problem: Problem, form: GroupRegressionForm, groups: number): Estimates {
  const [rows, components, width] = [problem.data.rows, form.means.rows, variableWidth(problem)];
  const change = changeWork(problem, form);
  const subsetWork = (kept: number): number =>
    change(kept) + (components + groups) * (100 + 2 * kept) + 3 * components * groups;
  return {
    focusWork: (kept) => (1 + kept / 2) * subsetWork(kept / 2) + 0.3 * rows * kept * (components + groups + kept / 4),
    work: (kept, tried) =>
      width * subsetWork(kept) + Math.max(128, tried) * (5 + 0.3 * kept + components * (6 + 0.3 * groups)),
    rowsFor: (misses) => 128 + 2.5 * misses,
  };
}

export function treeRegressionWork(problem: Problem, form: Vectors, nodes: number, read: number): Estimates {
  const change = changeWork(problem, form);
  const subsetWork = (kept: number): number => change(kept) + read * (2 * form.vectors.columns + 5 * rank(form, kept));
  return {
    focusWork: (kept) => (rank(form, kept) / 2) * (subsetWork(kept) + 0.2 * rank(form, kept) * problem.data.rows),
    work: (kept, tried) =>
      subsetWork(kept) + Math.max(128, tried) * (5 * Math.log2(nodes) + 0.25 * rank(form, kept) * (1 + read)),
  };
}

/** For a rule that takes `ruleWork` for a row, and asks for `read` of its values. */
export function regressionWork(problem: Problem, form: Vectors, ruleWork: number, read: number): Estimates {
  const change = changeWork(problem, form);
  const subsetWork = (kept: number): number => change(kept) + 2 * form.vectors.values.length;
  return {
    focusWork: (kept) => (rank(form, kept) / 2) * subsetWork(kept),
    work: (kept, tried) => 2000 + subsetWork(kept) + tried * (40 + ruleWork + 1.5 * rank(form, kept) * (4 + read)),
  };
}

/** Where blinded columns do not count, a k-d tree on the kept ones can be faster than an update by one column. */
export function prefersTree(points: number, kept: number): boolean {
  return 2 * treeWork(points, kept) < scanWork(points, 1.5);
}

/** With more columns than this, it counts that a variable's work grows with their square. */
const MANY_COLUMNS = 100;

/** For one change of a projection's base. */
function changeWork({ columnsOf, data }: Problem, form: Vectors): (kept: number) => number {
  // The paths multiply this by a variable's mean width.
  const ofWide = sum(columnsOf.map(({ length }) => (length > MANY_COLUMNS ? length ** 2 : 0))) / data.columns;
  return (kept) => 1500 + (5 * rank(form, kept) + 1.5 * ofWide) * form.vectors.columns;
}

function rank({ vectors }: Vectors, kept: number): number {
  return Math.min(kept, vectors.columns);
}

/** The mean number of columns in a variable. */
function variableWidth({ data, columnsOf }: Problem): number {
  return data.columns / columnsOf.length;
}
