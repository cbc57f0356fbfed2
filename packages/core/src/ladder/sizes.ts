import { ascending } from "@varblind/numeric";
import type { Problem } from "../scoring/scorer.ts";
import type { Archive } from "../search/archive.ts";

const RUNGS_SHOWN = 10;

/**
 * With no more rows than columns, least squares on d of them errs on new rows in proportion to n / (n − d). Guide rows
 * cannot show that, since they are sums of fitted rows. So such a ladder has no rung between half the rows and the top.
 */
export function largestSafeSize({ blinder: { blinding }, data, columnsOf }: Problem): number {
  if (!(blinding.regression || blinding.groupRegression) || data.columns < data.rows) return Infinity;
  return ((data.rows / 2) * columnsOf.length) / data.columns;
}

/** Short of all variables: every size up to the `largest`, or with many variables sizes that grow by up to a tenth. */
export function sizesOf({ candidates, required }: Archive, largest: number, asked: readonly number[]): number[] {
  const most = candidates.length + required.length;
  const growth = most <= 80 ? 0 : most <= 300 ? 0.04 : 0.1;
  const least = Math.max(1, required.length);
  const sizes = new Set([least, ...asked]);
  for (let size = least; size <= Math.min(most, largest); size += Math.max(1, Math.floor(growth * size)))
    sizes.add(size);
  return ascending([...sizes]).filter((size) => size < most);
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
