// Runs a search strategy on each goal. The goals share one archive, and are taken from the lowest up, because what was
// scored or ruled out for a low target also serves the higher ones.

import { range } from "@varblind/numeric";
import { option, say, type Warning, warning } from "@varblind/wording";
import type { Objective } from "../contracts/index.ts";
import type { Progress } from "../contracts/options.ts";
import { compareCosts } from "../costs.ts";
import { callPlugin, contractError, optionWithRole, type Part } from "../plugins/parts.ts";
import { tally } from "../scoring/counting.ts";
import { type Archive, type GoalRecord, withRole } from "../search/archive.ts";
import { withDividedJobs } from "../search/divided-jobs.ts";
import type { Evaluator } from "../search/evaluator.ts";
import { createObjective, type SearchSession, type WorkCounter } from "../search/objective.ts";
import { createSession } from "../search/session.ts";
import type { OtherThreads } from "../threads/other-threads.ts";
import { missesNothing, type Plan } from "./plan.ts";
import { type Job, pluginContext, unlessStopped } from "./run-control.ts";
import { createWorkingSet, needsWorkingSet } from "./working-set.ts";

interface Choices {
  readonly budgetShare?: number;
  /** Threads that have the search too, and so can take whole jobs of it. */
  readonly threads?: OtherThreads;
}

/** Gives the archive once all goals are searched, or the work is stopped. */
export async function solve(evaluator: Evaluator, job: Job, choices: Choices = {}): Promise<Archive> {
  const { instance, title } = job.parts.search;
  const session = createSession(evaluator, job.plan, title, choices.budgetShare);
  const { archive } = session;
  const targetOrSize = ({ goal }: GoalRecord): number => ("target" in goal ? goal.target : goal.size);
  const records = archive.records.toSorted((a, b) => targetOrSize(a) - targetOrSize(b));
  const isOffered = offerAllVariables(session, job.plan);
  await unlessStopped(job.untilStop, async () => {
    await scoreExtremes(session, isOffered);
    for (const step of (["vet", "start", "search"] as const).filter((name) => instance[name])) {
      for (const [at, record] of records.entries()) {
        const counter: WorkCounter = { work: 0 };
        job.untilStop.describe(progressOf(session, record, counter, records.length - at - 1));
        // Every goal gets the same random numbers, so that their searches can share work.
        const context = pluginContext(job.untilStop, job.plan.seed, "search");
        if (needsSearch(archive, record) && !repeatsUnproved(archive, record, records[at - 1]))
          await callPlugin(title, () =>
            instance[step]?.(objectiveFor(session, record, counter, job, choices), context),
          );
        closeGoal(session, record, counter, job);
      }
    }
  });
  return archive;
}

/** Where they are sure to match, there is an answer from the first moment on. */
function offerAllVariables({ archive, evaluator }: SearchSession, plan: Plan): boolean {
  const allowed = withRole(plan.variables, "candidate", "required");
  if (!missesNothing(allowed, plan)) return false;
  archive.offer(allowed, tally(evaluator.problem.counting, []));
  return true;
}

/** The subsets of no candidate and of all of them, which a search need not propose. */
async function scoreExtremes(session: SearchSession, isAllOffered: boolean): Promise<void> {
  const { candidates, required, records } = session.archive;
  const objective = createObjective(session, records[0]);
  if (required.length > 0) await objective.evaluate([]);
  if (!isAllOffered) await objective.evaluate(range(candidates.length));
  for (const { proof } of records) {
    proof.markEnumerated(0);
    proof.markEnumerated(candidates.length);
  }
}

/** Not where there is nothing to choose, or the required variables do by themselves. */
function needsSearch(archive: Archive, record: GoalRecord): boolean {
  const { goal, bestSubsets } = record;
  if ("size" in goal ? goal.size === archive.required.length : archive.candidates.length === 0) return false;
  return !(archive.required.length > 0 && bestSubsets.cheapest() === 0 && archive.standing(record).complete);
}

/** With few rows, two targets can need the same matches. What the search could not prove once, it will not prove again. */
function repeatsUnproved(archive: Archive, { criterion: { needs } }: GoalRecord, before?: GoalRecord): boolean {
  return (
    needs !== undefined &&
    String(needs) === String(before?.criterion.needs) &&
    !archive.standing(before as GoalRecord).proved
  );
}

/** The goal as the strategy sees it: with jobs for other threads if it is divisible, or else with samples of many rows. */
function objectiveFor(
  session: SearchSession,
  record: GoalRecord,
  counter: WorkCounter,
  job: Job,
  { threads }: Choices,
): Objective {
  const { archive, evaluator, title, budgetShare } = session;
  if (job.parts.search.instance.isDivisible) {
    const whole = createObjective(session, record, counter);
    return threads ? withDividedJobs(whole, session, archive.records.indexOf(record), threads) : whole;
  }
  const workingSet = (missed: readonly number[]): Objective => {
    const sample = createWorkingSet(evaluator, missed, job.plan, job.untilStop);
    const own = createSession(sample, { ...job.plan, goals: [record.goal] }, title);
    return createObjective({ ...own, budgetShare }, own.archive.records[0], counter);
  };
  return createObjective(session, record, counter, needsWorkingSet(evaluator) ? workingSet : undefined);
}

/** Checks what the strategy proved, hands it on to the higher targets, and warns where a slow rule cut it short. */
function closeGoal(
  { archive, evaluator, title }: SearchSession,
  record: GoalRecord,
  counter: WorkCounter,
  job: Job,
): void {
  const { bestSubsets, proof } = record;
  if (compareCosts(bestSubsets.cheapest(), proof.leastCost) < 0 || bestSubsets.best()[0]?.score > proof.highestScore)
    throw contractError(title, "it proved a bound that a scored subset beats");
  archive.passBoundUp(record);
  const isCutShort = evaluator.budgetShare < 1 && counter.work > (counter.budget ?? Infinity) / 2;
  if (isCutShort && !archive.standing(record).proved) job.untilStop.warn(rowBudgetWarning(job.parts.search));
}

function progressOf(
  { evaluator }: SearchSession,
  { goal, bestSubsets, criterion }: GoalRecord,
  counter: WorkCounter,
  goalsLeft: number,
): () => Omit<Progress, "seconds"> {
  const started = performance.now();
  return () => {
    const [best] = bestSubsets.best();
    const summary = best && { size: best.subset.length, efficiency: best.matches / criterion.total };
    const secondsLeft = estimateSecondsLeft(counter, goalsLeft, (performance.now() - started) / 1000);
    return { stage: "search", goal, evaluations: evaluator.tally.evaluations, best: summary, secondsLeft };
  };
}

/** Assumes that the pace so far holds, and that each goal to come has the same budget. Early on it gives nothing. */
function estimateSecondsLeft({ work, budget }: WorkCounter, goalsLeft: number, seconds: number): number | undefined {
  if (budget === undefined || work < budget / 50) return undefined;
  return (seconds / work) * (Math.max(0, budget - work) + goalsLeft * budget);
}

function rowBudgetWarning(search: Part<"search">): Warning {
  const finding = "The rule may be slow, so the search had a budget of rows to ask it about, and has used that up.";
  const { id } = search.setting;
  const effort = optionWithRole(search, "effort");
  const more = effort && option("search", { id, [effort]: 10 * Number(search.options[effort] ?? 1) });
  return warning(
    "row-budget-used",
    say`${finding} A better subset may exist${more ? say`; ${more} asks ten times as many` : ""}.`,
  );
}
