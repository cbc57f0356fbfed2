import {
  constantsOf,
  type Problem,
  type ScoringPath,
  type Services,
  UNCHANGED,
  usesDefaultNeighbors,
  type VoteForm,
} from "@varblind/core";
import { scanWork, VoteCounter } from "@varblind/numeric";
import { NeighborAssigner } from "./row-assigner.ts";
import { rowByRowScorer } from "./row-by-row.ts";
import { baseNeighborWork, SubsetNeighbors, subsetNeighborWork } from "./subset-neighbors.ts";

/** A vote among neighbours with a marginal blinder: distances are updated by one variable, not measured again. */
export function votePath(problem: Problem, services: Services): ScoringPath | undefined {
  const form = problem.rule.partition.vote;
  const constants = constantsOf(problem);
  if (!form || !constants || !usesDefaultNeighbors(services)) return undefined;
  const { columns } = problem.data;
  const points = form.points.rows;
  const width = columns / problem.columnsOf.length;
  return {
    name: "vote",
    create: (pacer) => rowByRowScorer(new VoteAssigner(problem, form, constants), problem, pacer),
    focusWork: (kept, tried) => scanWork(points, columns) + baseNeighborWork(points, kept, tried, true),
    work: (kept, tried) =>
      600 + tried * (100 + 0.4 * (width - 1) * points) + subsetNeighborWork(points, kept, tried, true),
  };
}

class VoteAssigner extends NeighborAssigner {
  private readonly votes: VoteCounter;
  private readonly isKept: Uint8Array;
  private row = 0;

  constructor(
    private readonly problem: Problem,
    private readonly form: VoteForm,
    private readonly constants: Float64Array,
  ) {
    super(new SubsetNeighbors(problem, form.points, form.k, constants));
    this.votes = new VoteCounter(form.labels, problem.rule.partition.groups);
    this.isKept = new Uint8Array(constants.length);
  }

  override focus(base: readonly number[]): void {
    super.focus(base);
    super.toggle(UNCHANGED);
    this.isKept.fill(0);
    for (const column of this.neighbors.baseColumns) this.isKept[column] = 1;
  }

  override toggle(variable: number): void {
    for (const column of this.neighbors.changed) this.isKept[column] ^= 1;
    super.toggle(variable);
    for (const column of this.neighbors.changed) this.isKept[column] ^= 1;
  }

  groupOf(row: number, position: number): number {
    this.row = row;
    const found = this.neighbors.find(row, position);
    return this.votes.winner(this.neighbors.rows, found, this.distanceTo);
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
