import { argMax, type Budget, type Context, complement, type Objective, randomBelow } from "@varblind/plugin";
import { ignoresCosts } from "./costs.ts";

/** On fewer rows it does no better than counting. */
const LEAST_ROWS = 2000;
/** A step tries the members that were missed least when last tried, and the variables with the steepest slope. */
const MOST_TRIED = { out: 20, into: 30 };
/** The width is drawn anew after so many steps, from `widest` times the usual lead down to a `factor` less. */
const WIDTH = { steps: 30, widest: 0.5, factor: 32 };

const NEAR_ROWS = 8;

type Smooth = NonNullable<Objective["smoothMisses"]>;

/**
 * With thousands of rows, a swap changes the count of misses by a few rows, mostly by chance. So this walk follows a smooth
 * count. For a target it keeps one variable fewer than the best so far, and the true count tells when that is enough.
 */
export class SmoothWalk {
  /** The step up to which each variable stays where it is. */
  private readonly tabuUntil: Float64Array;
  private readonly missesWithout = new Map<number, number>();
  private kept: number[] = [];
  private width = 0;
  private steps = 0;

  static appliesTo(objective: Objective): boolean {
    const { smoothMisses, quotas } = objective;
    return (
      smoothMisses !== undefined &&
      quotas.counts.length >= LEAST_ROWS &&
      quotas.totals.length === 1 &&
      quotas.allowed[0] > 0 &&
      ignoresCosts(objective)
    );
  }

  constructor(
    private readonly objective: Objective,
    private readonly context: Context,
    private readonly smooth = objective.smoothMisses as Smooth,
  ) {
    this.tabuUntil = new Float64Array(objective.variables);
  }

  /** Goes on until the best is proved, the budget is spent, or `patience` steps in a row bring nothing. */
  async walk(budget: Budget, patience: number): Promise<void> {
    const { objective, context } = this;
    for (let stepsSinceGain = 0; stepsSinceGain < patience && !budget.isSpent; stepsSinceGain++, this.steps++) {
      const {
        best: [best],
        proved,
      } = objective.standing();
      const size = best.subset.length - Number(best.reached);
      if (proved || size < 1 || size === objective.variables) return;
      if (size !== this.kept.length) {
        this.kept = [...best.subset];
        stepsSinceGain = 0;
      }
      if (this.width === 0 || this.steps % WIDTH.steps === 0) {
        this.width = WIDTH.widest * this.smooth.usualLead(this.kept) * WIDTH.factor ** -context.random();
        this.missesWithout.clear();
      }
      while (this.kept.length >= size) this.takeOut();
      const tried = this.putIn();
      const { score } = await objective.evaluate(this.kept);
      // So near to the aim, one of the others may reach it by chance.
      const floor = best.reached ? objective.needed : best.score;
      if (score < floor && score >= floor - NEAR_ROWS)
        await objective.additions(this.kept.slice(0, -1), { among: tried, floor });
      await context.pause();
    }
  }

  private takeOut(): void {
    const { missesWithout, kept } = this;
    const known = (variable: number): number => missesWithout.get(variable) ?? -1;
    const among = this.free(kept)
      .toSorted((a, b) => known(a) - known(b))
      .slice(0, missesWithout.size > 0 ? MOST_TRIED.out : undefined);
    const misses = this.smooth.after(kept, among, this.width);
    for (const [at, variable] of among.entries()) missesWithout.set(variable, misses[at]);
    const variable = among[argMax(misses.map((count) => -count))];
    missesWithout.delete(variable);
    this.kept.splice(this.kept.indexOf(variable), 1);
    this.tabuUntil[variable] = this.steps + 1 + randomBelow(this.context.random, 4);
  }

  /** Gives the variables that it has tried. */
  private putIn(): number[] {
    const slopes = this.smooth.slopes(this.kept, this.width);
    const steepest = this.free(complement(this.kept, this.tabuUntil.length)).toSorted((a, b) => slopes[a] - slopes[b]);
    const misses = this.smooth.after(this.kept, steepest.slice(0, MOST_TRIED.into), this.width);
    const variable = steepest[argMax(misses.map((count) => -count))];
    this.kept.push(variable);
    this.tabuUntil[variable] = this.steps + 1 + randomBelow(this.context.random, 2);
    return steepest.slice(0, MOST_TRIED.into);
  }

  private free(variables: readonly number[]): readonly number[] {
    const notTabu = variables.filter((variable) => this.tabuUntil[variable] < this.steps);
    return notTabu.length > 0 ? notTabu : variables;
  }
}
