import { type Objective, sum } from "@varblind/plugin";

/** Costs play no part where the goal is a size, or where all are equal. */
export function ignoresCosts({ goal, costs }: Objective): boolean {
  return "size" in goal || costs.every((cost) => cost === costs[0]);
}

export function costOf({ costs }: Objective, subset: readonly number[]): number {
  return sum(subset.map((variable) => costs[variable]));
}
