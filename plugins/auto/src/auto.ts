import { type BranchAndBound, branchAndBound } from "@varblind/branch-and-bound";
import { boundByRowSets, solveExactly, solverOn } from "@varblind/exact";
import { sweep, sweepWork } from "@varblind/exhaustive";
import { forwardBackward, PERMUTATIONS, permutedRuns } from "@varblind/forward-backward";
import { firstAnswer, startLocalSearch } from "@varblind/local-search";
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

/** The share of the budget that a stage may spend without a gain in the size or the bound. */
const PATIENCE = { forSwaps: 0.14, forSwapsWithoutMisses: 0.3, forStarts: 0.04, forBounds: 0.08, forSolver: 0.4 };
/** With fewer rows, subsets differ by chance more than in merit, and the patience shrinks in proportion. */
const ROWS_FOR_FULL_PATIENCE = 80;

export function autoSearch(effort: number, services: Services): SearchStrategy {
  return {
    async start(objective, context) {
      const budget = Budget.usual(objective, effort);
      await sweep(objective, budget.share(0.002));
      if (!objective.standing().proved) await firstAnswer(objective, context, budget.share(0.25));
    },
    async search(objective, context) {
      const budget = Budget.usual(objective, effort);
      const unit = budget.total * Math.min(1, objective.quotas.counts.length / ROWS_FOR_FULL_PATIENCE);
      const mayMiss = sum(objective.quotas.allowed);
      // Where no row may miss, a walk's gains come late.
      const forSwaps = mayMiss === 0 ? PATIENCE.forSwapsWithoutMisses : PATIENCE.forSwaps;
      const bounds = branchAndBound(objective, context, services);
      const quickProof = (): Promise<void> =>
        bounds?.resume(budget.share(0.02, PATIENCE.forStarts * unit), "proved") ?? proveIfAffordable(objective, budget);
      const solverStage = async (): Promise<void> => {
        // The solver is strong where no row may miss. Elsewhere branch and bound proves more, if it applies.
        if (mayMiss > 0 && (bounds || (mayMiss > 3 && objective.variables > 40))) return;
        const own = mayMiss === 0 ? Budget.of(objective, SOLVER_SECONDS, effort) : budget.share(0.2);
        await solveExactly(objective, context, own.share(1, PATIENCE.forSolver * unit), solverOn(services));
      };
      objective.announce(budget.total);
      await sweep(objective, budget.share(0.02));
      await quickProof();
      if (objective.standing().proved) return listTies(objective, budget, bounds);
      const local = await startLocalSearch(objective, context, budget.share(0.25, PATIENCE.forStarts * unit));
      const stages = [
        quickProof,
        () => forwardBackwardRuns(objective, context, budget.share(0.15, PATIENCE.forStarts * unit)),
        () => local.resume(budget.share(0.5, forSwaps * unit), effort * objective.budgetShare),
        () => proveIfAffordable(objective, budget),
        () => boundByRowSets(objective, context, Budget.usual(objective, effort).share(0.25), solverOn(services)),
        solverStage,
        () =>
          bounds?.resume(Budget.usual(objective, effort).share(0.3, PATIENCE.forBounds * unit), "proved") ??
          sweep(objective, budget.share(0.1), { reachingOnly: true, proofOnly: true }),
      ];
      for (const stage of stages) if (!objective.standing().proved) await stage();
      if (objective.standing().proved) await listTies(objective, budget, bounds);
      await local.polish(new Budget(objective, unit / 10));
    },
  };
}

/** Runs the most thorough enumeration that fits its share of the budget, if any. */
async function proveIfAffordable(objective: Objective, budget: Budget): Promise<void> {
  for (const { share, options } of ENUMERATIONS) {
    const { left } = budget.share(share);
    if (sweepWork(objective, left, options) > left) continue;
    return sweep(objective, undefined, options);
  }
}

/** After a proof, what is left of the budget goes to listing every tie, if it is enough for that. */
async function listTies(objective: Objective, budget: Budget, bounds?: BranchAndBound): Promise<void> {
  const options = { reachingOnly: true };
  await bounds?.resume(budget.share(0.1), "complete");
  if (sweepWork(objective, budget.left, options) <= budget.left) await sweep(objective, undefined, options);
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
    const batch = Math.min(PERMUTATIONS - runs, 4 * runs, Math.floor(Math.min(budget.left, budget.patience) / runWork));
    if (batch < 1 || budget.isSpent) return;
    await objective.inParallel(permutedRuns(objective, batch, random));
    runs += batch;
  }
}
