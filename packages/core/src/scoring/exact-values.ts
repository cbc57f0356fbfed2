import { ascending, columnOf, type Matrix, median, range } from "@varblind/numeric";
import type { Blinding, ExactValues, Partition } from "../contracts/index.ts";

// A guess that is, but for rounding, a value that its column takes, is that value. LightGBM splits a 0/1 column at
// 1e-35, so 1 − p − q must come out as 0, and not as 1e-17.

/** What counts as rounding, as shares of a column's spread and of its distance from 0. */
const ROUNDING = { ofSpread: 1e-10, ofOffset: 1e-14 };

export function withoutRounding(guess: number, { values, tolerance }: Omit<ExactValues, "column">): number {
  const nearest = nearestOf(values, guess);
  return Math.abs(nearest - guess) <= tolerance ? nearest : guess;
}

/** It runs for every guessed cell, so its search has no branch that the processor could mispredict. */
function nearestOf(sorted: readonly number[], value: number): number {
  let low = 0;
  for (let count = sorted.length; count > 1; count -= count >> 1)
    low += (count >> 1) & -(sorted[low + (count >> 1)] <= value);
  const next = sorted[Math.min(low + 1, sorted.length - 1)];
  return next - value < value - sorted[low] ? next : sorted[low];
}

/** The values of the fitted rows at which rounding could change a group. Scores and distances allow for it anyway. */
export function findExactValues(rows: Matrix, partition: Partition, { constants }: Blinding): ExactValues[] {
  if (partition.linear || partition.vote) return [];
  const landmarks = constants ? Array.from(constants, (constant) => [constant]) : thresholdsOf(partition, rows.columns);
  return range(rows.columns).flatMap((column) => {
    const near = landmarks?.[column];
    if (near?.length === 0) return [];
    const taken = columnOf(rows, column);
    const tolerance = toleranceOf(taken);
    const values = near ? taken.filter((value) => Math.abs(nearestOf(near, value) - value) <= tolerance) : taken;
    return values.length > 0 ? { column, tolerance, values: ascending([...new Set(values)]) } : [];
  });
}

/** Each column's, ascending; nothing for a rule that declares no trees. */
function thresholdsOf({ tree, ensemble }: Partition, columns: number): number[][] | undefined {
  const thresholds = range(columns).map((): number[] => []);
  const trees = tree ? [tree] : ensemble?.trees;
  for (const nodes of trees ?? [])
    for (const node of nodes) if ("threshold" in node) thresholds[node.column]?.push(node.threshold);
  return trees && thresholds.map(ascending);
}

/** By medians, so that a far value does not widen it. */
function toleranceOf(values: Float64Array): number {
  const center = median(values.slice());
  const distances = values.map((value) => Math.abs(value - center)).filter((distance) => distance > 0);
  const spread = distances.length > 0 ? median(distances) : Math.abs(center);
  return ROUNDING.ofSpread * spread + ROUNDING.ofOffset * Math.abs(center);
}
