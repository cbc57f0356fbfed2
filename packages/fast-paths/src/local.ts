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
import { farVariables } from "./far-variables.ts";
import { NeighborAssigner } from "./row-assigner.ts";
import { rowByRowScorer } from "./row-by-row.ts";
import { type BlindedRow, rowRuleOf } from "./row-rules.ts";
import { baseNeighborWork, SubsetNeighbors, subsetNeighborWork } from "./subset-neighbors.ts";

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
  const width = columns / problem.columnsOf.length;
  return {
    name: "local",
    create(pacer) {
      const neighbors = new SubsetNeighbors(
        { ...problem, data: problem.blinder.fillGaps(problem.data) },
        problem.fittedRows,
        local.neighbors,
      );
      const assigner = averaged
        ? new AveragedScores(problem, neighbors, averaged)
        : new SummarisedRows(problem, neighbors, new RowSummaries(problem.fittedRows, summaries), rule.create());
      return rowByRowScorer(assigner, problem, pacer);
    },
    focusWork: (kept, tried) => baseNeighborWork(points, kept, tried, false),
    work: (kept, tried) =>
      600 +
      tried * (20 * local.neighbors + guessWork + 0.2 * (width - 1) * points) +
      subsetNeighborWork(points, kept, tried, false),
  };
}

/** Gives the rule a row whose blinded values are summaries over its neighbours. */
class SummarisedRows extends NeighborAssigner implements BlindedRow {
  private readonly isKept: Uint8Array;
  /** By column. */
  private readonly exactValues: (ExactValues | undefined)[];
  private blinded: readonly number[] = [];
  private row = 0;
  private found = 0;

  constructor(
    private readonly problem: Problem,
    neighbors: SubsetNeighbors,
    private readonly summaries: RowSummaries,
    private readonly assign: (row: BlindedRow) => number,
  ) {
    super(neighbors);
    this.isKept = new Uint8Array(problem.data.columns);
    this.exactValues = new Array(problem.data.columns).fill(undefined);
    for (const exact of problem.blinder.exactValues) this.exactValues[exact.column] = exact;
  }

  override toggle(variable: number): void {
    super.toggle(variable);
    this.blinded = complement(this.neighbors.kept(), this.isKept.length);
    this.isKept.fill(0);
    for (const column of this.neighbors.kept()) this.isKept[column] = 1;
  }

  groupOf(row: number, position: number): number {
    this.row = row;
    this.found = this.neighbors.find(row, position);
    return this.assign(this);
  }

  value(column: number): number {
    if (this.isKept[column] === 1) return this.problem.data.values[this.row * this.isKept.length + column];
    const guess = this.summaries.ofColumn(this.neighbors.rows, this.found, column);
    const exact = this.exactValues[column];
    return exact ? withoutRounding(guess, exact) : guess;
  }

  all(): Float64Array {
    const { summaries, neighbors } = this;
    const kept = neighbors.kept();
    summaries.over(neighbors.rows, this.found, this.blinded);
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
    private readonly problem: Problem,
    neighbors: SubsetNeighbors,
    private readonly form: CompleteLinearForm,
  ) {
    super(neighbors);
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
    const found = this.neighbors.find(row, position);
    const { rows, baseColumns, changed, sign } = this.neighbors;
    const { scores, fittedScores } = this;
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
    const { scores } = this;
    const { rows } = this.neighbors;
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
