import { type Budget, type Context, complement, type Objective } from "@varblind/plugin";
import { LeadWalk } from "./lead-walk.ts";
import { SmoothWalk } from "./smooth-walk.ts";
import { TabuWalk } from "./tabu-walk.ts";

/** Swaps variables, guided by a smooth count where that serves. Else by the rows' leads, if any, and by their weights. */
export class Walks {
  private readonly byLeads?: LeadWalk;
  private readonly bySwaps: TabuWalk | SmoothWalk;

  constructor(
    private readonly objective: Objective,
    context: Context,
  ) {
    const isSmooth = SmoothWalk.appliesTo(objective);
    this.byLeads = !isSmooth && LeadWalk.appliesTo(objective) ? new LeadWalk(objective, context) : undefined;
    this.bySwaps = isSmooth ? new SmoothWalk(objective, context) : new TabuWalk(objective, context.random);
  }

  async resume(budget: Budget, persistence: number): Promise<void> {
    const { variables } = this.objective;
    // With few variables, a walk has soon seen all subsets.
    const patience = Math.ceil(persistence * Math.min(2 ** variables, 6 * variables ** 2, 40_000));
    await this.byLeads?.walk(budget.share(0.5), patience / 2);
    await this.bySwaps.walk(budget, this.byLeads ? patience / 2 : patience);
  }

  async polish(budget: Budget): Promise<void> {
    const { objective } = this;
    for (let polished = ""; !objective.standing().complete; ) {
      const [{ subset, score }] = objective.standing().best;
      if (subset.join() === polished) return;
      polished = subset.join();
      const among = complement(subset, objective.variables);
      for (let at = 0; at < subset.length; at++) {
        if (budget.isSpent) return;
        await objective.additions(subset.toSpliced(at, 1), { among, floor: Math.min(score, objective.needed) });
      }
    }
  }
}
