import { range } from "@varblind/numeric";
import type { Goal } from "../contracts/search.ts";
import { compareCosts } from "../costs.ts";
import { nextTurn } from "../pacer.ts";
import { callPlugin, contractError, type Part } from "../plugins/parts.ts";
import { Archive, type GoalRecord } from "../search/archive.ts";
import { Batches } from "../search/batches.ts";
import { withDividedJobs } from "../search/divided-jobs.ts";
import type { Evaluator } from "../search/evaluator.ts";
import { createObjective, type SearchSession } from "../search/objective.ts";
import type { OtherThreads } from "../threads/other-threads.ts";
import type { Plan } from "./plan.ts";
import { pluginContext, type RunContext, unlessStopped } from "./run-control.ts";

export function createArchive({ problem, scanner }: Evaluator, plan: Plan): Archive {
  const totals = new Array<number>(plan.perGroup ? problem.rule.partition.groups : 1).fill(0);
  for (let row = 0; row < problem.data.rows; row++)
    totals[plan.perGroup ? problem.groups[row] : 0] += scanner.counts[row];
  return new Archive(plan, totals);
}

export function createSession(evaluator: Evaluator, plan: Plan, title: string, budgetShare = 1): SearchSession {
  const archive = createArchive(evaluator, plan);
  const leads = evaluator.path.leads?.(archive.candidates, archive.required);
  return { evaluator, archive, batches: new Batches(evaluator, archive), leads, budgetShare, title };
}

/** Runs the strategy for each goal, the lowest first, until all are done or the work is stopped. */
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
    const records = archive.records.toSorted((a, b) => heightOf(a.goal) - heightOf(b.goal));
    for (const step of ["vet", "search"] as const) {
      for (const record of records) await searchGoal(session, record, search, step, { run, seed: plan.seed, threads });
    }
    return true;
  });
  // An enumeration that was cut short still has to file what it found.
  if (!isFinished) await nextTurn();
  return archive;
}

function heightOf(goal: Goal): number {
  return "target" in goal ? goal.target : goal.size;
}

/** The subsets of no candidate and of all of them, which a strategy would not think of. */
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
  { run, seed, threads }: { run: RunContext; seed: number; threads?: OtherThreads },
): Promise<void> {
  if (!search.instance[step]) return;
  const { archive, evaluator } = session;
  const { goal, bestSubsets, proof, criterion } = record;
  run.describe(() => {
    const [best] = bestSubsets.best();
    const summary = best && { size: best.subset.length, efficiency: best.matches / criterion.total };
    return { stage: "search", goal, evaluations: evaluator.evaluations, best: summary };
  });
  const isTrivial = "size" in goal ? goal.size === archive.required.length : archive.candidates.length === 0;
  const requiredSuffice =
    archive.required.length > 0 && bestSubsets.cheapest() === 0 && archive.standing(record).complete;
  if (!isTrivial && !requiredSuffice) {
    // Every goal gets the same random numbers, so that their searches can share work.
    const context = pluginContext(run, seed, "search");
    const whole = createObjective(session, record);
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
}
