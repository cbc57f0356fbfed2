import {
  type Awaitable,
  type CompleteLinearForm,
  completeForm,
  type Pacer,
  type Problem,
  plainPath,
  type RegressionForm,
  type Scorer,
  type ScoringPath,
  UNCHANGED,
} from "@varblind/core";
import { dot } from "@varblind/numeric";
import { fitsLeadTable, LeadTable } from "./lead-table.ts";
import {
  changeWork,
  type Direction,
  endOfStretch,
  fillCoordinates,
  type HeapColumns,
  Projection,
  scoreVectors,
} from "./projection.ts";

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
  const { rows, columns } = problem.data;
  const width = columns / problem.columnsOf.length;
  const rank = (kept: number): number => Math.min(kept, regression.vectors.columns);
  const rowWork = (kept: number): number => 1 + 0.3 * rank(kept) + 0.45 * form.weights.rows;
  const subsetWork = (kept: number): number =>
    changeWork(regression, kept) + 2 * form.weights.rows * regression.vectors.columns;
  return {
    name: "linear-regression",
    create: (pacer) => new ScoreRegression(problem, form, regression, pacer),
    focusWork: (kept) => (1 + rank(kept) / 2) * (subsetWork(kept / 2) + rows * rowWork(kept / 2)),
    work: (kept, tried) => width * (subsetWork(kept) + tried * rowWork(kept)),
  };
}

class ScoreRegression implements Scorer {
  private readonly table: LeadTable;
  private readonly projection: Projection;
  private readonly scoreVectors: readonly Float64Array[];
  /** The table's column for the first direction. */
  private readonly firstColumn: number;
  private readonly columns: HeapColumns;
  private readonly leads: number;
  private readonly scratch: number;
  private readonly plain: Scorer;
  private base: readonly number[] = [];
  private isPlain = false;

  constructor(problem: Problem, form: CompleteLinearForm, { means, vectors }: RegressionForm, pacer: Pacer) {
    this.projection = new Projection(vectors, problem.columnsOf);
    this.table = new LeadTable(problem, form, Float64Array.from(means), {
      slots: 2,
      columns: this.projection.capacity,
    });
    this.firstColumn = problem.data.columns;
    this.columns = { heap: this.table.heap, width: this.firstColumn, startOf: (column) => this.table.column(column) };
    [this.leads, this.scratch] = [this.table.slot(0), this.table.slot(1)];
    this.plain = plainPath(problem).create(pacer);
    this.scoreVectors = scoreVectors(form.weights, vectors);
  }

  weigh(weights: Float64Array): void {
    this.table.weigh(weights);
    this.plain.weigh(weights);
  }

  focus(base: readonly number[]): void {
    const { table, leads, firstColumn } = this;
    const { directions } = this.projection;
    this.base = base.slice();
    const staying = this.projection.focus(base);
    table.copySlot(leads, table.blank);
    for (let index = 0; index < directions.length; index++) {
      if (index >= staying) {
        this.setWeights(index, directions[index]);
        fillCoordinates(this.columns, index, directions[index], 0, table.blocks);
      }
      table.heap.kernels.shiftLeads(leads, leads, firstColumn + index, 1, 0, table.blocks);
    }
  }

  misses(variable: number, limit: number): Awaitable<number> {
    const change = this.projection.change(variable);
    this.isPlain = !change;
    if (!change) {
      this.plain.focus(this.base);
      return this.plain.misses(variable, limit);
    }
    const { blocks, heap } = this.table;
    const { sign, directions } = change;
    if (directions.length === 0) return heap.kernels.countMisses(this.leads, 0, 0, 0, blocks, limit, 0);
    const first = this.projection.directions.length;
    const last = first + directions.length - 1;
    for (let index = first; index <= last; index++) this.setWeights(index, directions[index - first]);
    let misses = 0;
    for (let start = 0, end = 0; start < blocks && misses <= limit; start = end) {
      end = endOfStretch(start, blocks, limit - misses);
      let { leads } = this;
      for (let index = first; index <= last; index++) {
        fillCoordinates(this.columns, index, directions[index - first], start, end);
        if (index === last) break;
        heap.kernels.shiftLeads(this.scratch, leads, this.firstColumn + index, sign, start, end);
        leads = this.scratch;
      }
      misses += heap.kernels.countMisses(leads, this.firstColumn + last, sign, start, end, limit - misses, 0);
    }
    return misses;
  }

  missed(): number[] {
    return this.isPlain ? this.plain.missed() : this.table.missed();
  }

  assignBase(): Int32Array | undefined {
    return this.projection.change(UNCHANGED) && this.table.groupsUnder(this.leads);
  }

  private setWeights(index: number, { unit }: Direction): void {
    for (let group = 0; group < this.scoreVectors.length; group++) {
      this.table.setWeight(this.firstColumn + index, group, dot(this.scoreVectors[group], unit));
    }
  }
}
