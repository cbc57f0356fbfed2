import { type Budget, type Context, type Lead, type Objective, sum } from "@varblind/plugin";
import {
  buildProgramme,
  type Condition,
  costUnit,
  cutAgainst,
  largestGain,
  leadUnder,
  lowestLead,
} from "./programme.ts";
import type { SolverAnswer, SolverJob } from "./solver.ts";

/**
 * The first programme holds the tightest conditions up to so many coefficients, and each round adds a quarter of that.
 */
const MOST_COEFFICIENTS = 200_000;
const MAX_ROUNDS = 200;

/** The solver cannot be stopped before it is through its first relaxation, which takes about so many iterations. */
const LEAST_ITERATIONS = 1500;

/** In nanoseconds. */
const START_WORK = 5e7;
const iterationWork = (constraints: number, variables: number): number => 30_000 + variables * (200 + 8 * constraints);

export type Solve = (job: SolverJob) => Promise<SolverAnswer>;

/**
 * Solves the integer programme from the best subset so far. The solver's answer is scored by the real objective, and
 * where rows fail that it thought safe, their conditions are added and it runs again.
 */
export async function solveExactly(
  objective: Objective,
  context: Context,
  budget: Budget,
  solve: Solve,
): Promise<void> {
  const { leads, variables, quotas } = objective;
  if (!leads || budget.isSpent || objective.standing().proved) return;
  const mostConditions = Math.ceil(MOST_COEFFICIENTS / variables);
  const counted = [...quotas.counts.keys()].filter((row) => quotas.counts[row] > 0);
  const conditions = await tightest(leads, counted, objective.standing().best[0].subset, mostConditions, context);
  const known = new Set(conditions.map(({ key }) => key));
  const cuts: Condition[] = [];
  for (let round = 0; round < MAX_ROUNDS && !objective.standing().proved && !budget.isSpent; round++) {
    const [best] = objective.standing().best;
    const start = best.reached || "size" in objective.goal ? best.subset : undefined;
    const programme = buildProgramme(objective, [...conditions, ...cuts], start);
    const perIteration = iterationWork(programme.constraints.length, variables);
    if (budget.left < LEAST_ITERATIONS * perIteration) return;
    const answer = await solve({
      programme,
      iterations: budget.left / perIteration,
      patience: budget.patience / perIteration,
      deadline: context.deadline,
    });
    objective.spend(START_WORK + answer.iterations * perIteration);
    const { subset } = answer;
    if (subset) await objective.evaluate(subset);
    recordBound(objective, answer.bound);
    if (answer.isOutOfTime) await untilAborted(context);
    if (!subset || !answer.isFinished) return;

    const broken = await tightest(
      leads,
      await objective.misses(subset),
      subset,
      Math.ceil(mostConditions / 4),
      context,
    );
    const before = conditions.length + cuts.length;
    for (const condition of broken.filter(({ lead }) => lead < 0)) {
      if (!known.has(condition.key)) conditions.push(condition);
      else if (condition.lead > -1e-3 * largestGain(condition)) cuts.push(cutAgainst(condition, subset));
      known.add(condition.key);
    }
    if (conditions.length + cuts.length === before) return;
  }
}

/** The solver ends just before the time limit. Waiting for the limit makes the result say that it was cut short. */
async function untilAborted({ signal }: Context): Promise<void> {
  if (!signal.aborted) await new Promise((resolve) => signal.addEventListener("abort", resolve, { once: true }));
}

type Ranked = Condition & { readonly key: string; readonly lead: number };

/** The `count` conditions of these rows that have the least lead under `subset`, of those that can fail at all. */
async function tightest(
  leads: (row: number) => Lead[],
  rows: readonly number[],
  subset: readonly number[],
  count: number,
  { pause }: Context,
): Promise<Ranked[]> {
  const trim = (conditions: Ranked[]): Ranked[] => conditions.sort((a, b) => a.lead - b.lead).slice(0, count);
  let conditions: Ranked[] = [];
  let widest = Infinity;
  for (const row of rows) {
    for (const [rival, lead] of leads(row).entries()) {
      const under = leadUnder(lead, subset);
      if (under < widest && lowestLead(lead) < 0)
        conditions.push({ ...lead, row, key: `${row}/${rival}`, lead: under });
    }
    if (conditions.length > 4 * count) {
      conditions = trim(conditions);
      widest = conditions[count - 1].lead;
    }
    await pause();
  }
  return trim(conditions);
}

/** Rounds the solver's bound to the next value that can occur, after a margin far above its tolerance. */
function recordBound(objective: Objective, bound: number): void {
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
  const { totals } = objective.quotas;
  const total = sum(totals);
  const possible = totals.map((rows) => (total * Math.floor(((total - safe) * rows) / total)) / rows || 0);
  objective.prove({ score: Math.max(best.score, ...possible) });
}
