import {
  type CompleteLinearForm,
  completeForm,
  type LocalForm,
  type Problem,
  type ScoringPath,
  type Services,
  scoreRow,
  usesDefaultNeighbors,
} from "@varblind/core";
import { argMax, complement, mean, RowSummaries, range, summaryWork } from "@varblind/numeric";
import { farVariables } from "./far-variables.ts";
import { type RowAssigner, RowByRowScorer } from "./row-by-row.ts";
import { MAX_CACHED_DISTANCES, SubsetNeighbors } from "./subset-neighbors.ts";

/**
 * A linear rule with a local blinder. Distances are updated by one variable, and for the local mean it is the
 * neighbours' K scores that are averaged, not their p values.
 */
export function localPath(problem: Problem, services: Services): ScoringPath | undefined {
  const { linear } = problem.rule.partition;
  const given = problem.blinder.blinding.local;
  if (!linear || !given || !usesDefaultNeighbors(services)) return undefined;
  const form = completeForm(linear, problem.data);
  const { rows, columns } = problem.data;
  const groups = form.weights.rows;
  if (rows * rows > MAX_CACHED_DISTANCES || given.neighbors > rows) return undefined;
  // Averaging scores takes the kept columns' share off again, which a far value would not survive.
  const hasFar = farVariables(problem, form).length > 0;
  const local = { ...given, summaries: given.summaries ?? (hasFar ? range(columns).map(() => mean) : undefined) };
  const guessWork = local.summaries
    ? summaryWork(local.summaries, local.neighbors) + 2 * columns * groups
    : 3 * local.neighbors * groups;
  return {
    name: "local",
    create: (pacer) => new RowByRowScorer(new LocalAssigner(problem, form, local), problem.groups, pacer),
    focusWork: (kept) => rows * kept * (2 * groups + 0.25 * rows),
    work: (_kept, tried) => 200 + tried * (300 + 20 * local.neighbors + 1.1 * rows + guessWork),
  };
}

class LocalAssigner implements RowAssigner {
  private readonly neighbors: SubsetNeighbors;
  private readonly scores: Float64Array;
  /** For each row and group: the score, and the part of it that comes from the base's columns. */
  private readonly fullScores: Float64Array;
  private readonly baseScores: Float64Array;
  /** Absent for the local mean. */
  private readonly summaries?: RowSummaries;
  /** Rows that are equal on the kept columns are blinded alike, so the first of them decides for the rest. */
  private readonly decided: Int32Array;
  private readonly decidedIn: Float64Array;
  private round = 0;
  private blinded: readonly number[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly form: CompleteLinearForm,
    local: LocalForm,
  ) {
    const { data } = problem;
    const groups = form.weights.rows;
    this.neighbors = new SubsetNeighbors(problem, data, local.neighbors);
    this.scores = new Float64Array(groups);
    this.fullScores = new Float64Array(data.rows * groups);
    this.baseScores = new Float64Array(data.rows * groups);
    this.summaries = local.summaries && new RowSummaries(data, local.summaries);
    this.decided = new Int32Array(data.rows);
    this.decidedIn = new Float64Array(data.rows);
    for (let row = 0; row < data.rows; row++) {
      scoreRow(form, data, row, this.scores);
      this.fullScores.set(this.scores, row * groups);
    }
  }

  focus(base: readonly number[]): void {
    this.neighbors.focus(base);
    if (this.summaries) return;
    const { rows, columns, values } = this.problem.data;
    const { baseScores } = this;
    const groups = this.scores.length;
    baseScores.fill(0);
    for (const column of this.neighbors.baseColumns) {
      const origin = this.form.origin[column];
      for (let group = 0; group < groups; group++) {
        const weight = this.form.weights.values[group * columns + column];
        for (let row = 0; row < rows; row++) {
          baseScores[row * groups + group] += weight * (values[row * columns + column] - origin);
        }
      }
    }
  }

  toggle(variable: number): void {
    this.neighbors.toggle(variable);
    this.round++;
    if (this.summaries) this.blinded = complement(this.neighbors.kept(), this.problem.data.columns);
  }

  groupOf(row: number): number {
    if (this.decidedIn[row] === this.round) return this.decided[row];
    const { neighbors } = this;
    const found = neighbors.find(row);
    if (this.summaries) this.scoreBySummaries(row, found, this.summaries);
    else this.scoreByMean(row, found);
    const group = argMax(this.scores);
    if (neighbors.radius() > 0) return group;
    for (let at = 0; at < found; at++) {
      this.decided[neighbors.rows[at]] = group;
      this.decidedIn[neighbors.rows[at]] = this.round;
    }
    return group;
  }

  private scoreByMean(row: number, found: number): void {
    const { columns, values } = this.problem.data;
    const { scores, fullScores, baseScores } = this;
    const { rows, changed, sign } = this.neighbors;
    const groups = scores.length;
    for (let group = 0; group < groups; group++) {
      let blindedPart = 0;
      for (let at = 0; at < found; at++) {
        blindedPart += fullScores[rows[at] * groups + group] - baseScores[rows[at] * groups + group];
      }
      scores[group] = baseScores[row * groups + group] + blindedPart / found;
    }
    for (let index = 0; index < changed.length; index++) {
      const column = changed[index];
      let excess = 0;
      for (let at = 0; at < found; at++) excess += values[row * columns + column] - values[rows[at] * columns + column];
      this.addToScores(column, (sign * excess) / found);
    }
  }

  private scoreBySummaries(row: number, found: number, summaries: RowSummaries): void {
    const { columns, values } = this.problem.data;
    const guesses = summaries.values;
    summaries.over(this.neighbors.rows, found, this.blinded);
    for (const column of this.neighbors.kept()) guesses[column] = values[row * columns + column];
    scoreRow(this.form, { rows: 1, columns, values: guesses }, 0, this.scores);
  }

  private addToScores(column: number, change: number): void {
    const { scores } = this;
    const { columns, values } = this.form.weights;
    for (let group = 0; group < scores.length; group++) scores[group] += values[group * columns + column] * change;
  }
}
