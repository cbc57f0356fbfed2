import { range } from "@varblind/numeric";
import { option, say, type Warning, warning } from "@varblind/wording";
import type { Goal, Objective } from "../contracts/search.ts";
import { compareCosts } from "../costs.ts";
import { nextTurn } from "../pacer.ts";
import { callPlugin, contractError, type Part } from "../plugins/parts.ts";
import { Archive, type GoalRecord } from "../search/archive.ts";
import { Batches } from "../search/batches.ts";
import { withDividedJobs } from "../search/divided-jobs.ts";
import type { Evaluator } from "../search/evaluator.ts";
import { createObjective, type SearchSession, type WorkCounter } from "../search/objective.ts";
import type { OtherThreads } from "../threads/other-threads.ts";
import type { Plan } from "./plan.ts";
import { pluginContext, type RunContext, unlessStopped } from "./run-control.ts";
import { createWorkingSet, needsWorkingSet } from "./working-set.ts";

export function createArchive({ problem, scanner }: Evaluator, plan: Plan): Archive {
  const totals = new Array<number>(plan.perGroup ? problem.rule.partition.groups : 1).fill(0);
  for (let row = 0; row < problem.data.rows; row++)
    totals[plan.perGroup ? problem.groups[row] : 0] += scanner.counts[row];
  return new Archive(plan, totals);
}

export function createSession(evaluator: Evaluator, plan: Plan, title: string, budgetShare = 1): SearchSession {
  const archive = createArchive(evaluator, plan);
  const leads = evaluator.path.leads?.(archive.candidates, archive.required);
  return {
    evaluator,
    archive,
    batches: new Batches(evaluator, archive),
    leads,
    budgetShare: Math.min(budgetShare, evaluator.budgetShare),
    title,
  };
}

/** Runs the search for each goal, the lowest first, until all are done or the work is stopped. */
export async function solve(
  evaluator: Evaluator,
  plan: Plan,
  search: Part<"search">,
  run: RunContext,
  { budgetShare, threads }: { budgetShare?: number; threads?: OtherThreads } = {},
): Promise<Archive> {
  const session = createSession(evaluator, plan, search.title, budgetShare);
  const { archive } = session;
  if (archive.candidates.length + archive.required.length === plan.variables.length) {
    // With nothing blinded every row keeps its group, so there is an answer from the first moment on.
    const { total, totals } = archive.records[0].criterion;
    archive.offer(range(plan.variables.length), { matches: total, byGroup: plan.perGroup ? totals : undefined });
  }
  const isFinished = await unlessStopped(run, async () => {
    await scoreExtremes(session);
    const records = archive.records.toSorted((a, b) => targetOrSize(a.goal) - targetOrSize(b.goal));
    for (const step of ["vet", "search"] as const) {
      for (const [at, record] of records.entries()) {
        await searchGoal(session, record, search, step, { run, plan, threads, goalsLeft: records.length - at - 1 });
      }
    }
    return true;
  });
  // An enumeration that was cut short offers what it found to the archive in the next turn.
  if (!isFinished) await nextTurn();
  return archive;
}

function targetOrSize(goal: Goal): number {
  return "target" in goal ? goal.target : goal.size;
}

/** The subsets of no candidate and of all of them, which a search need not propose. */
async function scoreExtremes(session: SearchSession): Promise<void> {
  const { archive, evaluator } = session;
  const { candidates, required, records } = archive;
  const objective = createObjective(session, records[0]);
  if (required.length > 0) await objective.evaluate([]);
  if (candidates.length + required.length < evaluator.problem.columnsOf.length) {
    await objective.evaluate(range(candidates.length));
  }
  for (const { proof } of records) {
    proof.markEnumerated(0);
    proof.markEnumerated(candidates.length);
  }
}

async function searchGoal(
  session: SearchSession,
  record: GoalRecord,
  search: Part<"search">,
  step: "vet" | "search",
  { run, plan, threads, goalsLeft }: { run: RunContext; plan: Plan; threads?: OtherThreads; goalsLeft: number },
): Promise<void> {
  if (!search.instance[step]) return;
  const { archive, evaluator } = session;
  const { goal, bestSubsets, proof, criterion } = record;
  const counter: WorkCounter = { work: 0 };
  const started = performance.now();
  run.describe(() => {
    const [best] = bestSubsets.best();
    const summary = best && { size: best.subset.length, efficiency: best.matches / criterion.total };
    const secondsLeft = estimateSecondsLeft(counter, goalsLeft, (performance.now() - started) / 1000);
    return { stage: "search", goal, evaluations: evaluator.tally.evaluations, best: summary, secondsLeft };
  });
  const isTrivial = "size" in goal ? goal.size === archive.required.length : archive.candidates.length === 0;
  const requiredSuffice =
    archive.required.length > 0 && bestSubsets.cheapest() === 0 && archive.standing(record).complete;
  if (!isTrivial && !requiredSuffice) {
    // Every goal gets the same random numbers, so that their searches can share work.
    const context = pluginContext(run, plan.seed, "search");
    const workingSet = (missed: readonly number[]): Objective => {
      const sample = createWorkingSet(evaluator, missed, plan, run);
      const own = createSession(sample, { ...plan, goals: [goal] }, session.title);
      return createObjective({ ...own, budgetShare: session.budgetShare }, own.archive.records[0], counter);
    };
    const hasWorkingSet = needsWorkingSet(evaluator) && !search.instance.isDivisible;
    const whole = createObjective(session, record, counter, hasWorkingSet ? workingSet : undefined);
    const objective =
      threads && search.instance.isDivisible
        ? withDividedJobs(whole, session, archive.records.indexOf(record), threads)
        : whole;
    await callPlugin(search.title, () => search.instance[step]?.(objective, context));
  }
  if (compareCosts(bestSubsets.cheapest(), proof.leastCost) < 0 || bestSubsets.best()[0]?.score > proof.highestScore) {
    throw contractError(search.title, "it proved a bound that a scored subset beats");
  }
  archive.passBoundUp(record);
  const isCutShort = evaluator.budgetShare < 1 && counter.work > (counter.budget ?? Infinity) / 2;
  if (isCutShort && !archive.standing(record).proved) run.warn(rowBudgetWarning(search));
}

/** Assumes that the pace so far holds, and that each goal to come has the same budget. Early on it gives nothing. */
function estimateSecondsLeft({ work, budget }: WorkCounter, goalsLeft: number, seconds: number): number | undefined {
  if (budget === undefined || work < budget / 50) return undefined;
  return (seconds / work) * (Math.max(0, budget - work) + goalsLeft * budget);
}

function rowBudgetWarning({ setting }: Part<"search">): Warning {
  const finding = "The rule may be slow, so the search had a budget of rows to ask it about, and has used that up.";
  const remedy = say`A better subset may exist; ${option("search", { id: setting.id, effort: 10 * Number(setting.effort ?? 1) })} asks ten times as many.`;
  return warning("row-budget-used", say`${finding} ${remedy}`);
}
