import type { Goal, Standing } from "../contracts/search.ts";
import { compareCosts } from "../costs.ts";
import type { Variable } from "../data/variables.ts";
import { compareSolutions, Leaders, type Scored } from "./leaders.ts";
import { Proof } from "./proof.ts";
import { createYardstick, scoreOf, type Tally, type Yardstick } from "./yardstick.ts";

/** What a search is asked. Here a goal's size counts the required variables too. */
export interface Question {
  readonly variables: readonly Variable[];
  readonly goals: readonly Goal[];
  readonly perGroup: boolean;
  readonly maxSolutions: number;
}

/** Everything about one goal. */
export interface Ledger {
  readonly goal: Goal;
  readonly yardstick: Yardstick;
  readonly leaders: Leaders;
  readonly proof: Proof;
}

type Verdict = Omit<Standing, "best"> & { readonly best: readonly Scored[] };

/** Remembers the best of all that was scored, for every goal at once. The order of arrival changes nothing. */
export class Archive {
  readonly candidates: readonly number[];
  readonly required: readonly number[];
  /** Of each candidate. */
  readonly costs: readonly number[];
  readonly hasEqualCosts: boolean;
  /** In the order of the question's goals. */
  readonly ledgers: readonly Ledger[];
  /** The subset with the most matches at each size. */
  readonly curve = new Map<number, Scored>();
  private readonly costOfVariable: readonly number[];

  constructor({ variables, goals, perGroup, maxSolutions }: Question, totals: readonly number[]) {
    const withRole = (role: Variable["role"]): number[] =>
      variables.flatMap((variable, index) => (variable.role === role ? [index] : []));
    this.candidates = withRole("candidate");
    this.required = withRole("required");
    this.costOfVariable = variables.map(({ cost, role }) => (role === "candidate" ? cost : 0));
    this.costs = this.candidates.map((variable) => variables[variable].cost);
    this.hasEqualCosts = this.costs.every((cost) => cost === this.costs[0]);
    this.ledgers = goals.map((goal) => {
      const yardstick = createYardstick(goal, totals, perGroup);
      // One more than is shown tells whether there are more.
      const leaders = new Leaders(yardstick, maxSolutions + 1);
      return { goal, yardstick, leaders, proof: new Proof(this.costs, this.required.length > 0 ? 0 : 1) };
    });
  }

  /** `subset` ascends, and holds the required variables. */
  offer(subset: readonly number[], { matches, byGroup }: Tally): void {
    if (subset.length === 0) return;
    const cost = this.costOf(subset);
    for (const { goal, yardstick, leaders } of this.ledgers) {
      if ("size" in goal && goal.size !== subset.length) continue;
      leaders.offer({ subset, matches, byGroup, cost, score: scoreOf(yardstick, { matches, byGroup }) });
    }
    const entry = { subset, matches, byGroup, cost, score: matches };
    const rival = this.curve.get(subset.length);
    if (!rival || compareSolutions(entry, rival) < 0) this.curve.set(subset.length, entry);
  }

  costOf(subset: readonly number[]): number {
    let cost = 0;
    for (const variable of subset) cost += this.costOfVariable[variable];
    return cost;
  }

  /**
   * Records that all subsets of `size` candidates were scored for one goal. Where only matches count, the best for
   * one target are the best for every higher one, so those need not enumerate that size again.
   */
  markEnumerated(ledger: Ledger, size: number): void {
    ledger.proof.markEnumerated(size);
    if (!this.hasEqualCosts || ledger.yardstick.perGroup) return;
    for (const higher of this.targetsAbove(ledger)) higher.proof.markEnumerated(size);
  }

  /** What cannot reach a target cannot reach a higher one. */
  passBoundUp(ledger: Ledger): void {
    const { bound } = this.verdict(ledger);
    for (const { proof } of this.targetsAbove(ledger)) proof.leastCost = Math.max(proof.leastCost, bound);
  }

  forgetProofs(): void {
    for (const { proof } of this.ledgers) proof.forget();
  }

  verdict({ goal, yardstick, leaders, proof }: Ledger): Verdict {
    const best = leaders.best();
    if ("size" in goal) {
      const complete = proof.isSettled(goal.size - this.required.length, Infinity);
      const isUnbeatable = best.length > 0 && best[0].score >= Math.min(proof.highestScore, yardstick.total);
      return { best, bound: 0, proved: complete || isUnbeatable, complete };
    }
    const unseen = proof.leastUnseenCost();
    const cheapest = leaders.cheapest();
    const order = compareCosts(unseen, cheapest);
    return {
      best,
      bound: order < 0 ? unseen : cheapest,
      proved: order >= 0,
      complete: order > 0 || unseen === Infinity,
    };
  }

  private targetsAbove({ goal }: Ledger): Ledger[] {
    return this.ledgers.filter(
      (other) => "target" in goal && "target" in other.goal && other.goal.target >= goal.target,
    );
  }
}
