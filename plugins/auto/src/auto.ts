import { solveExactly, solverOn } from "@varblind/exact";
import { sweep, sweepWork } from "@varblind/exhaustive";
import { forwardBackward, PERMUTATIONS, permutedRuns } from "@varblind/forward-backward";
import { startLocalSearch } from "@varblind/local-search";
import {
  Budget,
  type Context,
  type Objective,
  permutation,
  range,
  type SearchStrategy,
  type Services,
  sum,
} from "@varblind/plugin";

/** What the solver gets on top of the usual budget, where it is strong. */
const SOLVER_SECONDS = 9;

/** The most thorough first, each with the share of the budget that it may take. */
const ENUMERATIONS = [
  { share: 0.1, options: {} },
  { share: 0.4, options: { reachingOnly: true } },
  { share: 0.5, options: { reachingOnly: true, proofOnly: true } },
];

export function autoSearch(effort: number, services: Services): SearchStrategy {
  return {
    async search(objective, context) {
      const budget = Budget.usual(objective, effort);
      objective.announce(budget.total);
      await sweep(objective, budget.share(0.02));
      if (await proveIfAffordable(objective, budget)) return listTies(objective, budget);
      const local = await startLocalSearch(objective, context, budget.share(0.25));
      const stages = [
        () => forwardBackwardRuns(objective, context, budget.share(0.15)),
        () => local.resume(budget.share(objective.leads ? 0.35 : 0.5), effort * objective.budgetShare),
        async () => {
          await sweep(objective, budget.share(0.1), { reachingOnly: true, proofOnly: true });
          await solveExactly(objective, context, solverBudget(objective, budget, effort), solverOn(services));
        },
      ];
      for (const stage of stages) {
        if (await proveIfAffordable(objective, budget)) break;
        await stage();
      }
      await listTies(objective, budget);
      await local.polish(Budget.usual(objective, effort / 10));
    },
  };
}

/**
 * Runs the most thorough enumeration that fits its share of the budget, if any, and tells whether the best is proved.
 */
async function proveIfAffordable(objective: Objective, budget: Budget): Promise<boolean> {
  for (const { share, options } of ENUMERATIONS) {
    const { left } = budget.share(share);
    if (sweepWork(objective, left, options) > left) continue;
    await sweep(objective, undefined, options);
    break;
  }
  return objective.standing().proved;
}

/** After a proof, what is left of the budget goes to listing every tie, if it is enough for that. */
async function listTies(objective: Objective, { left }: Budget): Promise<void> {
  const options = { reachingOnly: true };
  if (objective.standing().proved && sweepWork(objective, left, options) <= left)
    await sweep(objective, undefined, options);
}

/** Forward–backward: one run to learn what a run costs, and then as many more as the budget allows. */
async function forwardBackwardRuns(objective: Objective, { random }: Context, budget: Budget): Promise<void> {
  if (objective.workingSet) return;
  // Its first step scores the subsets that lack one variable, which can be far slower than all the rest.
  const all = range(objective.variables);
  const probed = all.slice(0, 8);
  await objective.removals(all, { among: probed });
  if (((budget.total - budget.left) / probed.length) * all.length > budget.total) return;
  await forwardBackward(objective, permutation(random, objective.variables), () => budget.isSpent);
  const runWork = budget.total - budget.left;
  for (let runs = 1; runs < PERMUTATIONS; ) {
    const batch = Math.min(PERMUTATIONS - runs, 4 * runs, Math.floor(budget.left / runWork));
    if (batch < 1) return;
    await objective.inParallel(permutedRuns(objective, batch, random));
    runs += batch;
  }
}

/** The solver is strong where no row may miss. Elsewhere it beats enumeration only on small programmes. */
function solverBudget(objective: Objective, budget: Budget, effort: number): Budget {
  const mayMiss = sum(objective.quotas.allowed);
  if (mayMiss === 0) return Budget.of(objective, SOLVER_SECONDS, effort);
  return budget.share(mayMiss <= 3 || objective.variables <= 40 ? 0.2 : 0);
}
