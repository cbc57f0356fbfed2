import { firstAnswer, startLocalSearch } from "@varblind/local-search";
import {
  Budget,
  type Context,
  compareCosts,
  formatCount,
  type Objective,
  option,
  plural,
  SECOND,
  say,
  targetPercent,
  VarblindError,
} from "@varblind/plugin";

const HOUR = 3600 * SECOND;

interface SweepOptions {
  /** Quicker, but it does not learn the best subset of a size that falls short. */
  readonly reachingOnly?: boolean;
  /** Stop at a proof, and do not go on to list all the ties. */
  readonly proofOnly?: boolean;
}

function sizesOf({ goal, variables, costs, standing }: Objective, { proofOnly }: SweepOptions): number[] {
  if ("size" in goal) return [goal.size];
  const [best] = standing().best;
  const ceiling = proofOnly && best?.reached ? best.cost : Infinity;
  const cheapestFirst = costs.toSorted((a, b) => a - b);
  const sizes: number[] = [];
  let leastCost = 0;
  for (let size = 1; size <= variables; size++) {
    leastCost += cheapestFirst[size - 1];
    if (compareCosts(leastCost, ceiling) >= 0) break;
    sizes.push(size);
  }
  return sizes;
}

/** The most work that `sweep` can take, counted no further than `enough`. */
export function sweepWork(objective: Objective, enough: number, options: SweepOptions = {}): number {
  let work = 0;
  for (const size of sizesOf(objective, options)) {
    work += objective.enumerationWork(size, options);
    if (work > enough) break;
  }
  return work;
}

/** Enumerates one size after another, until all ties are known or the next size does not fit the budget. */
export async function sweep(objective: Objective, budget?: Budget, options: SweepOptions = {}): Promise<void> {
  for (const size of sizesOf(objective, options)) {
    const { proved, complete } = objective.standing();
    if (options.proofOnly ? proved : complete) return;
    if (budget && objective.enumerationWork(size, options) > Math.max(0, budget.left)) return;
    await objective.enumerate(size, options);
  }
}

/**
 * Refuses a search that may take over `maxHours`. To tell, it first finds a quick answer, which bounds the sizes to try
 * and is also there to report if the search is stopped early.
 */
export async function vet(objective: Objective, context: Context, maxHours: number): Promise<void> {
  const { goal, variables } = objective;
  // For a size, the enumeration has an answer to report from its start, so it may run longer without a quick one.
  const uncheckedWork = Math.min(("size" in goal ? 60 : 10) * SECOND, maxHours * HOUR);
  if (sweepWork(objective, uncheckedWork) <= uncheckedWork) return;
  await sweep(objective, new Budget(objective, 0.6 * SECOND));
  if (objective.standing().complete) return;
  await firstAnswer(objective, context, new Budget(objective, 0.3 * SECOND));
  await startLocalSearch(objective, context, new Budget(objective, 0.3 * SECOND));
  const hours = sweepWork(objective, 1e9 * HOUR) / HOUR;
  if (hours <= maxHours || context.deadline < Infinity) return;
  const subject = "size" in goal ? "this size" : targetPercent(goal.target);
  const size = objective.standing().best[0].subset.length;
  const subsets = `subsets of ${"size" in goal ? "" : "up to "}${size} of ${plural(variables, "variable")}`;
  const problem = `An exhaustive search for ${subject} may have to try all ${subsets}, which would take ${duration(hours)}.`;
  const remedy = say`Use ${option("search", "auto")}, which proves what it can, or give a ${option("timeLimit")}.`;
  throw new VarblindError("too-large", say`${problem}\n${remedy}`);
}

function duration(hours: number): string {
  if (hours < 48) return `about ${plural(Math.ceil(hours), "hour")}`;
  return hours < 24 * 730 ? `about ${formatCount(Math.round(hours / 24))} days` : "years";
}
