// A lower bound for wide tables. A subset that misses at most m rows keeps every row in one of any m + 1 disjoint sets of
// rows. So it costs at least as much as keeping the cheapest set, and a linear programme bounds that.
import { argMax, type Budget, type Context, type Objective, type Quotas, range } from "@varblind/plugin";
import { buildRelaxation, type Condition, largestGain, recordBound } from "./programme.ts";
import type { Solve } from "./solver.ts";
import { tightestUnderBest } from "./tightest.ts";

/** Only the tightest conditions are candidates, up to so many coefficients. */
const MOST_COEFFICIENTS = 2e6;
/** A set that is alone takes so many conditions in a step. Among others it takes one, or it would leave them none that bind. */
const STEP_WHEN_ALONE = 10;
/** A set with fewer steps than this would bound next to nothing. */
const LEAST_STEPS = 3;
/** As a share of a condition's largest gain: a lead within this of zero is zero. */
const TOLERANCE = 1e-4;

/** In nanoseconds. */
const stepWork = (conditions: number, variables: number): number => 1e6 + variables * (2000 + 500 * conditions);

interface RowSet {
  /** Those that its solution just meets. The others do not add to the bound, and their rows are free for other sets. */
  readonly conditions: readonly Condition[];
  readonly bound: number;
  /** Its solution: the candidates of which it keeps a share. */
  readonly kept: readonly (readonly [variable: number, share: number])[];
}

/** A target on more variables than rows. On other tables, branch and bound and the integer programme prove more. */
export function isWide({ goal, variables, quotas }: Objective): boolean {
  return "target" in goal && variables > quotas.counts.length;
}

function mostRowsThatMayMiss({ counts, pools, allowed }: Quotas): number {
  const left = [...allowed];
  const lightestFirst = range(counts.length).sort((a, b) => counts[a] - counts[b]);
  let rows = 0;
  for (const row of lightestFirst) {
    left[pools[row]] -= counts[row];
    if (counts[row] > 0 && left[pools[row]] >= 0) rows++;
  }
  return rows;
}

/** In each step, the cheapest set takes on the free rows that its solution fails worst. */
export async function boundByRowSets(
  objective: Objective,
  context: Context,
  budget: Budget,
  solve: Solve,
): Promise<void> {
  const { leads, variables, quotas } = objective;
  const count = mostRowsThatMayMiss(quotas) + 1;
  if (!leads || !isWide(objective) || count * LEAST_STEPS * stepWork(1, variables) > budget.left) return;
  const step = count === 1 ? STEP_WHEN_ALONE : 1;
  const candidates = await tightestUnderBest(objective, Math.ceil(MOST_COEFFICIENTS / variables), context);
  const scales = new Map<Condition, number>(candidates.map((condition) => [condition, largestGain(condition) || 1]));
  const leadOf = (condition: Condition, kept: RowSet["kept"]): number =>
    kept.reduce((lead, [variable, share]) => lead + share * condition.gains[variable], condition.offset) /
    (scales.get(condition) as number);

  const sets: RowSet[] = range(count).map(() => ({ conditions: [], bound: 0, kept: [] }));
  while (!budget.isSpent && !objective.standing().proved) {
    const cheapest = argMax(sets.map(({ bound }) => -bound));
    const own = sets[cheapest];
    const taken = new Set(sets.flatMap((set) => (set === own ? [] : set.conditions.map(({ row }) => row))));
    const failed = candidates
      .filter(({ row }) => !taken.has(row))
      .map((condition) => ({ condition, lead: leadOf(condition, own.kept) }))
      .filter(({ lead }) => lead < -TOLERANCE)
      .sort((a, b) => a.lead - b.lead);
    if (failed.length === 0 || own.bound === Infinity) break;
    const conditions = [...own.conditions, ...failed.slice(0, step).map(({ condition }) => condition)];
    const programme = buildRelaxation(objective, conditions);
    const answer = await solve({ programme, iterations: Infinity, patience: Infinity, deadline: Infinity });
    objective.spend(stepWork(conditions.length, variables));
    if (!answer.isFinished) return;
    const kept = answer.shares?.flatMap((share, variable) => (share > 0 ? [[variable, share] as const] : [])) ?? [];
    const binding = conditions.filter((condition) => !answer.shares || leadOf(condition, kept) < TOLERANCE);
    sets[cheapest] = { conditions: binding, bound: answer.bound, kept };
    recordBound(objective, Math.min(...sets.map(({ bound }) => bound)));
    await context.pause();
  }
}
