import { blankScores, type CompleteLinearForm, type Problem } from "@varblind/core";
import { range } from "@varblind/numeric";
import type { LinearScorer } from "./linear-scorer.ts";
import type { PartialScorer } from "./plain-fallback.ts";

/** In units of the form's `tie`. Adding and subtracting so large a term leaves a rounding error of about 0.1 units. */
const LARGEST_SAFE_TERM = 1e15;

/** The variables with a value so far out, such as 1e12, that the rounding error of an update could decide a tie. */
export function farVariables({ data, columnsOf }: Problem, { weights, origin, tie }: CompleteLinearForm): number[] {
  const { columns, values } = data;
  const reaches = new Float64Array(columns);
  for (let start = 0; start < values.length; start += columns) {
    for (let column = 0; column < columns; column++) {
      const reach = Math.abs(values[start + column] - origin[column]);
      if (reach > reaches[column]) reaches[column] = reach;
    }
  }
  const isFar = (column: number): boolean => {
    const own = range(weights.rows).map((group) => weights.values[group * columns + column]);
    return tie > 0 && (Math.max(...own) - Math.min(...own)) * reaches[column] > LARGEST_SAFE_TERM * tie;
  };
  return range(columnsOf.length).filter((variable) => columnsOf[variable].some(isFar));
}

/**
 * Keeps far variables out of the updates. Their shares are summed afresh whenever one of them joins or leaves the
 * base, and a subset that toggles one is left to the plain path.
 */
export class FarVariableScorer implements PartialScorer {
  private base: readonly number[] = [];
  private isBrief = false;
  private isFocused = false;
  private keptFar?: string;

  constructor(
    private readonly problem: Problem,
    private readonly form: CompleteLinearForm,
    private readonly constants: Float64Array,
    private readonly far: ReadonlySet<number>,
    private readonly near: LinearScorer,
  ) {}

  weigh(weights: Float64Array): void {
    this.near.weigh(weights);
  }

  focus(base: readonly number[], isBrief = false): void {
    [this.base, this.isBrief, this.isFocused] = [base, isBrief, false];
  }

  misses(variable: number, limit: number): number | undefined {
    if (this.far.has(variable)) return undefined;
    if (!this.isFocused) this.focusNear();
    return this.near.misses(variable, limit);
  }

  missed(): number[] {
    return this.near.missed();
  }

  private focusNear(): void {
    const { base, far } = this;
    const keptFar = [...far].filter((variable) => base.includes(variable));
    if (keptFar.join() !== this.keptFar) this.near.setBlankLeads(this.leadsWith(keptFar));
    this.keptFar = keptFar.join();
    this.near.focus(
      base.filter((variable) => !far.has(variable)),
      this.isBrief,
    );
    this.isFocused = true;
  }

  /**
   * A row's lead with only these kept. The large terms are summed first, so that they cancel before small ones join.
   */
  private leadsWith(keptFar: readonly number[]): (row: number, rival: number) => number {
    const { form, constants } = this;
    const { data, counting, columnsOf } = this.problem;
    const farColumns = [...this.far].flatMap((variable) => columnsOf[variable]);
    const isKept = farColumns.map((column) => keptFar.some((variable) => columnsOf[variable].includes(column)));
    const nearOnly = constants.map((constant, column) =>
      farColumns.includes(column) ? form.origin[column] : constant,
    );
    const near = blankScores({ ...form, intercepts: new Float64Array(form.weights.rows) }, nearOnly);
    return (row, rival) => {
      const own = counting.focus ?? counting.wanted[row];
      let lead = form.intercepts[own] - form.intercepts[rival];
      for (let at = 0; at < farColumns.length; at++) {
        const column = farColumns[at];
        const value = isKept[at] ? data.values[row * data.columns + column] : constants[column];
        const weight =
          form.weights.values[own * data.columns + column] - form.weights.values[rival * data.columns + column];
        lead += weight * (value - form.origin[column]);
      }
      return lead + (near[own] - near[rival]);
    };
  }
}
