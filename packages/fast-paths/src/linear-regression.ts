import {
  type CompleteLinearForm,
  completeForm,
  type Problem,
  type RegressionForm,
  type ScoringPath,
  UNCHANGED,
} from "@varblind/core";
import { dot } from "@varblind/numeric";
import { linearRegressionWork } from "./estimates.ts";
import { fitsLeadTable, LeadTable } from "./lead-table.ts";
import { WithPlainFallback } from "./plain-fallback.ts";
import { type Change, type Direction, Projection, scoreVectors } from "./projection.ts";
import { ProjectionScorer } from "./projection-scorer.ts";

/**
 * A linear rule with the regression blinder. Scores are linear in the columns, so it is the K scores that are
 * predicted: each direction of the kept columns acts as one more column of the data, with weights of its own.
 */
export function linearRegressionPath(problem: Problem): ScoringPath | undefined {
  const { linear } = problem.rule.partition;
  const { regression } = problem.blinder.blinding;
  if (!linear || !regression) return undefined;
  const form = completeForm(linear, problem.data);
  if (!fitsLeadTable(problem, form)) return undefined;
  return {
    name: "linear-regression",
    create: (pacer) => new WithPlainFallback(new ScoreRegression(problem, form, regression), problem, pacer),
    ...linearRegressionWork(problem, regression, form.weights.rows),
  };
}

class ScoreRegression extends ProjectionScorer {
  private readonly table: LeadTable;
  private readonly scoreVectors: readonly Float64Array[];
  private readonly leads: number;
  private readonly scratch: number;

  constructor(problem: Problem, form: CompleteLinearForm, { means, vectors }: RegressionForm) {
    const projection = new Projection(vectors, problem.columnsOf);
    const table = new LeadTable(problem, form, Float64Array.from(means), {
      slots: 2,
      columns: projection.capacity,
      isLazy: true,
    });
    super(projection, table.heap, problem.data.columns, table.blocks);
    this.table = table;
    [this.leads, this.scratch] = [table.slot(0), table.slot(1)];
    this.scoreVectors = scoreVectors(form.weights, vectors);
  }

  weigh(weights: Float64Array): void {
    this.table.weigh(weights);
  }

  override focus(base: readonly number[]): void {
    const { table, leads } = this;
    super.focus(base);
    table.copySlot(leads, table.blank);
    for (let index = 0; index < this.projection.directions.length; index++)
      this.heap.kernels.shiftLeads(leads, leads, this.width + index, 1, 0, this.blocks);
  }

  missed(): number[] {
    return this.table.missed();
  }

  assignBase(): Int32Array | undefined {
    return this.projection.change(UNCHANGED) && this.table.groupsUnder(this.leads);
  }

  protected place(index: number, { unit, column }: Direction): void {
    this.table.read(column);
    for (let group = 0; group < this.scoreVectors.length; group++) {
      this.table.setWeight(this.width + index, group, dot(this.scoreVectors[group], unit));
    }
  }

  protected count({ sign, directions }: Change, start: number, end: number, limit: number): number {
    const { kernels } = this.heap;
    let { leads } = this;
    if (directions.length === 0) return kernels.countMisses(leads, 0, 0, start, end, limit, 0);
    const first = this.width + this.projection.directions.length;
    const last = first + directions.length - 1;
    for (let column = first; column < last; column++, leads = this.scratch)
      kernels.shiftLeads(this.scratch, leads, column, sign, start, end);
    return kernels.countMisses(leads, last, sign, start, end, limit, 0);
  }
}
