import { takeRows } from "@varblind/numeric";
import type { ScoredSubset } from "../contracts/index.ts";
import { assignBlinded, groupsUnder, groupsUnderEach } from "../scoring/assign.ts";
import { plainPath } from "../scoring/plain.ts";
import { keptColumns } from "../scoring/scorer.ts";
import type { Archive } from "../search/archive.ts";
import { Evaluator } from "../search/evaluator.ts";
import { SpotCheck } from "../search/spot-check.ts";
import type { Outcome, OutcomeOf } from "./outcome.ts";
import { type Job, unlessStopped } from "./run-control.ts";

/** In nanoseconds. Beyond this work, a tie is scored again only on the rows that miss and on a sample of the others. */
const WORK_FOR_TIES = 2e8;
/** Of ties that are not known to be all, a goal lists only as many as this much work can score again. */
const MOST_WORK_FOR_TIES = 1e9;
/** That sample takes every 32nd row. */
const OTHER_ROWS_STEP = 32;

interface Searched {
  readonly outcomeOf: OutcomeOf;
  readonly evaluator: Evaluator;
}

/**
 * Scores the solutions again on the plain path, and spot-checks what a fast path rejected. Gives nothing where the two
 * disagree. After a stop it does what there is time for, and proofs that could not be checked are withdrawn.
 */
export async function confirm(
  archive: Archive,
  { evaluator, outcomeOf }: Searched,
  maxSolutions: number,
  { plan: { seed }, untilStop, pastStop }: Job,
): Promise<Map<ScoredSubset, Outcome> | undefined> {
  const { problem, path } = evaluator;
  const { pacer } = pastStop;
  const outcomes = new Map<ScoredSubset, Outcome>();
  let tieWork = 0;
  dropDearTies(archive, evaluator);

  async function groupsOfTie(subset: readonly number[]): Promise<Int32Array> {
    tieWork += plainPath(problem).work(keptColumns(problem, subset).length, problem.data.rows);
    const isDear = tieWork > WORK_FOR_TIES * evaluator.budgetShare;
    const sampled = isDear && (await unlessStopped(untilStop, () => groupsFromMisses(evaluator, subset)));
    return sampled || groupsUnder(problem, subset, pacer);
  }

  /** Checks each goal's solutions at the positions `from`…`to`−1. Gives nothing if it is stopped. */
  const agreesOnSolutions = (from: number, to: number): Promise<boolean | undefined> =>
    unlessStopped(pastStop, async () => {
      const waiting = archive.records.flatMap(({ bestSubsets }) => bestSubsets.best().slice(from, to));
      const inOneCall = Math.max(1, Math.floor((path.batch ?? 0) / problem.data.rows));
      while (waiting.length > 0) {
        const solutions = waiting.splice(0, inOneCall);
        const subsets = solutions.map(({ subset }) => subset);
        const groups =
          inOneCall > 1
            ? await groupsUnderEach(problem, subsets)
            : [await (from > 0 ? groupsOfTie(subsets[0]) : groupsUnder(problem, subsets[0], pacer))];
        for (const [at, solution] of solutions.entries()) {
          const outcome = outcomeOf(groups[at], from === 0);
          if (outcome.matches !== solution.matches) return false;
          outcomes.set(solution, outcome);
        }
        if (inOneCall > 1) await pacer.pause();
      }
      return true;
    });

  async function agreesOnRejected(): Promise<boolean | undefined> {
    const check = (scoring: Evaluator): Promise<boolean> =>
      new SpotCheck(scoring, seed, pacer).passesOnRejected(archive, maxSolutions);
    // After a stop, the search's scorer refuses to go on, and a new one runs for the time that is allowed past a stop.
    const agrees = await unlessStopped(untilStop, () => check(evaluator));
    return agrees ?? unlessStopped(pastStop, () => check(new Evaluator(problem, path, pacer)));
  }

  // The solutions that are shown come first, so that they have their figures after a stop.
  if ((await agreesOnSolutions(0, 1)) === false) return undefined;
  const rejectedAgree = path.name === "plain" || (await agreesOnRejected());
  if (rejectedAgree === undefined) archive.forgetProofs();
  return rejectedAgree === false || (await agreesOnSolutions(1, maxSolutions)) === false ? undefined : outcomes;
}

function dropDearTies(archive: Archive, { problem, path }: Evaluator): void {
  const { rows } = problem.data;
  for (const record of archive.records) {
    const { best, complete } = archive.standing(record);
    if (complete || best.length < 2) continue;
    const kept = keptColumns(problem, best[0].subset).length;
    const plainRows = rows - best[0].matches + rows / OTHER_ROWS_STEP;
    const work = path.focusWork(kept, rows) + path.work(kept, rows) + plainPath(problem).work(kept, plainRows);
    record.bestSubsets.keepFirst(1 + Math.floor(MOST_WORK_FOR_TIES / work));
  }
}

/** Each row's group after blinding. Of the rows that the search's scorer says match, only a sample is assigned. */
async function groupsFromMisses(
  { problem, scanner, pacer }: Evaluator,
  subset: readonly number[],
): Promise<Int32Array> {
  const rows = await scanner.serve({ kind: "misses", base: subset });
  for (let row = 0; row < problem.data.rows; row += OTHER_ROWS_STEP) rows.push(row);
  const assigned = await assignBlinded(problem, takeRows(problem.data, rows), keptColumns(problem, subset), pacer);
  const groups = problem.counting.wanted.slice();
  for (let at = 0; at < rows.length; at++) groups[rows[at]] = assigned[at];
  return groups;
}
