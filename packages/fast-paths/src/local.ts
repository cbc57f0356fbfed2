import {
  type CompleteLinearForm,
  type ExactValues,
  type Problem,
  type ScoringPath,
  type Services,
  scoreRow,
  usesDefaultNeighbors,
  withoutRounding,
} from "@varblind/core";
import { argMax, complement, mean, RowSummaries, range, summaryWork } from "@varblind/numeric";
import { localWork } from "./estimates.ts";
import { farVariables } from "./far-variables.ts";
import { NeighborAssigner } from "./neighbor-assigner.ts";
import { rowByRowScorer } from "./row-by-row.ts";
import { type BlindedRow, rowRuleOf } from "./row-rules.ts";

/** Any declared rule with a local blinder. Distances are updated by one variable, not measured again. */
export function localPath(problem: Problem, services: Services): ScoringPath | undefined {
  const { local } = problem.blinder.blinding;
  const { rows: points, columns } = problem.fittedRows;
  const rule = local && local.neighbors <= points && usesDefaultNeighbors(services) && rowRuleOf(problem, services);
  if (!local || !rule) return undefined;
  const form = local.summaries ? undefined : rule.linear;
  // Averaging scores subtracts the kept columns' share again. With a far value, the rest would be lost in rounding.
  const averaged = form && farVariables({ ...problem, data: problem.fittedRows }, form).length === 0 ? form : undefined;
  const summaries = local.summaries ?? range(columns).map(() => mean);
  const guessWork = averaged
    ? 3 * local.neighbors * averaged.weights.rows
    : rule.work + (summaryWork(summaries, local.neighbors) * rule.columnsRead) / columns;
  return {
    name: "local",
    create(pacer) {
      const assigner = averaged
        ? new AveragedScores(problem, local.neighbors, averaged)
        : new SummarisedRows(problem, local.neighbors, new RowSummaries(problem.fittedRows, summaries), rule.create());
      return rowByRowScorer(assigner, problem, pacer);
    },
    ...localWork(problem, local.neighbors, guessWork),
  };
}

/** Gives the rule a row whose blinded values are summaries over its neighbours. */
class SummarisedRows extends NeighborAssigner implements BlindedRow {
  /** By column. */
  private readonly exactValues: (ExactValues | undefined)[];
  private blinded: readonly number[] = [];
  private row = 0;
  private found = 0;

  constructor(
    problem: Problem,
    neighbors: number,
    private readonly summaries: RowSummaries,
    private readonly assign: (row: BlindedRow) => number,
  ) {
    super(problem, problem.blinder.fillGaps(problem.data), problem.fittedRows, neighbors);
    this.exactValues = new Array(problem.data.columns).fill(undefined);
    for (const exact of problem.blinder.exactValues) this.exactValues[exact.column] = exact;
  }

  override toggle(variable: number): void {
    super.toggle(variable);
    this.blinded = complement(this.kept(), this.isKept.length);
  }

  groupOf(row: number, position: number): number {
    this.row = row;
    this.found = this.find(row, position);
    return this.assign(this);
  }

  value(column: number): number {
    if (this.isKept[column] === 1) return this.problem.data.values[this.row * this.isKept.length + column];
    const guess = this.summaries.ofColumn(this.rows, this.found, column);
    const exact = this.exactValues[column];
    return exact ? withoutRounding(guess, exact) : guess;
  }

  all(): Float64Array {
    const { summaries } = this;
    const kept = this.kept();
    summaries.over(this.rows, this.found, this.blinded);
    for (const exact of this.problem.blinder.exactValues)
      summaries.values[exact.column] = withoutRounding(summaries.values[exact.column], exact);
    for (let at = 0; at < kept.length; at++) summaries.values[kept[at]] = this.value(kept[at]);
    return summaries.values;
  }
}

/** A linear rule with the local mean: it is the neighbours' K scores that are averaged, not their p values. */
class AveragedScores extends NeighborAssigner {
  private readonly scores: Float64Array;
  /** For each fitted row and group. */
  private readonly fittedScores: Float64Array;

  constructor(
    problem: Problem,
    neighbors: number,
    private readonly form: CompleteLinearForm,
  ) {
    super(problem, problem.blinder.fillGaps(problem.data), problem.fittedRows, neighbors);
    const { fittedRows } = problem;
    const groups = form.weights.rows;
    this.scores = new Float64Array(groups);
    this.fittedScores = new Float64Array(fittedRows.rows * groups);
    for (let row = 0; row < fittedRows.rows; row++) {
      scoreRow(form, fittedRows, row, this.scores);
      this.fittedScores.set(this.scores, row * groups);
    }
  }

  /** The kept columns count with the row's own values. Sums rank the groups as means do, so nothing is divided. */
  groupOf(row: number, position: number): number {
    const found = this.find(row, position);
    const { rows, scores, fittedScores, baseColumns, changed, sign } = this;
    for (let group = 0; group < scores.length; group++) {
      let total = 0;
      for (let at = 0; at < found; at++) total += fittedScores[rows[at] * scores.length + group];
      scores[group] = total;
    }
    this.restoreOwnValues(row, found, baseColumns, 1);
    this.restoreOwnValues(row, found, changed, sign);
    return argMax(scores);
  }

  private restoreOwnValues(row: number, found: number, kept: readonly number[], sign: number): void {
    const { rows, scores } = this;
    const { columns, values } = this.problem.data;
    const fitted = this.problem.fittedRows.values;
    const weights = this.form.weights.values;
    for (let index = 0; index < kept.length; index++) {
      const column = kept[index];
      let excess = 0;
      for (let at = 0; at < found; at++) excess += values[row * columns + column] - fitted[rows[at] * columns + column];
      for (let group = 0; group < scores.length; group++)
        scores[group] += sign * excess * weights[group * columns + column];
    }
  }
}
