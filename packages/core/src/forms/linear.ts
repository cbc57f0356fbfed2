import type { Matrix } from "@varblind/numeric";
import { isFiniteList } from "./checks.ts";
import type { Form } from "./form.ts";

/** A row x goes to the group k with the highest score, weights[k] · (x − origin) + intercepts[k] − k · tie. */
export interface LinearForm<Weights = Matrix | readonly ArrayLike<number>[]> {
  /** One row for each group. */
  readonly weights: Weights;
  readonly intercepts: ArrayLike<number>;
  /** Zero by default. Near the data, as at its medians, it keeps a large offset from costing precision. */
  readonly origin?: ArrayLike<number>;
  /** By default 1e-9 times the least, over the groups, of the median by which their counted rows lead the runner-up. */
  readonly tie?: number;
}

export const linear: Form<LinearForm> = {
  fault({ weights, intercepts, origin }, columns, groups) {
    const soundWeights = Array.isArray(weights)
      ? weights.length === groups && weights.every((row) => isFiniteList(row, columns))
      : isFiniteList((weights as Matrix | undefined)?.values, groups * columns);
    const isSound = soundWeights && isFiniteList(intercepts, groups) && (!origin || isFiniteList(origin, columns));
    return isSound ? undefined : `a ${groups} × ${columns} matrix of finite weights, and ${groups} intercepts`;
  },
};
