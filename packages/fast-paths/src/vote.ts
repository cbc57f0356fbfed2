import {
  constantsOf,
  type Problem,
  type ScoringPath,
  type Services,
  UNCHANGED,
  usesDefaultNeighbors,
  type VoteForm,
} from "@varblind/core";
import { VoteCounter } from "@varblind/numeric";
import { type RowAssigner, RowByRowScorer } from "./row-by-row.ts";
import { MAX_CACHED_DISTANCES, SubsetNeighbors } from "./subset-neighbors.ts";

/** A vote among neighbours with a marginal blinder: distances are updated by one variable, not measured again. */
export function votePath(problem: Problem, services: Services): ScoringPath | undefined {
  const form = problem.rule.partition.vote;
  const constants = constantsOf(problem);
  if (!form || !constants || !usesDefaultNeighbors(services)) return undefined;
  const { rows, columns } = problem.data;
  const points = form.points.rows;
  if (rows * points > MAX_CACHED_DISTANCES) return undefined;
  return {
    name: "vote",
    create: (pacer) => new RowByRowScorer(new VoteAssigner(problem, form, constants), problem.groups, pacer),
    focusWork: (kept) => (columns + rows * kept) * (20 + 0.4 * points),
    work: (_kept, tried) => 200 + tried * (300 + 25 * form.k + 1.4 * points),
  };
}

class VoteAssigner implements RowAssigner {
  private readonly neighbors: SubsetNeighbors;
  private readonly votes: VoteCounter;
  private readonly isKept: Uint8Array;
  private row = 0;

  constructor(
    private readonly problem: Problem,
    private readonly form: VoteForm,
    private readonly constants: Float64Array,
  ) {
    this.neighbors = new SubsetNeighbors(problem, form.points, form.k, constants);
    this.votes = new VoteCounter(form.labels, problem.rule.partition.groups);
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
    return this.votes.winner(this.neighbors.rows, this.neighbors.find(row), this.distanceTo);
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
