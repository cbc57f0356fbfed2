import {
  argMax,
  asMatrix,
  columnMedians,
  createMatrix,
  dot,
  type Matrix,
  median,
  rowOf,
  toRows,
} from "@varblind/numeric";
import type { LinearForm, Partition } from "../contracts/index.ts";
import { matrixIn, numbersIn } from "./state.ts";

export type CompleteLinearForm = Required<LinearForm<Matrix>>;

/** Each group's score for one row, written into `scores`. */
export function scoreRow(form: CompleteLinearForm, rows: Matrix, row: number, scores: Float64Array): void {
  const { columns, values } = rows;
  const { intercepts, origin, tie } = form;
  const weights = form.weights.values;
  if (columns >= LEAST_WIDE && scores.length > 2) {
    scoreWideRow(form, rowOf(rows, row), scores);
    return;
  }
  // Two sums at a time take about as long as one.
  for (let group = 0; group < scores.length; group += 2) {
    const next = Math.min(group + 1, scores.length - 1);
    let score = 0;
    let nextScore = 0;
    for (let column = 0; column < columns; column++) {
      const value = values[row * columns + column] - origin[column];
      score += weights[group * columns + column] * value;
      nextScore += weights[next * columns + column] * value;
    }
    scores[group] = score + intercepts[group] - group * tie;
    scores[next] = nextScore + intercepts[next] - next * tie;
  }
}

const LEAST_WIDE = 200;
let differing = { columns: new Int32Array(0), values: new Float64Array(0) };

/** The same sums, over the cells that differ from the origin. In a table of counts those are few. */
function scoreWideRow(
  { intercepts, origin, tie, weights: { values: weights } }: CompleteLinearForm,
  row: Float64Array,
  scores: Float64Array,
): void {
  if (differing.values.length < row.length)
    differing = { columns: new Int32Array(row.length), values: new Float64Array(row.length) };
  const { columns, values } = differing;
  let count = 0;
  for (let column = 0; column < row.length; column++) {
    const value = row[column] - origin[column];
    columns[count] = column;
    values[count] = value;
    count += +(value !== 0);
  }
  for (let group = 0; group < scores.length; group += 2) {
    const next = Math.min(group + 1, scores.length - 1);
    const [start, nextStart] = [group * row.length, next * row.length];
    let score = 0;
    let nextScore = 0;
    for (let at = 0; at < count; at++) {
      score += weights[start + columns[at]] * values[at];
      nextScore += weights[nextStart + columns[at]] * values[at];
    }
    scores[group] = score + intercepts[group] - group * tie;
    scores[next] = nextScore + intercepts[next] - next * tie;
  }
}

/** Each group's score for a row with everything blinded. */
export function blankScores(form: CompleteLinearForm, constants: Float64Array): Float64Array {
  const scores = new Float64Array(form.weights.rows);
  scoreRow(form, { rows: 1, columns: constants.length, values: constants }, 0, scores);
  return scores;
}

/** Fills in what a form leaves out, from the rows that count. */
export function completeForm(form: LinearForm, counted: Matrix): CompleteLinearForm {
  const weights = asMatrix(form.weights);
  const origin = form.origin ? Float64Array.from(form.origin) : columnMedians(counted);
  const intercepts = Float64Array.from(form.intercepts, (intercept, group) =>
    form.origin ? intercept : intercept + dot(rowOf(weights, group), origin),
  );
  const untied = { weights, intercepts, origin, tie: 0 };
  return { ...untied, tie: form.tie ?? 1e-9 * leastMedianLead(untied, counted) };
}

/** A lead below this share of the terms that make up a score is rounding, and stands for a tie. */
const ROUNDING = 1e-15;

/**
 * A row's lead is its highest score less its second highest. Each group has the median of its rows' positive leads,
 * and the least of those is a scale that no far value and no far group can inflate.
 */
function leastMedianLead(form: CompleteLinearForm, counted: Matrix): number {
  const { columns, values } = counted;
  const [weights, origin] = [form.weights.values, form.origin];
  const scores = new Float64Array(form.weights.rows);
  const leads = Array.from(scores, (): number[] => []);
  for (let row = 0; row < counted.rows; row++) {
    scoreRow(form, counted, row, scores);
    const winner = argMax(scores);
    const highest = scores[winner];
    scores[winner] = -Infinity;
    const lead = highest - scores[argMax(scores)];
    let terms = Math.abs(form.intercepts[winner]);
    for (let column = 0; column < columns; column++)
      terms += Math.abs(weights[winner * columns + column] * (values[row * columns + column] - origin[column]));
    if (lead > ROUNDING * terms) leads[winner].push(lead);
  }
  const least = Math.min(...leads.map((own) => (own.length > 0 ? median(Float64Array.from(own)) : Infinity)));
  return least < Infinity ? least : 0;
}

interface LinearState {
  readonly weights: number[][];
  readonly intercepts: number[];
  readonly origin: number[];
  readonly tie: number;
}

/**
 * The whole of a linear rule from its scores: assignment, ties, the fast path and the state.
 * `counted` holds the fitted rows, without any that the rule trims.
 */
export function linearPartition(form: LinearForm, counted: Matrix): Partition {
  const linear = completeForm(form, counted);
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

/** The nearest centre has the highest c · x − |c|² / 2, with both measured from the medians of the counted rows. */
export function nearestCenter(centers: Matrix, counted: Matrix): Partition {
  const { columns } = centers;
  const origin = columnMedians(counted);
  const weights = { ...centers, values: centers.values.map((value, at) => value - origin[at % columns]) };
  const intercepts = new Float64Array(centers.rows);
  for (const [at, weight] of weights.values.entries()) intercepts[Math.floor(at / columns)] -= (weight * weight) / 2;
  return { ...linearPartition({ weights, intercepts, origin }, counted), usesDistances: true };
}
