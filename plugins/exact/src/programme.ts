import { compareCosts, type Lead, type Objective, range, sum } from "@varblind/plugin";

/**
 * Every constraint is loosened by this share of its largest coefficient, ten times the solver's tolerance. So the
 * programme admits every true solution, and its bound holds whatever the rounding. What it admits wrongly is cut off.
 */
const SLACK = 1e-5;

/** Costs are given to the solver as whole numbers up to this, rounded down. */
const FINEST_COST = 1e6;
/** Costs that are no round decimals may still be multiples of the dearest over some number up to this. */
const MOST_PARTS = 1000;

/** The sum of `values` times the unknowns at `indices` lies between `lower` and `upper`. */
interface Constraint {
  readonly indices: readonly number[];
  readonly values: readonly number[];
  readonly lower: number;
  readonly upper: number;
}

/** A minimisation over unknowns from 0 to `uppers`. The first `variables` of them say which candidates are kept. */
export interface Programme {
  readonly variables: number;
  readonly costs: readonly number[];
  readonly uppers: readonly number[];
  readonly isInteger: readonly boolean[];
  readonly constraints: readonly Constraint[];
  readonly start?: readonly number[];
}

/** A condition that a row must meet in order to keep its group. */
export interface Condition extends Lead {
  readonly row: number;
}

export function leadUnder({ offset, gains }: Lead, subset: readonly number[]): number {
  return subset.reduce((lead, variable) => lead + gains[variable], offset);
}

export function lowestLead({ offset, gains }: Lead): number {
  return gains.reduce((lead, gain) => lead + Math.min(0, gain), offset);
}

export function largestGain({ gains }: Lead): number {
  return gains.reduce((largest, gain) => Math.max(largest, Math.abs(gain)), 0);
}

/**
 * The row trails under `subset`, so it needs at least one change in its favour. This condition has whole coefficients,
 * so the solver's tolerance cannot let `subset` pass again.
 */
export function cutAgainst({ row, gains }: Condition, subset: readonly number[]): Condition {
  const kept = new Set(subset);
  const changes = gains.map((gain, variable) => (kept.has(variable) ? -Number(gain < 0) : Number(gain > 0)));
  return { row, gains: changes, offset: changes.filter((change) => change < 0).length - 1 };
}

/** A unit of which all costs are multiples, such as 0.01 or a third; else the finest that the solver can resolve. */
export function costUnit(costs: readonly number[]): number {
  const dearest = costs.reduce((a, b) => Math.max(a, b));
  if (dearest === 0 || costs.every((cost) => cost === dearest)) return dearest || 1;
  const dividesAll = (unit: number): boolean =>
    costs.every((cost) => compareCosts(unitsIn(cost, unit) * unit, cost) === 0);
  let decimal = 10 ** Math.floor(Math.log10(dearest));
  while (!dividesAll(decimal) && (10 * dearest) / decimal <= FINEST_COST) decimal /= 10;
  const fractions = range(MOST_PARTS).map((at) => dearest / (at + 1));
  return [decimal, ...fractions].find(dividesAll) ?? decimal;
}

/** Rounded down, so that the solver never takes a subset for dearer than it is. */
function unitsIn(cost: number, unit: number): number {
  const nearest = Math.round(cost / unit);
  return compareCosts(nearest * unit, cost) > 0 ? nearest - 1 : nearest;
}

/**
 * For a target, the least cost in units of `costUnit`; for a size, the least score lost. With only some of the
 * conditions it is a relaxation, whose bound still holds. `start` is a subset that meets the goal. For a size, each of
 * the `beaten` is the rows that a scored subset misses: a better one cannot miss them all.
 */
