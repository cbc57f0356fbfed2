// A linear rule on blinded columns that are linear in the kept ones is again linear in the kept ones.
import {
  type Blinding,
  type CompleteLinearForm,
  type GroupRegressionForm,
  hasTrait,
  type LinearForm,
  scoreRow,
} from "@varblind/core";
import { addScaled, dot, type Matrix, range, rowOf, sum } from "@varblind/numeric";
import { CholeskyDecomposition, Matrix as DenseMatrix } from "ml-matrix";
import type { Affine, BlindedModel } from "./blinded-model.ts";
import {
  type Arithmetic,
  addStep,
  type ScoreCalculation,
  type Step,
  type StepIndex,
  type WeightTable,
} from "./calculation.ts";
import { inputsAndGroups } from "./inputs.ts";

/** Whether a linear rule's scores can be written out under this blinder. */
export function hasScoreFormula(blinding: Blinding): boolean {
  return hasTrait(blinding, "isAffine") || blinding.groupRegression !== undefined;
}

export async function describeScores(blinded: BlindedModel, linear: LinearForm<Matrix>): Promise<ScoreCalculation> {
  const { groups } = blinded.model;
  const { groupRegression } = blinded.fitted.blinder.blinding;
  const form = withTie(linear, blinded);
  const { steps, values } = blinded.firstSteps();
  const tables: WeightTable[] = [];
  const addRows = (title: string, names: readonly string[], figures: readonly Affine[]): StepIndex[] => {
    const table = { title, of: values, rows: figures.map((figure, at) => blinded.inOwnUnits(names[at], figure)) };
    tables.push(table);
    return names.map((name, row) => addStep(steps, { kind: "weighted", table, row, name }));
  };
  const scores = groupRegression
    ? addMixture(mixtureOf(blinded, form, groupRegression), groups, { steps, tables, addRows })
    : addRows("Each group's score", groups, scoresOf(form, await blinded.affineColumns()));
  addStep(steps, { kind: "best", among: scores, name: "group" });
  return { ...inputsAndGroups(blinded.model), steps, scores, tables };
}

/** A rule that states no tie gets one that is well above the rounding in its scores. */
function withTie({ weights, intercepts, origin, tie }: LinearForm<Matrix>, blinded: BlindedModel): CompleteLinearForm {
  const size = (group: number): number =>
    Math.abs(intercepts[group]) +
    sum(rowOf(weights, group).map((weight, at) => Math.abs(weight) * (1 + Math.abs(blinded.origin[at]))));
  return {
    weights,
    intercepts,
    origin: origin ?? new Float64Array(weights.columns),
    tie: tie ?? 1e-13 * Math.max(...range(weights.rows).map(size)),
  };
}

function scoresAt(form: CompleteLinearForm, row: ArrayLike<number>): Float64Array {
  const scores = new Float64Array(form.weights.rows);
  scoreRow(form, { rows: 1, columns: row.length, values: Float64Array.from(row) }, 0, scores);
  return scores;
}

function scoresOf(form: CompleteLinearForm, columns: readonly Affine[]): Affine[] {
  const constants = scoresAt(
    form,
    columns.map(({ constant }) => constant),
  );
  return range(form.weights.rows).map((group) => {
    const weights = rowOf(form.weights, group);
    const slopes = columns[0].slopes.map((_, at) =>
      sum(columns.map((column, index) => weights[index] * column.slopes[at])),
    );
    return { constant: constants[group], slopes };
  });
}

/** A group's score is its `linear` part, plus the mean of its `additions` by the odds that follow from the `logOdds`. */
interface Mixture {
  readonly logOdds: readonly Affine[];
  readonly linear: readonly Affine[];
  readonly additions: readonly (readonly number[])[];
}

function mixtureOf(
  { kept, origin }: BlindedModel,
  form: CompleteLinearForm,
  { shares, means, vectors, ridges }: GroupRegressionForm,
): Mixture {
  const columns = kept.map(({ column }) => column);
  const covariance = columns.map((a) =>
    columns.map((b) => dot(rowOf(vectors, a), rowOf(vectors, b)) + (a === b ? ridges[a] : 0)),
  );
  const factor = new CholeskyDecomposition(new DenseMatrix(covariance));
  const solve = (values: number[]): number[] => factor.solve(DenseMatrix.columnVector(values)).to1DArray();
  const times = (a: readonly number[], b: readonly number[]): number => sum(a.map((value, at) => value * b[at]));
  const centers = range(means.rows).map((at) => columns.map((column) => rowOf(means, at)[column] - origin[column]));
  const atCenters = centers.map((_, at) => scoresAt(form, rowOf(means, at)));
  const linear = range(form.weights.rows).map((group) => {
    const weights = rowOf(form.weights, group);
    const ofScore = new Float64Array(vectors.columns);
    for (const [column, weight] of weights.entries()) addScaled(ofScore, weight, rowOf(vectors, column));
    const products = columns.map((column) => dot(rowOf(vectors, column), ofScore) + ridges[column] * weights[column]);
    return { constant: 0, slopes: solve(products) };
  });
  return {
    logOdds: centers.map((center, at) => {
      const slopes = solve(center);
      return { constant: Math.log(shares[at]) - times(center, slopes) / 2, slopes };
    }),
    linear,
    additions: linear.map(({ slopes }, group) =>
      centers.map((center, at) => atCenters[at][group] - times(center, slopes)),
    ),
  };
}

interface Building {
  readonly steps: Step<Arithmetic>[];
  readonly tables: WeightTable[];
  addRows(title: string, names: readonly string[], figures: readonly Affine[]): StepIndex[];
}

function addMixture(
  { logOdds, linear, additions }: Mixture,
  groups: readonly string[],
  { steps, tables, addRows }: Building,
): StepIndex[] {
  // The blinder knows only the groups that had rows.
  const profiles = logOdds.map((_, at) => (logOdds.length === groups.length ? groups[at] : `profile ${at + 1}`));
  const logs = addRows("How like each group's profile the answers are, as log odds", profiles, logOdds);
  const highest = addStep(steps, { kind: "highest", among: logs, name: "highest" });
  const odds = logs.map((of, at) => addStep(steps, { kind: "odds", of, highest, name: profiles[at] }));
  const bases = addRows("The first part of each group's score", groups, linear);
  const rows = groups.map((name, group) => ({ name, intercept: 0, weights: additions[group] }));
  const table = {
    title: "The second part of each group's score: the mean of its row, by the profiles' odds",
    of: odds,
    rows,
  };
  tables.push(table);
  return groups.map((name, row) => addStep(steps, { kind: "mixed", base: bases[row], table, row, name }));
}
