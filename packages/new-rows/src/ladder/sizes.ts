import { hasTrait, type Plan, type Problem, sizesAsked, withRole } from "@varblind/core";
import { ascending } from "@varblind/numeric";

/** Beyond this size a list hardly gets more labels right, and the rungs are slow to make. */
const LARGEST_FOR_LABELS = 200;
/** Up to so many cells, the ladder goes on to twice the size that was asked. Beyond, that would keep people waiting. */
const MOST_CELLS_TO_GO_ON = 3e6;
const RUNGS_SHOWN = 10;

/** Sizes rise, count the required variables, and stop short of all that may be kept. */
export interface LadderSizes {
  /** Every size, or with many variables sizes that grow by up to a tenth. Chains go by these steps. */
  readonly steps: readonly number[];
  /** Those of the steps that a ladder for a target has. All effort follows from these, and not from what was asked. */
  readonly usual: readonly number[];
  /** Those that get a rung in this run. */
  readonly wanted: readonly number[];
}

export function ladderSizes(problem: Problem, plan: Plan): LadderSizes {
  const most = withRole(plan.variables, "candidate", "required").length;
  const least = Math.max(1, withRole(plan.variables, "required").length);
  const growth = most <= 80 ? 0 : most <= 300 ? 0.04 : 0.1;
  const steps: number[] = [];
  for (let size = least; size < most; size += Math.max(1, Math.floor(growth * size))) steps.push(size);
  const largest = Math.min(largestSafeSize(problem), plan.against === "labels" ? LARGEST_FOR_LABELS : Infinity);
  const usual = steps.filter((size) => size <= Math.max(least, largest));
  const asked = sizesAsked(plan);
  if (asked.length === 0) return { steps, usual, wanted: usual };
  const reach = Math.max(...asked) * (problem.data.values.length <= MOST_CELLS_TO_GO_ON ? 2 : 1);
  const others = usual.filter((size) => size <= reach);
  return { steps, usual, wanted: ascending([...new Set([...others, ...asked])]).filter((size) => size < most) };
}

/**
 * With no more rows than columns, least squares on d of them errs on new rows in proportion to n / (n − d). Guide rows
 * cannot show that, since they are sums of fitted rows. So such a ladder has no rung between half the rows and the top.
 */
function largestSafeSize({ blinder: { blinding }, data, columnsOf }: Problem): number {
  if (!hasTrait(blinding, "isLeastSquares") || data.columns < data.rows) return Infinity;
  return ((data.rows / 2) * columnsOf.length) / data.columns;
}

/** About ten of these rising sizes, by their positions: the last, and the others closer together where they are small. */
export function spreadOver(sizes: readonly number[]): number[] {
  const chosen: number[] = [];
  const last = sizes.length - 1;
  for (let at = 0; at < last && chosen.length < RUNGS_SHOWN - 1; at++) {
    const before = sizes[chosen.at(-1) ?? -1];
    const stepsLeft = RUNGS_SHOWN - 1 - chosen.length;
    const wanted = before === undefined ? 0 : before * (sizes[last - 1] / before) ** (1 / stepsLeft);
    if (sizes[at] >= Math.round(wanted) || last - at <= stepsLeft) chosen.push(at);
  }
  return [...chosen, last];
}

/** The variables as lists are built from them. Costs play no part in the choice of so many variables. */
export function variablesForLists(plan: Plan): Plan["variables"] {
  return sizesAsked(plan).length > 0 ? plan.variables.map((variable) => ({ ...variable, cost: 1 })) : plan.variables;
}
