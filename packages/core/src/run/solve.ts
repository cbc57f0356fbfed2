import { ascending, range } from "@varblind/numeric";
import type { Goal } from "../contracts/search.ts";
import { compareCosts } from "../costs.ts";
import { nextTurn } from "../pacer.ts";
import { blame, breach, type Part } from "../plugins/parts.ts";
import { linearLeads } from "../scoring/choose-path.ts";
import { Archive, type Ledger } from "../search/archive.ts";
import { Batches } from "../search/batches.ts";
import { createObjective, type SearchSession } from "../search/objective.ts";
import type { Workbench } from "../search/workbench.ts";
import { type JobAddress, withDividedJobs } from "./divide.ts";
import type { Plan } from "./plan.ts";
import { createContext, type Stage, type Team, unlessStopped } from "./stage.ts";

export function createArchive({ problem, scanner }: Workbench, plan: Plan): Archive {
  const totals = new Array<number>(plan.perGroup ? problem.assigner.partition.groups : 1).fill(0);
  for (let row = 0; row < problem.data.rows; row++)
    totals[plan.perGroup ? problem.groups[row] : 0] += scanner.counts[row];
  return new Archive(plan, totals);
}

export function createSession(bench: Workbench, plan: Plan, title: string, budgetShare = 1): SearchSession {
  const archive = createArchive(bench, plan);
  const leads = bench.path.name === "plain" ? undefined : linearLeads(bench.problem, archive);
  return { bench, archive, batches: new Batches(bench, archive), leads, budgetShare, title };
}

/** Runs the strategy for each goal, the lowest first, until all are done or the work is stopped. */
export async function solve(
  bench: Workbench,
  plan: Plan,
  search: Part<"search">,
  stage: Stage,
  { budgetShare, team }: { budgetShare?: number; team?: Team<JobAddress> } = {},
): Promise<Archive> {
  const session = createSession(bench, plan, search.title, budgetShare);
  const { archive } = session;
  if (archive.candidates.length + archive.required.length === plan.variables.length) {
    // With nothing blinded every row keeps its group, so there is an answer from the first moment on.
    const { total, totals } = archive.ledgers[0].yardstick;
    archive.offer(range(plan.variables.length), { matches: total, byGroup: plan.perGroup ? totals : undefined });
  }
  const isFinished = await unlessStopped(stage, async () => {
    await scoreExtremes(session);
    const ledgers = archive.ledgers.toSorted((a, b) => heightOf(a.goal) - heightOf(b.goal));
    for (const step of ["vet", "search"] as const) {
      for (const ledger of ledgers) await searchGoal(session, ledger, search, step, { stage, seed: plan.seed, team });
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
  const { archive, bench } = session;
  const { candidates, required, ledgers } = archive;
  const objective = createObjective(session, ledgers[0]);
  if (required.length > 0) await objective.evaluate([]);
  if (candidates.length + required.length < bench.problem.columnsOf.length) {
    await objective.evaluate(range(candidates.length));
  }
  for (const { proof } of ledgers) {
    proof.markEnumerated(0);
    proof.markEnumerated(candidates.length);
  }
}

async function searchGoal(
  session: SearchSession,
  ledger: Ledger,
  search: Part<"search">,
  step: "vet" | "search",
  { stage, seed, team }: { stage: Stage; seed: number; team?: Team<JobAddress> },
): Promise<void> {
  if (!search.made[step]) return;
  const { archive, bench } = session;
  const { goal, leaders, proof, yardstick } = ledger;
  stage.describe(() => {
    const [best] = leaders.best();
    const summary = best && { size: best.subset.length, efficiency: best.matches / yardstick.total };
    return { stage: "search", goal, evaluations: bench.evaluations, best: summary };
  });
  const isTrivial = "size" in goal ? goal.size === archive.required.length : archive.candidates.length === 0;
  const requiredSuffice = archive.required.length > 0 && leaders.cheapest() === 0 && archive.verdict(ledger).complete;
  if (!isTrivial && !requiredSuffice) {
    // Every goal gets the same random numbers, so that their searches can share work.
    const context = createContext(stage, seed, "search");
    const whole = createObjective(session, ledger);
    const objective =
      team && search.made.isDivisible ? withDividedJobs(whole, session, archive.ledgers.indexOf(ledger), team) : whole;
    await blame(search.title, () => search.made[step]?.(objective, context));
  }
  if (compareCosts(leaders.cheapest(), proof.leastCost) < 0 || leaders.best()[0]?.score > proof.highestScore) {
    throw breach(search.title, "it proved a bound that a scored subset beats");
  }
  archive.passBoundUp(ledger);
}

/** What to report where the search scored nothing: all that is allowed, or a smaller subset filled up to the size. */
function fillerSubset({ candidates, required, curve }: Archive, goal: Goal): number[] {
  const size = "size" in goal ? goal.size : Infinity;
  const smaller = [...curve.values()]
    .filter(({ subset }) => subset.length < size)
    .sort((a, b) => b.matches - a.matches);
  return ascending([...new Set([...(smaller[0]?.subset ?? required), ...candidates])].slice(0, size));
}

/** The first solution for each goal. */
export function bestSubsets(archive: Archive): (readonly number[])[] {
  return archive.ledgers.map(({ goal, leaders }) => leaders.best()[0]?.subset ?? fillerSubset(archive, goal));
}
