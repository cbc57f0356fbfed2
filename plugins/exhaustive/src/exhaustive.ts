import { startLocalSearch } from "@varblind/local-search";
import { Budget, type Context, compareCosts, type Objective, SECOND, VarblindError } from "@varblind/plugin";
import { formatCount, plural, targetPercent } from "@varblind/wording";

const HOUR = 3600 * SECOND;

interface Sweep {
  /** Quicker, but it does not learn the best subset of a size that falls short. */
  readonly reachingOnly?: boolean;
  /** Stop at a proof, and do not go on to list all the ties. */
  readonly proofOnly?: boolean;
}

function sizesOf({ goal, variables, costs, standing }: Objective, { proofOnly }: Sweep): number[] {
  if ("size" in goal) return [goal.size];
  const [best] = standing().best;
  const ceiling = proofOnly && best?.reached ? best.cost : Infinity;
  const cheapestFirst = costs.toSorted((a, b) => a - b);
  const sizes: number[] = [];
  for (
    let size = 1, cost = cheapestFirst[0];
    size <= variables && compareCosts(cost, ceiling) < 0;
    cost += cheapestFirst[size++]
  )
    sizes.push(size);
  return sizes;
}

/** The most work that `sweep` can take, counted no further than `enough`. */
export function sweepWork(objective: Objective, enough: number, options: Sweep = {}): number {
  let work = 0;
  for (const size of sizesOf(objective, options)) {
    work += objective.enumerationWork(size, options);
    if (work > enough) break;
  }
  return work;
}

/** Enumerates one size after another, until all ties are known or the next size does not fit the budget. */
export async function sweep(objective: Objective, budget?: Budget, options: Sweep = {}): Promise<void> {
  for (const size of sizesOf(objective, options)) {
    const { proved, complete } = objective.standing();
    if (options.proofOnly ? proved : complete) return;
    if (budget && objective.enumerationWork(size, options) > Math.max(0, budget.left)) return;
    await objective.enumerate(size, options);
  }
}

/** Refuses a search of hours. A quick answer tells how far the sizes may have to go, and serves if it is cut short. */
export async function vet(objective: Objective, context: Context, maxHours: number): Promise<void> {
  const { goal, variables } = objective;
  // For a size, the enumeration has a best so far from its start.
  const harmless = Math.min(("size" in goal ? 60 : 10) * SECOND, maxHours * HOUR);
  if (sweepWork(objective, harmless) <= harmless) return;
  await sweep(objective, new Budget(objective, 0.6 * SECOND));
  if (objective.standing().complete) return;
  await startLocalSearch(objective, context, new Budget(objective, 0.3 * SECOND));
  const hours = sweepWork(objective, 1e9 * HOUR) / HOUR;
  if (hours <= maxHours || context.deadline < Infinity) return;
  const subject = "size" in goal ? "this size" : targetPercent(goal.target);
  const size = objective.standing().best[0].subset.length;
  const subsets = `subsets of ${"size" in goal ? "" : "up to "}${size} of ${plural(variables, "variable")}`;
  const problem = `An exhaustive search for ${subject} may have to try all ${subsets}, which would take ${duration(hours)}.`;
  const remedy = "Use --search auto, which proves what it can, or give a --time-limit.";
  throw new VarblindError("too-large", `${problem}\n${remedy}`);
}

function duration(hours: number): string {
  if (hours < 48) return `about ${plural(Math.ceil(hours), "hour")}`;
  return hours < 24 * 730 ? `about ${formatCount(Math.round(hours / 24))} days` : "years";
}
