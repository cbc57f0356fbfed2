import {
  constantsOf,
  type Problem,
  type ScoringPath,
  type Services,
  usesDefaultNeighbors,
  type VoteForm,
} from "@varblind/core";
import { VoteCounter } from "@varblind/numeric";
import { voteWork } from "./estimates.ts";
import { NeighborAssigner } from "./neighbor-assigner.ts";
import { rowByRowScorer } from "./row-by-row.ts";

/** A vote among neighbours with a marginal blinder: distances are updated by one variable, not measured again. */
export function votePath(problem: Problem, services: Services): ScoringPath | undefined {
  const form = problem.rule.partition.vote;
  const constants = constantsOf(problem);
  if (!form || !constants || !usesDefaultNeighbors(services)) return undefined;
  return {
    name: "vote",
    create: (pacer) => rowByRowScorer(new VoteAssigner(problem, form, constants), problem, pacer),
    ...voteWork(problem, form.points.rows),
  };
}

class VoteAssigner extends NeighborAssigner {
  private readonly votes: VoteCounter;
  private row = 0;

  constructor(
    problem: Problem,
    form: VoteForm,
    private readonly blinded: Float64Array,
  ) {
    super(problem, problem.data, form.points, form.k, blinded);
    this.votes = new VoteCounter(form.labels, problem.rule.partition.groups);
  }

  groupOf(row: number, position: number): number {
    this.row = row;
    const found = this.find(row, position);
    return this.votes.winner(this.rows, found, this.distanceTo);
  }

  /** Measured afresh, because the nearest distance may be too small for the updated one to be exact. */
  private readonly distanceTo = (point: number): number => {
    const { columns, values } = this.problem.data;
    const points = this.points.values;
    let distance = 0;
    for (let column = 0; column < columns; column++) {
      const value = this.isKept[column] === 1 ? values[this.row * columns + column] : this.blinded[column];
      distance += (value - points[point * columns + column]) ** 2;
    }
    return distance;
  };
}
