import { Budget, type Context, type Objective } from "@varblind/plugin";
import { greedyByLeads, greedyFrom } from "./greedy.ts";
import { Walks } from "./walks.ts";

/** Of each round's best subsets, so many are scored on all the rows. */
const CONFIRMED = 3;
const ROUNDS = 3;
/** A greedy answer is the least that a user expects, so it may take so many times the budget of a start. */
const GREEDY_BUDGETS = 6;

/**
 * Searches on a working set of rows, scores what it proposes on all of them, and goes on with a new working set in
 * which the rows that missed have their part.
 */
export class WorkingSetSearch {
  private readonly missed = new Set<number>();

  constructor(
    private readonly objective: Objective,
    private readonly workingSet: NonNullable<Objective["workingSet"]>,
    private readonly context: Context,
  ) {}

  /** Greedy on a working set, and again on all the rows where that shows it to be affordable. */
  async start({ total }: Budget): Promise<void> {
    const { objective, context } = this;
    const ample = (): Budget => new Budget(objective, 2 * GREEDY_BUDGETS * total);
    const set = this.workingSet([]);
    const before = objective.work;
    if (set.leads) await greedyByLeads(set, context, ample().share(0.5));
    await greedyFrom(set, [], ample());
    const onAllRows = ((objective.work - before) * objective.quotas.counts.length) / set.quotas.counts.length;
    await this.confirm(set, ample());
    if (onAllRows <= GREEDY_BUDGETS * total) await greedyFrom(objective, [], ample());
  }

  async resume(budget: Budget, persistence: number): Promise<void> {
    for (let round = 0; round < ROUNDS && !budget.isSpent && !this.objective.standing().proved; round++) {
      const set = await this.workingSetAround(this.objective.standing().best[0].subset);
      const walks = new Walks(set, this.context);
      await walks.resume(budget.share(0.8 / ROUNDS), persistence / ROUNDS);
      await walks.polish(budget.share(0.2 / ROUNDS));
      await this.confirm(set, budget);
    }
  }

  polish(budget: Budget): Promise<void> {
    return new Walks(this.objective, this.context).polish(budget);
  }

  /** A working set that favours the rows which miss under this subset, and that has the subset as its best so far. */
  private async workingSetAround(subset: readonly number[]): Promise<Objective> {
    await this.noteMisses(subset);
    const set = this.workingSet([...this.missed]);
    await set.evaluate(subset);
    return set;
  }

  private async confirm(set: Objective, budget: Budget): Promise<void> {
    const { objective } = this;
    const proposed = set.standing().best.slice(0, CONFIRMED);
    let isReached = false;
    for (const { subset } of proposed) {
      isReached = (await objective.evaluate(subset)).reached;
      await this.noteMisses(subset);
      if (isReached || budget.isSpent) break;
    }
    if (proposed.length > 0 && "target" in objective.goal) {
      await greedyFrom(objective, isReached ? objective.standing().best[0].subset : proposed[0].subset, budget);
    }
  }

  private async noteMisses(subset: readonly number[]): Promise<void> {
    for (const row of await this.objective.misses(subset)) this.missed.add(row);
  }
}
