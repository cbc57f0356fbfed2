import type { Budget, Context, Objective } from "@varblind/plugin";
import { greedyByLeads, greedyFrom } from "./greedy.ts";
import { Walks } from "./walks.ts";
import { WorkingSetSearch } from "./working-set-search.ts";

/** Swaps variables to improve on the best subset so far. It can be resumed. */
interface LocalSearch {
  /** `persistence` scales how many steps without a gain end a walk. */
  resume(budget: Budget, persistence: number): Promise<void>;
  /** Tries every swap on the first solution until that stays first, which also finds the ties next to it. */
  polish(budget: Budget): Promise<void>;
}

/** A first answer, for a search to have before it turns to any goal in earnest. */
export async function firstAnswer(objective: Objective, context: Context, budget: Budget): Promise<void> {
  if (objective.workingSet) return new WorkingSetSearch(objective, objective.workingSet, context).start(budget);
  if (!objective.leads) return greedyFrom(objective, [], budget.share(0.2));
  await greedyByLeads(objective, context, budget.share(0.5));
  await new Walks(objective, context).resume(budget.share(0.05), 0.002);
}

/** Goes on from the first answer to a good subset, as a start for searches that prove. */
export async function startLocalSearch(objective: Objective, context: Context, budget: Budget): Promise<LocalSearch> {
  if (objective.workingSet) return new WorkingSetSearch(objective, objective.workingSet, context);
  await greedyFrom(objective, [], budget);
  const walks = new Walks(objective, context);
  await walks.resume(budget, 0.02);
  return walks;
}
