import { argMax, columnMeans, createMatrix, type Matrix, toRows } from "@varblind/numeric";
import type { LinearForm, Partition } from "./contracts/rule.ts";
import { matrixIn, numbersIn } from "./model/state.ts";

/** Each group's score for one row, written into `scores`. */
export function scoreRow(form: Required<LinearForm>, rows: Matrix, row: number, scores: Float64Array): void {
  const { columns, values } = rows;
  const { intercepts, origin, tie } = form;
  const weights = form.weights.values;
  for (let group = 0; group < scores.length; group++) {
    let score = 0;
    for (let column = 0; column < columns; column++) {
      score += weights[group * columns + column] * (values[row * columns + column] - origin[column]);
    }
    scores[group] = score + intercepts[group] - group * tie;
  }
}

/** Each group's score for a row with everything blinded. */
export function blankScores(form: Required<LinearForm>, constants: Float64Array): Float64Array {
  const scores = new Float64Array(form.weights.rows);
  scoreRow(form, { rows: 1, columns: constants.length, values: constants }, 0, scores);
  return scores;
}

/** Fills in what a form leaves out. The tie keeps rounding from deciding between groups with equal scores. */
export function completeForm(form: LinearForm, fitted: Matrix): Required<LinearForm> {
  const origin = Float64Array.from(form.origin ?? new Float64Array(fitted.columns));
  const untied = { weights: form.weights, intercepts: Float64Array.from(form.intercepts), origin, tie: 0 };
  if (form.tie !== undefined) return { ...untied, tie: form.tie };
  const scores = new Float64Array(form.weights.rows);
  let spans = 0;
  for (let row = 0; row < fitted.rows; row++) {
    scoreRow(untied, fitted, row, scores);
    let lowest = scores[0];
    for (const score of scores) if (score < lowest) lowest = score;
    spans += scores[argMax(scores)] - lowest;
  }
  return { ...untied, tie: (1e-9 * spans) / fitted.rows };
}

interface LinearState {
  readonly weights: number[][];
  readonly intercepts: number[];
  readonly origin: number[];
  readonly tie: number;
}

/** The whole of a linear rule from its scores: assignment, ties, the fast path and the state. */
export function linearPartition(form: LinearForm, fitted: Matrix): Partition {
  const linear = completeForm(form, fitted);
  const { weights, intercepts, origin, tie } = linear;
  const state: LinearState = {
    weights: toRows(weights),
    intercepts: Array.from(intercepts),
    origin: Array.from(origin),
    tie,
  };
  return {
    groups: weights.rows,
    linear,
    state,
    work: 20 + 1.5 * weights.values.length,
    assign(rows) {
      const scores = new Float64Array(weights.rows);
      const groups = new Int32Array(rows.rows);
      for (let row = 0; row < rows.rows; row++) {
        scoreRow(linear, rows, row, scores);
        groups[row] = argMax(scores);
      }
      return groups;
    },
  };
}

/** The `restore` of every rule that is built on `linearPartition`. */
export function restoreLinear(state: unknown): Partition {
  const saved = state as LinearState;
  const weights = matrixIn(saved.weights, "weights");
  const intercepts = numbersIn(saved.intercepts, "intercepts", weights.rows);
  const origin = numbersIn(saved.origin, "origin", weights.columns);
  const [tie] = numbersIn([saved.tie], "tie");
  return linearPartition({ weights, intercepts, origin, tie }, createMatrix(0, weights.columns));
}

/** The nearest centre has the highest c · x − |c|² / 2, with both measured from the mean of the rows. */
export function nearestCenter(centers: Matrix, fitted: Matrix): Partition {
  const { columns } = centers;
  const origin = columnMeans(fitted);
  const weights = { ...centers, values: centers.values.map((value, at) => value - origin[at % columns]) };
  const intercepts = new Float64Array(centers.rows);
  for (const [at, weight] of weights.values.entries()) intercepts[Math.floor(at / columns)] -= (weight * weight) / 2;
  return { ...linearPartition({ weights, intercepts, origin }, fitted), usesDistances: true };
}
