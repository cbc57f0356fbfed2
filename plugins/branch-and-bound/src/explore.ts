import { compareCosts, sum } from "@varblind/plugin";
import type { Bound } from "./bound.ts";
import { LinearBound, type LinearRelaxation } from "./linear-bound.ts";
import { TreeBound, type TreeRelaxation } from "./tree-bound.ts";

/** In nanoseconds, for scoring a subset that the bound lets through. */
const WORK_FOR_A_LEAF = 50_000;

/** The subsets that start with the `chosen` positions, and go on from `next` or later. */
export interface Branch {
  readonly chosen: readonly number[];
  readonly next: number;
}

/** A piece of work that any thread can do. Its outcome follows from it alone. */
export interface Exploration {
  readonly branch: Branch;
  readonly size: number;
  readonly allowed: readonly number[];
  /** Where costs differ: that of each position, and the most that a subset may cost. */
  readonly prices?: { readonly costs: readonly number[]; readonly most: number };
  readonly mostWork: number;
}

export interface Findings {
  /** The subsets that no bound ruled out, and the branches that there was no time for, in the order of the search. */
  readonly leaves: number[][];
  readonly rest: Branch[];
  readonly work: number;
}

const bounds = new WeakMap<object, Bound>();

/** Goes depth first through a branch, until that or the work is at its end. */
export function explore(
  relaxation: LinearRelaxation | TreeRelaxation,
  { branch, size, allowed, prices, mostWork }: Exploration,
): Findings {
  const bound =
    bounds.get(relaxation) ?? ("rows" in relaxation ? new TreeBound(relaxation) : new LinearBound(relaxation));
  bounds.set(relaxation, bound);
  const started = bound.work;
  const variables = relaxation.order.length;
  const chosen = [...branch.chosen];
  const [leaves, rest]: [number[][], Branch[]] = [[], []];
  const cheapest = prices?.costs.reduce((a, b) => Math.min(a, b)) ?? 0;

  function descend(depth: number, from: number, cost: number): void {
    const more = size - depth;
    for (let position = from; position <= variables - more; position++) {
      if (bound.work - started + WORK_FOR_A_LEAF * leaves.length > mostWork) {
        rest.push({ chosen: chosen.slice(0, depth), next: position });
        return;
      }
      const total = prices ? cost + prices.costs[position] : 0;
      if (prices && compareCosts(total + (more - 1) * cheapest, prices.most) > 0) continue;
      if (!bound.mayReachWith(depth, position, more, allowed)) {
        if (!bound.mayReach(depth, position + 1, more, allowed)) return;
        continue;
      }
      chosen[depth] = position;
      if (more === 1) {
        leaves.push(chosen.slice());
        continue;
      }
      bound.choose(depth, position);
      descend(depth + 1, position + 1, total);
    }
  }

  for (const [depth, position] of chosen.entries()) bound.choose(depth, position);
  descend(chosen.length, branch.next, sum(chosen.map((position) => prices?.costs[position] ?? 0)));
  return { leaves, rest, work: Math.round(bound.work - started) };
}
