import { Budget, type Context, complement, type Objective, type ScoredMove, SECOND } from "@varblind/plugin";
import { costOf, ignoresCosts } from "./costs.ts";
import { FollowedLeads } from "./followed-leads.ts";

/** Growing by leads may take this much even under a smaller budget, since nothing else is as good on wide data. */
const LEAST_WORK_FOR_LEADS = 0.5 * SECOND;

/** Adds variables until the goal is met, by the leads, and then drops those that have become spare. */
export async function greedyByLeads(objective: Objective, context: Context, budget: Budget): Promise<void> {
  const forLeads = new Budget(objective, Math.max(LEAST_WORK_FOR_LEADS, budget.total));
  await dropSpare(objective, await growByLeads(objective, context, forLeads), forLeads);
}

/** The same by the matches, from a subset that was proposed elsewhere or from none. */
export async function greedyFrom(objective: Objective, start: readonly number[], budget: Budget): Promise<void> {
  // Counted from now, whatever the caller has spent of `budget`.
  const fresh = new Budget(objective, budget.total);
  await dropSpare(objective, await growByMatches(objective, fresh, start), fresh);
}

/** Among thousands of variables no single one may change any row's group, but each changes the rows' leads. */
async function growByLeads(objective: Objective, { random }: Context, budget: Budget): Promise<number[]> {
  const { goal, variables, quotas } = objective;
  const followed = new FollowedLeads(variables, { ...quotas, allowed: quotas.allowed.map(() => 0) });
  const kept: number[] = [];
  while (
    kept.length < ("size" in goal ? goal.size : variables) &&
    !budget.isSpent &&
    !(await objective.evaluate(kept)).reached
  ) {
    await followed.followFailing(objective, kept, random);
    kept.push(followed.bestSwap([FollowedLeads.NOTHING], complement(kept, variables)).into);
    objective.spend(followed.takeWork());
  }
  return kept;
}

/**
 * Adds the variable that gains most for its cost. Once half the budget is gone it adds ever more at a time, so that it
 * ends soon with any number of variables. It gives up where it can no longer beat the best so far.
 */
async function growByMatches(objective: Objective, budget: Budget, start: readonly number[] = []): Promise<number[]> {
  const { goal, costs } = objective;
  const size = "size" in goal ? goal.size : objective.variables;
  const isCostBlind = ignoresCosts(objective);
  const [best] = objective.standing().best;
  const slack = objective.workingSet ? 1 : 1.5;
  const ceiling = best?.reached && best.subset.length < objective.variables ? slack * best.cost : Infinity;
  const kept = [...start];
  let current = await objective.evaluate(kept);
  let stride = 1;
  while (!current.reached && kept.length < size && costOf(objective, kept) < ceiling) {
    if (budget.left < budget.total / 2) stride *= 2;
    const moves = await objective.additions(kept, { best: isCostBlind && stride === 1 });
    const worth = ({ score, variable }: ScoredMove): number =>
      isCostBlind || score <= current.score
        ? score - current.score
        : (score - current.score) / (costs[variable] + 1e-12);
    const ranked = moves.toSorted((a, b) => worth(b) - worth(a) || costs[a.variable] - costs[b.variable]);
    kept.push(...ranked.slice(0, Math.min(stride, size - kept.length)).map(({ variable }) => variable));
    current = stride === 1 ? ranked[0] : await objective.evaluate(kept);
  }
  return kept;
}

/** Dropping in blocks that double while they succeed takes few steps even where thousands are spare. */
async function dropSpare(objective: Objective, kept: readonly number[], budget: Budget): Promise<void> {
  const { costs, needed } = objective;
  if (!(await objective.evaluate(kept)).reached) return;
  const spare = (await objective.removals(kept, { floor: needed }))
    .toSorted((a, b) => costs[b.variable] - costs[a.variable] || b.matches - a.matches)
    .map(({ variable }) => variable);
  let rest = kept;
  for (let block = 1; spare.length > 0 && budget.left > -budget.total; ) {
    const dropped = new Set(spare.slice(0, block));
    const trial = rest.filter((variable) => !dropped.has(variable));
    const { reached } = await objective.evaluate(trial);
    if (reached) rest = trial;
    if (reached || block === 1) spare.splice(0, block);
    block = reached ? 2 * block : Math.max(1, block >> 1);
  }
}
