import type { Problem, RegressionForm, ScoringPath, Services } from "@varblind/core";
import { regressionWork } from "./estimates.ts";
import { KeptColumns } from "./kept-columns.ts";
import { type Change, type Direction, Projection, predictionErrors } from "./projection.ts";
import { type RowAssigner, UNSURE } from "./row-assigner.ts";
import { rowByRowScorer } from "./row-by-row.ts";
import { type BlindedRow, rowRuleOf } from "./row-rules.ts";

/**
 * Any other declared rule with the regression blinder. A prediction is made only for the columns that the rule reads.
 */
export function regressionPath(problem: Problem, services: Services): ScoringPath | undefined {
  const { regression } = problem.blinder.blinding;
  const rule = regression && rowRuleOf(problem, services);
  if (!regression || !rule) return undefined;
  return {
    name: "regression",
    create: (pacer) => rowByRowScorer(new PredictedRows(problem, regression, rule.create()), problem, pacer),
    ...regressionWork(problem, regression, rule.work, rule.columnsRead),
  };
}

class PredictedRows extends KeptColumns implements RowAssigner, BlindedRow {
  /** For each column, a bound on the rounding error of its prediction. */
  private readonly predictionErrors: Float64Array;
  /** The same under the current subset, where a kept column has none. */
  readonly errors: Float64Array;
  private readonly projection: Projection;
  private readonly means: Float64Array;
  /** The rows as the blinder reads them. */
  private readonly filled: Float64Array;
  private readonly capacity: number;
  /** For each column, how far its prediction moves along each direction. */
  private readonly loadings: Float64Array;
  /** For each row, its coordinates along the directions, and the version of the base that they belong to. */
  private readonly coordinates: Float64Array;
  private readonly versions: Int32Array;
  private version = 0;
  private readonly predictions: Float64Array;
  private change?: Change;
  private directionCount = 0;
  private row = 0;

  constructor(
    problem: Problem,
    private readonly form: RegressionForm,
    private readonly assign: (row: BlindedRow) => number,
  ) {
    super(problem);
    const { rows, columns } = problem.data;
    this.projection = new Projection(form.vectors, problem.columnsOf);
    this.capacity = this.projection.capacity;
    this.means = Float64Array.from(form.means);
    this.filled = problem.blinder.fillGaps(problem.data).values;
    this.loadings = new Float64Array(columns * this.capacity);
    this.coordinates = new Float64Array(rows * this.capacity);
    this.versions = new Int32Array(rows);
    this.predictions = new Float64Array(columns);
    this.errors = new Float64Array(columns);
    this.predictionErrors = predictionErrors(problem, form);
  }

  blockRows(): number {
    return Infinity;
  }

  override focus(base: readonly number[]): void {
    super.focus(base);
    const { directions } = this.projection;
    for (let index = this.projection.focus(base); index < directions.length; index++)
      this.setLoadings(index, directions[index], 1);
    this.version++;
  }

  override toggle(variable: number): void {
    super.toggle(variable);
    for (let column = 0; column < this.errors.length; column++)
      this.errors[column] = (1 - this.isKept[column]) * this.predictionErrors[column];
    const change = this.projection.change(variable);
    this.change = change;
    this.directionCount = this.projection.directions.length;
    for (const direction of change?.directions ?? [])
      this.setLoadings(this.directionCount++, direction, change?.sign ?? 1);
  }

  groupOf(row: number): number {
    if (!this.change) return UNSURE;
    const { directions } = this.projection;
    this.row = row;
    if (this.versions[row] !== this.version) this.setCoordinates(directions, 0);
    this.versions[row] = this.version;
    this.setCoordinates(this.change.directions, directions.length);
    return this.assign(this);
  }

  value(column: number): number {
    const { row, capacity, loadings, coordinates } = this;
    if (this.isKept[column] === 1) return this.problem.data.values[row * this.means.length + column];
    let value = this.means[column];
    for (let index = 0; index < this.directionCount; index++)
      value += loadings[column * capacity + index] * coordinates[row * capacity + index];
    return value;
  }

  all(): Float64Array {
    const { predictions } = this;
    for (let column = 0; column < predictions.length; column++) predictions[column] = this.value(column);
    return predictions;
  }

  private setLoadings(index: number, { unit }: Direction, sign: number): void {
    const { rows, columns, values } = this.form.vectors;
    for (let column = 0; column < rows; column++) {
      let loading = 0;
      for (let at = 0; at < columns; at++) loading += values[column * columns + at] * unit[at];
      this.loadings[column * this.capacity + index] = sign * loading;
    }
  }

  /** `first` is the index of the first of these directions among all. */
  private setCoordinates(directions: readonly Direction[], first: number): void {
    const { row, means, coordinates } = this;
    const start = row * this.capacity;
    for (let index = 0; index < directions.length; index++) {
      const { column, scale, factors } = directions[index];
      let along = scale * (this.filled[row * means.length + column] - means[column]);
      for (let at = 0; at < factors.length; at++) along += factors[at] * coordinates[start + at];
      coordinates[start + first + index] = along;
    }
  }
}
