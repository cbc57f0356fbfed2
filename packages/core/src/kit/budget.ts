import type { Objective, OptionSchema } from "../contracts/index.ts";

/** The unit of `Objective.work`: about what one core does in a second. */
export const SECOND = 1e9;

export const USUAL_SECONDS = 8;

/** The option `effort` of every search that stops at a budget. */
export const EFFORT_OPTION = {
  type: "number",
  exclusiveMinimum: 0,
  default: 1,
  role: "effort",
  description: "Scales the work that is spent on each target or size.",
} as const satisfies OptionSchema;

/** An amount of work from now on. It is counted, never timed, so a search that obeys it is reproducible. */
export class Budget {
  private readonly end: number;
  /** The standing as it was last seen, and the work done by then and by the time that it first stood so. */
  private seen = { standing: "", at: -Infinity, since: 0 };

  /** It is spent early once `patience` of work has improved neither the best subset nor the bound. */
  constructor(
    private readonly objective: Objective,
    readonly total: number,
    readonly patience = Infinity,
  ) {
    this.end = objective.work + total;
  }

  /** What the built-in searches get for one goal. */
  static usual(objective: Objective, effort: number): Budget {
    return Budget.of(objective, USUAL_SECONDS, effort);
  }

  /** What a search gets at `effort` 1, scaled by the effort and by the objective's share. */
  static of(objective: Objective, seconds: number, effort: number): Budget {
    return new Budget(objective, seconds * SECOND * effort * objective.budgetShare);
  }

  get left(): number {
    return this.end - this.objective.work;
  }

  get isSpent(): boolean {
    return this.left <= 0 || (this.patience < Infinity && this.isStalled());
  }

  private isStalled(): boolean {
    const { objective, patience, seen } = this;
    if (objective.work - seen.at >= patience / 8) {
      const { best, bound } = objective.standing();
      const standing = `${bound} ${best[0]?.reached ? best[0].cost : `score ${best[0]?.score}`}`;
      this.seen = { standing, at: objective.work, since: standing === seen.standing ? seen.since : objective.work };
    }
    return this.seen.at - this.seen.since >= patience;
  }

  /** A share of the total, or what is left if that is less. It has the same share of the patience, unless given its own. */
  share(share: number, patience = share * this.patience): Budget {
    return new Budget(this.objective, Math.min(this.left, share * this.total), patience);
  }
}
