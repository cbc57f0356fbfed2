import type { CompleteLinearForm, Problem, SmoothMisses } from "@varblind/core";
import { addRows, groupBy, median, sum } from "@varblind/numeric";
import { LinearScorer } from "./linear-scorer.ts";

/** A linear rule's smooth misses. Its scorer is made on first use, and its rounding follows from the calls alone. */
export class SmoothLeads implements SmoothMisses {
  private made?: LinearScorer;

  constructor(
    private readonly problem: Problem,
    private readonly form: CompleteLinearForm,
    private readonly constants: Float64Array,
  ) {}

  usualLead(subset: readonly number[]): number {
    const { leads } = this.under(subset).leastLeads();
    return median(leads.map(Math.abs)) || 1;
  }

  after(subset: readonly number[], among: readonly number[], width: number): number[] {
    const scorer = this.under(subset);
    return among.map((variable) => scorer.smoothMisses(variable, width));
  }

  /** Only rows near a boundary have a slope. Those with one group and one nearest rival are summed together. */
  slopes(subset: readonly number[], width: number): Float64Array {
    const { data, counting, columnsOf } = this.problem;
    const { rows: groups, columns, values: weights } = this.form.weights;
    const { leads, rivals } = this.under(subset).leastLeads();
    const ownerOf = (row: number): number => counting.focus ?? counting.wanted[row];
    const near: number[] = [];
    for (let row = 0; row < data.rows; row++) if (Math.abs(leads[row]) < width) near.push(row);

    const slopes = new Float64Array(columns);
    const sums = new Float64Array(columns);
    for (const rows of groupBy(near, (row) => ownerOf(row) * groups + rivals[row]).values()) {
      const factors = rows.map((row) => {
        const sign = ownerOf(row) === counting.wanted[row] ? 1 : -1;
        return (sign * counting.weights[row] * 0.75 * ((leads[row] / width) ** 2 - 1)) / width;
      });
      addRows(sums.fill(0), data, rows, factors, this.constants);
      const [own, rival] = [ownerOf(rows[0]) * columns, rivals[rows[0]] * columns];
      for (let column = 0; column < columns; column++)
        slopes[column] += sums[column] * (weights[own + column] - weights[rival + column]);
    }
    return Float64Array.from(columnsOf, (own) => sum(own.map((column) => slopes[column])));
  }

  private under(subset: readonly number[]): LinearScorer {
    if (!this.made) {
      this.made = new LinearScorer(this.problem, this.form, this.constants);
      this.made.weigh(this.problem.counting.weights);
    }
    this.made.focus(subset);
    return this.made;
  }
}
