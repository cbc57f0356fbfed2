import type { Goal, Matches, ScoredSubset, Standing } from "../contracts/index.ts";
import { compareCosts } from "../costs.ts";
import type { Variable } from "../data/variables.ts";
import { hasPools } from "../scoring/counting.ts";
import { BestSubsets, compareSolutions } from "./best-subsets.ts";
import { type Criterion, createCriterion, scoreOf } from "./criterion.ts";
import { Proof } from "./proof.ts";

/** What a search is asked. Here a goal's size counts the required variables too. */
export interface Question {
  readonly variables: readonly Variable[];
  readonly goals: readonly Goal[];
  readonly maxSolutions: number;
}

/** One goal, with the best subsets for it and what has been ruled out. */
export interface GoalRecord {
  readonly goal: Goal;
  readonly criterion: Criterion;
  readonly bestSubsets: BestSubsets;
  readonly proof: Proof;
}

/** What is known about a goal, with subsets of the variables and not of the candidates. */
type GoalStanding = Omit<Standing, "best"> & { readonly best: readonly ScoredSubset[] };

/** The positions of the variables that have one of these roles, ascending. */
export function withRole(variables: readonly Variable[], ...roles: Variable["role"][]): number[] {
  return variables.flatMap(({ role }, position) => (roles.includes(role) ? position : []));
}

/** Remembers the best of all that was scored, for every goal at once. The order of arrival changes nothing. */
export class Archive {
  readonly candidates: readonly number[];
  readonly required: readonly number[];
  /** Of each candidate. */
  readonly costs: readonly number[];
  readonly hasEqualCosts: boolean;
  /** In the order of the question's goals. */
  readonly records: readonly GoalRecord[];
  /** The subset with the most matches at each size. */
  readonly curve = new Map<number, ScoredSubset>();
  private readonly costOfVariable: readonly number[];

  constructor(
    { variables, goals, maxSolutions }: Question,
    totals: readonly number[],
    /** Is offered all that this one is. */
    private readonly parent?: Archive,
    outsideFocus = 0,
    step = 1,
  ) {
    this.candidates = withRole(variables, "candidate");
    this.required = withRole(variables, "required");
    this.costOfVariable = variables.map(({ cost, role }) => (role === "candidate" ? cost : 0));
    this.costs = this.candidates.map((variable) => variables[variable].cost);
    this.hasEqualCosts = this.costs.every((cost) => cost === this.costs[0]);
    this.records = goals.map((goal) => {
      const criterion = createCriterion(goal, totals, outsideFocus, step);
      // One more than is shown tells whether there are more.
      const bestSubsets = new BestSubsets(criterion, maxSolutions + 1);
      return { goal, criterion, bestSubsets, proof: new Proof(this.costs, this.required.length > 0 ? 0 : 1) };
    });
  }

  /** `subset` ascends, and holds the required variables. */
  offer(subset: readonly number[], { matches, byGroup }: Matches): void {
    if (subset.length === 0) return;
    this.parent?.offer(subset, { matches, byGroup });
    const cost = this.costOf(subset);
    for (const { goal, criterion, bestSubsets } of this.records) {
      if ("size" in goal && goal.size !== subset.length) continue;
      bestSubsets.offer({ subset, matches, byGroup, cost, score: scoreOf(criterion, { matches, byGroup }) });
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
  markEnumerated(record: GoalRecord, size: number): void {
    record.proof.markEnumerated(size);
    if (!this.hasEqualCosts || hasPools(record.criterion)) return;
    for (const higher of this.targetsAtOrAbove(record)) higher.proof.markEnumerated(size);
  }

  /** What cannot reach a target cannot reach a higher one. */
  passBoundUp(record: GoalRecord): void {
    const { bound } = this.standing(record);
    for (const { proof } of this.targetsAtOrAbove(record)) proof.leastCost = Math.max(proof.leastCost, bound);
  }

  forgetProofs(): void {
    for (const { proof } of this.records) proof.forget();
  }

  standing({ goal, criterion, bestSubsets, proof }: GoalRecord): GoalStanding {
    const best = bestSubsets.best();
    if ("size" in goal) {
      const complete = proof.isSettled(goal.size - this.required.length, Infinity);
      const isUnbeatable = best.length > 0 && best[0].score >= Math.min(proof.highestScore, criterion.total);
      return { best, bound: 0, proved: complete || isUnbeatable, complete };
    }
    const unseen = proof.leastUnseenCost();
    const cheapest = bestSubsets.cheapest();
    const order = compareCosts(unseen, cheapest);
    return {
      best,
      bound: order < 0 ? unseen : cheapest,
      proved: order >= 0,
      complete: order > 0 || unseen === Infinity,
    };
  }

  private targetsAtOrAbove({ goal }: GoalRecord): GoalRecord[] {
    return this.records.filter(
      (other) => "target" in goal && "target" in other.goal && other.goal.target >= goal.target,
    );
  }
}
