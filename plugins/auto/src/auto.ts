import { type BranchAndBound, branchAndBound } from "@varblind/branch-and-bound";
import { boundByRowSets, solveExactly, solverOn } from "@varblind/exact";
import { sweep, sweepWork } from "@varblind/exhaustive";
import { forwardBackward, PERMUTATIONS, permutedRuns } from "@varblind/forward-backward";
import { firstAnswer, SmoothWalk, startLocalSearch } from "@varblind/local-search";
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

/** What the stages for one goal share. */
interface Run {
  readonly objective: Objective;
  readonly context: Context;
  readonly services: Services;
  readonly effort: number;
  /** The usual budget, from the goal's start on. */
  readonly budget: Budget;
  /** The usual budget, or less on few rows. Patience is a share of this. */
  readonly unit: number;
  readonly mayMiss: number;
  readonly bounds?: BranchAndBound;
  local?: Awaited<ReturnType<typeof startLocalSearch>>;
}

interface Stage {
  /** Of the budget: the most that it may take, and how much without a gain in the size or the bound. */
  readonly share: number;
  readonly patience?: number;
  /** Its share is of a budget of so many seconds that is its own, and not of what the stages before have left. */
  readonly ownSeconds?: number;
  applies?(run: Run): boolean;
  run(run: Run, budget: Budget): Promise<unknown>;
}

const hasBounds = ({ bounds }: Run): boolean => bounds !== undefined;
const resumeBounds: Stage["run"] = async ({ bounds }, budget) => bounds?.resume(budget, "proved");
const resumeSwaps: Stage["run"] = async ({ local, effort, objective }, budget) =>
  local?.resume(budget, effort * objective.budgetShare);
const solve: Stage["run"] = ({ objective, context, services }, budget) =>
  solveExactly(objective, context, budget, solverOn(services));

const ENUMERATE_IF_AFFORDABLE: Stage = {
  share: 1,
  run: ({ objective, budget }) => proveIfAffordable(objective, budget),
};
const QUICK_PROOF: readonly Stage[] = [
  { share: 0.02, patience: 0.04, applies: hasBounds, run: resumeBounds },
  { ...ENUMERATE_IF_AFFORDABLE, applies: (run) => !hasBounds(run) },
];

/** These always run: a small answer is often proved at once. */
const OPENING: readonly Stage[] = [
  { share: 0.02, run: ({ objective }, budget) => sweep(objective, budget) },
  ...QUICK_PROOF,
];

/** In this order, until the answer is proved. */
const STAGES: readonly Stage[] = [
  // A good subset comes first, since it lets every proof pass over more.
  {
    share: 0.25,
    patience: 0.04,
    async run(run, budget) {
      run.local = await startLocalSearch(run.objective, run.context, budget);
    },
  },
  ...QUICK_PROOF,
  // The paper's search starts from other variables, and sometimes ends better, unless the rows are many.
  {
    share: 0.15,
    patience: 0.04,
    applies: ({ objective }) => !SmoothWalk.appliesTo(objective),
    run: ({ objective, context }, budget) => forwardBackwardRuns(objective, context, budget),
  },
  // Swaps find most of the smaller subsets. Where no row may miss, their gains come late.
  { share: 0.5, patience: 0.14, applies: ({ mayMiss }) => mayMiss > 0, run: resumeSwaps },
  { share: 0.5, patience: 0.3, applies: ({ mayMiss }) => mayMiss === 0, run: resumeSwaps },
  // A smaller answer leaves fewer sizes to rule out.
  ENUMERATE_IF_AFFORDABLE,
  // On wide tables, disjoint sets of rows bound the size better than anything else.
  {
    share: 0.25,
    ownSeconds: 8,
    run: ({ objective, context, services }, budget) => boundByRowSets(objective, context, budget, solverOn(services)),
  },
  // The solver is strong where no row may miss.
  { share: 1, patience: 0.4, ownSeconds: 9, applies: ({ mayMiss }) => mayMiss === 0, run: solve },
  // Elsewhere it is worth a try only on a small problem, and where branch and bound, which proves more, does not apply.
  {
    share: 0.2,
    patience: 0.4,
    applies: ({ mayMiss, bounds, objective }) => mayMiss > 0 && !bounds && (mayMiss <= 3 || objective.variables <= 40),
    run: solve,
  },
  // Where no proof came, the last of the work raises the bound.
  { share: 0.3, patience: 0.08, ownSeconds: 8, applies: hasBounds, run: resumeBounds },
  // It goes on for as long as the pace at which the bound rises puts the proof within reach.
  {
    share: 1,
    ownSeconds: 10,
    async run({ bounds, objective }, budget) {
      const isInReach = (): boolean =>
        !objective.standing().proved && (bounds?.workToProve() ?? Infinity) < budget.left;
      for (let step = 0; step < 10 && isInReach(); step++) await bounds?.resume(budget.share(0.1), "proved");
    },
  },
  {
    share: 0.1,
    applies: (run) => !hasBounds(run),
    run: ({ objective }, budget) => sweep(objective, budget, { reachingOnly: true, proofOnly: true }),
  },
];

/** The shares of the budget before any goal is searched, for listing the ties by bounds, and for bettering them. */
const SHARES = { firstSweep: 0.002, firstAnswer: 0.25, ties: 0.1, polish: 0.1 };

/** The most thorough first, each with the share of the budget that it may take. */
const ENUMERATIONS = [
  { share: 0.1, options: {} },
  { share: 0.4, options: { reachingOnly: true } },
  { share: 0.5, options: { reachingOnly: true, proofOnly: true } },
];

/** With fewer rows, subsets differ by chance more than in merit, and the patience shrinks in proportion. */
const ROWS_FOR_FULL_PATIENCE = 80;

export function autoSearch(effort: number, services: Services): SearchStrategy {
  return {
    async start(objective, context) {
      const budget = Budget.usual(objective, effort);
      await sweep(objective, budget.share(SHARES.firstSweep));
      if (!objective.standing().proved) await firstAnswer(objective, context, budget.share(SHARES.firstAnswer));
    },
    async search(objective, context) {
      const budget = Budget.usual(objective, effort);
      const unit = budget.total * Math.min(1, objective.quotas.counts.length / ROWS_FOR_FULL_PATIENCE);
      const [mayMiss, bounds] = [sum(objective.quotas.allowed), branchAndBound(objective, context, services)];
      const run: Run = { objective, context, services, effort, budget, unit, mayMiss, bounds };
      objective.announce(budget.total);
      for (const stage of OPENING) await runStage(stage, run);
      for (const stage of STAGES) if (!objective.standing().proved) await runStage(stage, run);
      if (objective.standing().proved) await listTies(objective, budget, bounds);
      await run.local?.polish(new Budget(objective, unit * SHARES.polish));
    },
  };
}

async function runStage(stage: Stage, run: Run): Promise<void> {
  const { share, patience, ownSeconds, applies } = stage;
  const whole = ownSeconds ? Budget.of(run.objective, ownSeconds, run.effort) : run.budget;
  if (applies?.(run) ?? true) await stage.run(run, whole.share(share, patience && patience * run.unit));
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
  await bounds?.resume(budget.share(SHARES.ties), "complete");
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
