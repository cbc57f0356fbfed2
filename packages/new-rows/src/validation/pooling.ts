// The figures of held-out rows, from one test or from several folds together.

import type { Estimate, GroupMove, Validation } from "@varblind/core";
import { argMax, groupBy, sampleVariance, sum } from "@varblind/numeric";
import type { RungFigures } from "../ladder/analyse-by-ladder.ts";
import { type Counts, type HeldOut, type Tally, totalOf } from "./held-out.ts";
import { studentQuantile, wilsonInterval } from "./intervals.ts";

/** The moves of all parts together. A row that was held out in several `deals` is still one row. */
export function poolMoves(parts: readonly Pick<HeldOut, "moves">[], deals = 1): GroupMove[] {
  const alike = groupBy(
    parts.flatMap(({ moves }) => moves),
    ({ from, to }) => JSON.stringify([from, to]),
  );
  const pooled = [...alike.values()].map((own) => ({
    ...own[0],
    rows: sum(own.map(({ rows }) => rows)) / deals,
    ...(own[0].weight !== undefined && { weight: sum(own.map(({ weight = 0 }) => weight)) / deals }),
  }));
  return pooled.sort((a, b) => b.rows - a.rows);
}

/** What the ladder shows of a rung. With subjects, each weighs the same. */
export function rungFigures(parts: readonly HeldOut[]): RungFigures {
  const { efficiency, groups = [] } = pool(
    parts.map((part) => part.perSubject ?? part),
    [],
    1,
  );
  const worst = groups[argMax(groups.map((group) => -group.efficiency))];
  return { efficiency, worstGroup: { name: worst.name, efficiency: worst.efficiency } };
}

/**
 * Pools the folds, or describes the one test. With `groupNames`, each group that has rows gets its own figures.
 * A row that was held out in several `deals` is still one row.
 */
export function summarise(
  method: Validation["method"],
  parts: readonly HeldOut[],
  groupNames?: readonly string[],
  deals = 1,
): Validation {
  const total = totalOf(parts).weight;
  const share = (side: "all" | "subset"): number => sum(parts.map(({ correct }) => correct?.[side] ?? 0)) / total;
  const bySubject = parts.flatMap(({ perSubject }) => perSubject ?? []);
  // A subject's rows may all miss together. Then they are worth as much as so many independent ones (Kish 1965).
  const worth = bySubject.length > 0 && method === "test" ? total ** 2 / bySubject[0].squaredSizes : undefined;
  const { groups, ...figures } = pool(parts, groupNames, deals, worth);
  return {
    method,
    ...figures,
    sizes: parts.map(({ size }) => size),
    ...(parts.every(({ correct }) => correct) && { accuracy: { all: share("all"), subset: share("subset") } }),
    ...(groups && { groups }),
    ...(bySubject.length > 0 && { perSubject: pool(bySubject, groupNames, deals) }),
  };
}

function pool(
  parts: readonly Counts[],
  groupNames: readonly string[] | undefined,
  deals: number,
  worth?: number,
): NonNullable<Validation["perSubject"]> {
  const { rows, weight, squares } = totalOf(parts);
  const { value: efficiency, interval } = pooledShare(parts, worth ?? weight ** 2 / squares / deals, deals);
  const groups = groupNames && summariseGroups(parts, groupNames, deals);
  return { rows: Math.round(rows / deals), efficiency, interval, ...(groups && { groups }) };
}

/** The share that matches in all folds together, whose rows are `worth` so many independent ones of equal weight. */
export function pooledShare(parts: readonly Pick<Tally, "weight" | "matched">[], worth: number, deals = 1): Estimate {
  const value = sum(parts.map(({ matched }) => matched)) / sum(parts.map(({ weight }) => weight));
  const [low, high] = wilsonInterval(value, worth);
  // Wilson's interval covers the sampling of rows. That each fold chooses its own subset shows only in their spread.
  const byFold = Float64Array.from(parts, ({ matched, weight }) => matched / weight).filter(Number.isFinite);
  // Folds of further deals hold the same rows again, and so narrow it only so far (Nadeau and Bengio 2003).
  const varianceShare = 1 / parts.length + (deals > 1 ? deals / (parts.length - deals) : 0);
  const halfWidth =
    byFold.length > 1 ? studentQuantile(byFold.length - 1) * Math.sqrt(sampleVariance(byFold) * varianceShare) : 0;
  return {
    value,
    interval: [Math.max(0, Math.min(low, value - halfWidth)), Math.min(1, Math.max(high, value + halfWidth))],
  };
}

function summariseGroups(parts: readonly Counts[], names: readonly string[], deals: number): Validation["groups"] {
  const all = parts.flatMap(({ groups }) => groups);
  return [...new Set([...names, ...all.map(({ name }) => name)])].flatMap((name) => {
    const { rows, matches, weight, matched, squares } = totalOf(all.filter((group) => group.name === name));
    return rows > 0
      ? {
          name,
          rows: Math.round(rows / deals),
          matches: Math.round(matches / deals),
          efficiency: matched / weight,
          interval: wilsonInterval(matched / weight, weight ** 2 / squares / deals),
        }
      : [];
  });
}
