import {
  type Analysis,
  type AnalysisChoices,
  type Dataset,
  describeOutcome,
  type GoalAnswer,
  groupsUnder,
  type Job,
  type LadderRung,
  type Outcome,
  type Prepared,
  type RunContext,
  type ScoredSubset,
  startAnalysis,
  statsOf,
  unlessStopped,
  worstShare,
} from "@varblind/core";
import { BestSoFar } from "./best-so-far.ts";
import { buildLadder, type Ladder } from "./ladder.ts";
import { type LadderSizes, ladderSizes } from "./sizes.ts";

/** The rung for one goal, and what is claimed of it. */
export interface Choice extends Pick<GoalAnswer, "reached" | "expected" | "guarantee" | "heldOutMoves"> {
  readonly rung: number;
}

/** What other rows say: a choice for each goal, and figures for the rungs that were tried on them. */
interface Verdict {
  readonly choices: readonly Choice[];
  readonly figures: readonly (RungFigures | undefined)[];
}

export type RungFigures = Pick<LadderRung, "efficiency" | "worstGroup">;

/** A ladder on all the fitted rows. */
export interface ScoredLadder {
  readonly rungs: Ladder;
  readonly sizes: LadderSizes;
  /** Each rung's efficiency on the rows that it was made from; in its worst pool. */
  readonly inSample: readonly number[];
}

/** Gives nothing after a stop. */
export type Chooser = (ladder: ScoredLadder, job: Job) => Promise<Verdict | undefined>;

/**
 * Fits, builds the ladder, and takes the rungs that are chosen on other rows. If a stop comes before that, the answer
 * is the best on the fitted rows so far, and nothing is claimed of it. `createChooser` may refuse before the ladder is built.
 */
export async function analyseByLadder(
  dataset: Dataset,
  given: Job,
  choices: AnalysisChoices,
  createChooser: (prepared: Prepared) => Promise<Chooser>,
): Promise<Analysis> {
  const { plan, parts, untilStop, pastStop } = given;
  // Subsets are scored on guide rows, which other threads do not hold.
  const { prepared, baseline, started } = await startAnalysis(dataset, given, { ...choices, threads: undefined });
  const { fitted, evaluator } = prepared;
  const { problem } = evaluator;
  const choose = await pastStop.pacer.race(createChooser(prepared));
  const soFar = new BestSoFar(prepared, plan);
  const describe: RunContext["describe"] = (progress) =>
    untilStop.describe(() => ({ ...progress(), best: soFar.progress() }));
  const job = { ...given, untilStop: { ...untilStop, describe } };

  describe(() => ({ stage: "ladder", evaluations: evaluator.tally.evaluations }));
  const sizes = ladderSizes(problem, plan);
  const scored: ScoredSubset[] = [];
  const rungs = await unlessStopped(untilStop, async () => {
    const built = await buildLadder(prepared, sizes, job, (subsets) => soFar.takeChain(subsets));
    for (const { subset } of built) scored.push(await soFar.score(subset));
    return built;
  });
  const { records } = soFar.archive;
  const { totals } = records[0].criterion;
  const inSample = scored.map((rung) => worstShare(totals, rung));
  const verdict = rungs && (await choose({ rungs, sizes, inSample }, job));
  const chosen =
    verdict?.choices.map(({ rung }) => [scored[rung]]) ??
    (await soFar.afterStop(scored, rungs !== undefined, pastStop));

  const outcomes = new Map<ScoredSubset, Outcome>();
  /** Counts it again on the plain path, unless a stop leaves no time for that. */
  async function confirmed(found: ScoredSubset): Promise<ScoredSubset> {
    const blinded =
      found.subset.length === plan.variables.length
        ? fitted.predicted
        : await unlessStopped(pastStop, () => groupsUnder(problem, found.subset, pastStop.pacer));
    if (!blinded) return found;
    const outcome = describeOutcome(blinded, fitted, dataset, true);
    const solution = { ...found, matches: outcome.matches, score: outcome.matches };
    outcomes.set(solution, outcome);
    return solution;
  }
  const answers: GoalAnswer[] = [];
  for (const [at, { goal, criterion }] of records.entries()) {
    const { rung: _, ...claims } = verdict?.choices[at] ?? { reached: false };
    const solutions = await Promise.all(chosen[at].map(confirmed));
    answers.push({ goal, criterion, solutions, isTruncated: false, proved: false, complete: false, ...claims });
  }
  return {
    ...prepared,
    dataset,
    plan,
    parts,
    baseline,
    answers,
    curve: bestOfEachSize([...scored, ...chosen.flat()]),
    ladder:
      verdict && scored.flatMap(({ subset }, at) => (verdict.figures[at] ? { subset, ...verdict.figures[at] } : [])),
    outcomes,
    stats: statsOf(prepared, started),
  };
}

/** With costs, several rungs may have one size. The map keeps the last of each, which has the most matches. */
function bestOfEachSize(rungs: readonly ScoredSubset[]): ScoredSubset[] {
  return [
    ...new Map(rungs.toSorted((a, b) => a.matches - b.matches).map((rung) => [rung.subset.length, rung])).values(),
  ];
}
