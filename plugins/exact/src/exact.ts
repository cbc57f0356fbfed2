import { type Budget, type Context, type Objective, SECOND } from "@varblind/plugin";
import { buildProgramme, type Condition, cutAgainst, largestGain, recordBound } from "./programme.ts";
import { isWide } from "./row-sets.ts";
import type { Solve } from "./solver.ts";
import { tightest, tightestUnderBest } from "./tightest.ts";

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
  const { leads, variables } = objective;
  if (!leads || budget.isSpent || objective.standing().proved) return;
  // On a wide table it takes over a second to get beyond the bound that the row sets give.
  if (isWide(objective) && budget.patience < SECOND) return;
  const mostConditions = Math.ceil(MOST_COEFFICIENTS / variables);
  const conditions = await tightestUnderBest(objective, mostConditions, context);
  const known = new Set(conditions.map(({ key }) => key));
  const cuts: Condition[] = [];
  const cutKeys = new Set<string>();
  const beaten: (readonly number[])[] = [];
  for (let round = 0; round < MAX_ROUNDS && !objective.standing().proved && !budget.isSpent; round++) {
    const [best] = objective.standing().best;
    const start = best.reached || ("size" in objective.goal && beaten.length === 0) ? best.subset : undefined;
    const programme = buildProgramme(objective, [...conditions, ...cuts], start, beaten);
    const perIteration = iterationWork(programme.constraints.length, variables);
    if (budget.left < LEAST_ITERATIONS * perIteration) return;
    const answer = await solve({
      programme,
      iterations: budget.left / perIteration,
      patience: budget.patience / perIteration,
      deadline: context.deadline,
    });
    objective.spend(START_WORK + answer.iterations * perIteration);
    const subset = answer.shares?.flatMap((share, variable) => (share > 0.5 ? [variable] : []));
    if (subset) await objective.evaluate(subset);
    recordBound(objective, answer.bound);
    if (answer.isOutOfTime) await untilAborted(context);
    if (!subset || !answer.isFinished) return;

    const missed = await objective.misses(subset);
    const broken = await tightest(leads, missed, subset, Math.ceil(mostConditions / 4), context);
    const before = conditions.length + cuts.length;
    for (const condition of broken.filter(({ lead }) => lead < 0)) {
      if (!known.has(condition.key)) conditions.push(condition);
      else if (!cutKeys.has(`${condition.key} ${subset}`) && condition.lead > -1e-3 * largestGain(condition)) {
        cuts.push(cutAgainst(condition, subset));
        cutKeys.add(`${condition.key} ${subset}`);
      }
      known.add(condition.key);
    }
    if (conditions.length + cuts.length > before) continue;
    // With weights, scores can lie closer together than the solver can tell apart. So it is asked for the next best.
    if ("target" in objective.goal || objective.quotas.step === 1 || beaten.some((rows) => `${rows}` === `${missed}`))
      return;
    beaten.push(missed);
  }
}

/** The solver ends just before the time limit. Waiting for the limit makes the result say that it was cut short. */
async function untilAborted({ signal }: Context): Promise<void> {
  if (!signal.aborted) await new Promise((resolve) => signal.addEventListener("abort", resolve, { once: true }));
}