export function buildProgramme(
  objective: Objective,
  conditions: readonly Condition[],
  start?: readonly number[],
  beaten: readonly (readonly number[])[] = [],
): Programme {
  const { variables, goal } = objective;
  const { counts, pools, totals, allowed, step } = objective.quotas;
  const mayFail = [...new Set(conditions.map(({ row }) => row))].filter((row) => counts[row] <= allowed[pools[row]]);
  const failureOf = new Map(mayFail.map((row, at) => [row, variables + at]));
  const constraints = conditions.map((condition) => toConstraint(condition, failureOf.get(condition.row)));
  for (const rows of beaten) {
    const indices = rows.flatMap((row) => failureOf.get(row) ?? []);
    constraints.push({ indices, values: indices.map(() => 1), lower: 0, upper: rows.length - 1 });
  }
  const size = "size" in goal ? goal.size : undefined;
  const ones = range(variables).map(() => 1);
  constraints.push({ indices: range(variables), values: ones, lower: size ?? 1, upper: size ?? variables });

  const failing = new Set(
    conditions.filter((condition) => start && leadUnder(condition, start) < 0).map(({ row }) => row),
  );
  const total = sum(totals);
  const loss = variables + mayFail.length;
  let startLoss = 0;
  for (const pool of new Set(mayFail.map((row) => pools[row]))) {
    const rows = mayFail.filter((row) => pools[row] === pool);
    const indices = rows.map((row) => failureOf.get(row) as number);
    const values = rows.map((row) => counts[row] * (size === undefined ? 1 : total / totals[pool]));
    startLoss = Math.max(
      startLoss,
      rows.reduce((lost, row, at) => lost + (failing.has(row) ? values[at] : 0), 0),
    );
    if (size === undefined) constraints.push({ indices, values, lower: 0, upper: allowed[pool] });
    else constraints.push({ indices: [...indices, loss], values: [...values, -1], lower: -total, upper: 0 });
  }

  const unit = costUnit(objective.costs);
  const costOf = (unknown: number): number =>
    size === undefined ? unitsIn(objective.costs[unknown] ?? 0, unit) : Number(unknown === loss);
  const unknowns = range(loss + 1);
  return {
    variables,
    constraints,
    costs: unknowns.map(costOf),
    uppers: unknowns.map((unknown) => (unknown === loss ? total : 1)),
    isInteger: unknowns.map((unknown) => unknown !== loss || (totals.length === 1 && step === 1)),
    start: start && [
      ...range(variables).map((variable) => Number(start.includes(variable))),
      ...mayFail.map((row) => Number(failing.has(row))),
      startLoss,
    ],
  };
}

/** The least cost of meeting all of these conditions, where a share of a variable may be kept. */
export function buildRelaxation(objective: Objective, conditions: readonly Condition[]): Programme {
  const { variables, costs } = objective;
  const unit = costUnit(costs);
  return {
    variables,
    constraints: conditions.map((condition) => toConstraint(condition, undefined)),
    costs: costs.map((cost) => unitsIn(cost, unit)),
    uppers: costs.map(() => 1),
    isInteger: costs.map(() => false),
  };
}

/** `failure` is the unknown that lets the row fail, if it may. */
function toConstraint(condition: Condition, failure: number | undefined): Constraint {
  const { gains, offset } = condition;
  const scale = largestGain(condition) || Math.abs(offset);
  const indices = range(gains.length).filter((variable) => Math.abs(gains[variable]) > 1e-8 * scale);
  const values = indices.map((variable) => gains[variable] / scale);
  // Gains too small for the solver are all counted in the row's favour. A bound above what all gains can give is
  // capped.
  const neglected = 1e-8 * (gains.length - indices.length);
  const lower = Math.min(-offset / scale, gains.length + 1) - neglected - SLACK;
  if (failure === undefined) return { indices, values, lower, upper: Infinity };
  const lowest = values.reduce((lead, value) => lead + Math.min(0, value), 0);
  return {
    indices: [...indices, failure],
    values: [...values, Math.max(0, lower - lowest) + SLACK],
    lower,
    upper: Infinity,
  };
}

/** Rounds the solver's bound to the next value that can occur, after a margin far above its tolerance. */
export function recordBound(objective: Objective, bound: number): void {
  if (!(bound > 0)) return;
  const safe = bound * (1 - 1e-7) - 1e-3;
  const [best] = objective.standing().best;
  if ("target" in objective.goal) {
    // The programme leaves out the subset of the required variables alone, which the core has scored.
    objective.prove({
      cost: Math.min(Math.ceil(safe) * costUnit(objective.costs), best.reached ? best.cost : Infinity),
    });
    return;
  }
  const { totals, step } = objective.quotas;
  const total = sum(totals);
  const possible = totals.map(
    (rows) => (total * step * Math.floor(((total - safe) * rows) / total / step)) / rows || 0,
  );
  objective.prove({ score: Math.max(best.score, ...possible) });
}
