import { Ballot } from "@varblind/numeric";
import type { VoteForm } from "../contracts/rule.ts";
import { RowByRowScorer, type RowJudge } from "./row-by-row.ts";
import { type Problem, type ScoringPath, UNCHANGED } from "./scorer.ts";
import { MAX_CACHED_DISTANCES, SubsetNeighbors } from "./subset-neighbors.ts";

/** A vote among neighbours with a marginal blinder: distances are updated by one variable, not measured again. */
export function votePath(problem: Problem, form: VoteForm, constants: Float64Array): ScoringPath | undefined {
  const { rows, columns } = problem.data;
  const points = form.points.rows;
  if (rows * points > MAX_CACHED_DISTANCES) return undefined;
  return {
    name: "vote",
    create: (pacer) => new RowByRowScorer(new VoteJudge(problem, form, constants), problem.groups, pacer),
    focusWork: (kept) => (columns + rows * kept) * (20 + 0.4 * points),
    work: (_kept, tried) => 200 + tried * (300 + 25 * form.k + 1.4 * points),
  };
}

class VoteJudge implements RowJudge {
  private readonly neighbors: SubsetNeighbors;
  private readonly ballot: Ballot;
  private readonly isKept: Uint8Array;
  private row = 0;

  constructor(
    private readonly problem: Problem,
    private readonly form: VoteForm,
    private readonly constants: Float64Array,
  ) {
    this.neighbors = new SubsetNeighbors(problem, form.points, form.k, constants);
    this.ballot = new Ballot(form.labels, problem.assigner.partition.groups);
    this.isKept = new Uint8Array(constants.length);
  }

  focus(base: readonly number[]): void {
    this.neighbors.focus(base);
    this.neighbors.toggle(UNCHANGED);
    this.isKept.fill(0);
    for (const column of this.neighbors.baseColumns) this.isKept[column] = 1;
  }

  toggle(variable: number): void {
    for (const column of this.neighbors.changed) this.isKept[column] ^= 1;
    this.neighbors.toggle(variable);
    for (const column of this.neighbors.changed) this.isKept[column] ^= 1;
  }

  groupOf(row: number): number {
    this.row = row;
    return this.ballot.winner(this.neighbors.rows, this.neighbors.find(row), this.distanceTo);
  }

  /** Measured afresh, because the nearest distance may be too small for the updated one to be exact. */
  private readonly distanceTo = (point: number): number => {
    const { columns, values } = this.problem.data;
    const points = this.form.points.values;
    let distance = 0;
    for (let column = 0; column < columns; column++) {
      const value = this.isKept[column] === 1 ? values[this.row * columns + column] : this.constants[column];
      distance += (value - points[point * columns + column]) ** 2;
    }
    return distance;
  };
}
