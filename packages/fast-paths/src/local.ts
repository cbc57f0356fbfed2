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
import { complement, mean, RowSummaries, range, summaryWork, transpose } from "@varblind/numeric";
import { localWork } from "./estimates.ts";
import { farVariables } from "./far-variables.ts";
import { NeighborAssigner } from "./neighbor-assigner.ts";
import { rowByRowScorer } from "./row-by-row.ts";
import { type BlindedRow, rowRuleOf } from "./row-rules.ts";

const COLUMNS_FOR_ONE_READ = 8;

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
  // The kernel gives the means of all columns in the time that a tree takes to ask for a few.
  const summarisesAll = !local.summaries && columns <= COLUMNS_FOR_ONE_READ * rule.columnsRead;
  return {
    name: "local",
    create(pacer) {
      const assigner = averaged
        ? new AveragedScores(problem, local.neighbors, averaged)
        : new SummarisedRows(
            problem,
            local.neighbors,
            new RowSummaries(problem.fittedRows, summaries),
            rule.create(),
            summarisesAll,
          );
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
    private readonly summarisesAll: boolean,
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
    if (this.summarisesAll) this.summaries.over(this.rows, this.found, this.blinded);
    return this.assign(this);
  }

  value(column: number): number {
    if (this.isKept[column] === 1) return this.problem.data.values[this.row * this.isKept.length + column];
    const guess = this.summarisesAll
      ? this.summaries.values[column]
      : this.summaries.ofColumn(this.rows, this.found, column);
    const exact = this.exactValues[column];
    return exact ? withoutRounding(guess, exact) : guess;
  }

  all(): Float64Array {
    const { summaries } = this;
    const kept = this.kept();
    if (!this.summarisesAll) summaries.over(this.rows, this.found, this.blinded);
    for (const exact of this.problem.blinder.exactValues)
      summaries.values[exact.column] = withoutRounding(summaries.values[exact.column], exact);
    for (let at = 0; at < kept.length; at++) summaries.values[kept[at]] = this.value(kept[at]);
    return summaries.values;
  }
}

/** A linear rule with the local mean: it is the neighbours' K scores that are averaged, not their p values. */
class AveragedScores extends NeighborAssigner {
  /** For each group but the first, how far each fitted row's score is ahead of the first group's: whole, and less the base. */
  private readonly wholeLeads: Float64Array;
  private readonly blindedLeads: Float64Array;
  /** The part of those leads that is due to the base, for the rows of the problem. */
  private readonly keptLeads: Float64Array;
  /** For each column and each of those groups. */
  private readonly gains: Float64Array;
  private readonly rivals: number;
  private readonly origin: ArrayLike<number>;
  private readonly byColumn: Float64Array;
  private readonly dataByColumn: Float64Array;
  private readonly leads: Float64Array;

  constructor(problem: Problem, neighbors: number, form: CompleteLinearForm) {
    super(problem, problem.blinder.fillGaps(problem.data), problem.fittedRows, neighbors);
    const { fittedRows, data } = problem;
    const { rows: groups, columns, values: weights } = form.weights;
    const rivals = groups - 1;
    const scores = new Float64Array(groups);
    this.rivals = rivals;
    this.origin = form.origin;
    this.byColumn = transpose(fittedRows).values;
    this.dataByColumn = data === fittedRows ? this.byColumn : transpose(data).values;
    this.leads = new Float64Array(rivals);
    this.wholeLeads = new Float64Array(fittedRows.rows * rivals);
    for (let row = 0; row < fittedRows.rows; row++) {
      scoreRow(form, fittedRows, row, scores);
      for (let rival = 0; rival < rivals; rival++)
        this.wholeLeads[row * rivals + rival] = scores[rival + 1] - scores[0];
    }
    this.blindedLeads = this.wholeLeads.slice();
    this.keptLeads = new Float64Array(data.rows * rivals);
    this.gains = new Float64Array(columns * rivals).map((_, at) => {
      const column = Math.floor(at / rivals);
      return weights[(1 + (at % rivals)) * columns + column] - weights[column];
    });
  }

  override focus(base: readonly number[]): void {
    super.focus(base);
    const { blindedLeads, keptLeads, wholeLeads } = this;
    this.sumBase(this.dataByColumn, keptLeads);
    const ofFitted = this.byColumn === this.dataByColumn ? keptLeads : this.sumBase(this.byColumn, blindedLeads);
    for (let at = 0; at < wholeLeads.length; at++) blindedLeads[at] = wholeLeads[at] - ofFitted[at];
  }

  /** The kept columns count with the row's own values. Sums rank the groups as means do, so nothing is divided. */
  groupOf(row: number, position: number): number {
    const found = this.find(row, position);
    const { rows, rivals, leads, blindedLeads, keptLeads, gains, changed, byColumn, sign } = this;
    const { columns, values } = this.problem.data;
    for (let rival = 0; rival < rivals; rival++) leads[rival] = found * keptLeads[row * rivals + rival];
    for (let index = 0; index < changed.length; index++) {
      const column = changed[index];
      const own = values[row * columns + column];
      const start = column * this.points.rows;
      let excess = 0;
      for (let at = 0; at < found; at++) excess += own - byColumn[start + rows[at]];
      for (let rival = 0; rival < rivals; rival++) leads[rival] += sign * excess * gains[column * rivals + rival];
    }
    let best = 0;
    let highest = 0;
    for (let rival = 0; rival < rivals; rival++) {
      let lead = leads[rival];
      for (let at = 0; at < found; at++) lead += blindedLeads[rows[at] * rivals + rival];
      best += (rival + 1 - best) & -(lead > highest);
      highest = Math.max(highest, lead);
    }
    return best;
  }

  private sumBase(byColumn: Float64Array, to: Float64Array): Float64Array {
    const { rivals, gains, origin } = this;
    const rows = to.length / rivals;
    to.fill(0);
    for (const column of this.baseColumns) {
      const center = origin[column];
      for (let rival = 0; rival < rivals; rival++) {
        const gain = gains[column * rivals + rival];
        for (let row = 0; row < rows; row++)
          to[row * rivals + rival] += gain * (byColumn[column * rows + row] - center);
      }
    }
    return to;
  }
}
