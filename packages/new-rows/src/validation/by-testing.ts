// Chooses rungs by testing them on calibration rows, for a guarantee.

import {
  type Dataset,
  type Job,
  missesNothing,
  type Plan,
  type Prepared,
  poolNames,
  type RunContext,
  sizesAsked,
  targetsOf,
  unlessStopped,
} from "@varblind/core";
import { joinTexts, option, say, VarblindError, warning } from "@varblind/wording";
import type { Choice, Chooser, ScoredLadder } from "../ladder/analyse-by-ladder.ts";
import { type Ladder, rungOfSize } from "../ladder/ladder.ts";
import { spreadOver } from "../ladder/sizes.ts";
import {
  countPassing,
  describeGuarantee,
  type GuaranteeTest,
  lowerConfidenceBound,
  poolsOf,
  tooFewRows,
} from "./guarantee.ts";
import { type HeldOut, prepareHeldOut } from "./held-out.ts";
import { poolMoves, rungFigures } from "./pooling.ts";
import { copiesNote } from "./splits.ts";

interface Testing {
  readonly calibration: Dataset;
  /** The rows that those were taken from. */
  readonly source: Dataset;
  readonly confidence: number;
  /** Where the walk for a target starts. It may not look at the calibration rows. */
  startOf(ladder: ScoredLadder, job: Job): Promise<number | undefined>;
}

export async function byTesting(testing: Testing, prepared: Prepared, job: Job): Promise<Chooser> {
  const { calibration, source, confidence } = testing;
  const { plan, untilStop, pastStop } = job;
  const tryOut = await prepareHeldOut(calibration, prepared, plan, pastStop);
  const groupNames = poolNames(prepared.fitted);
  if (groupNames) checkRows(poolsOf(await tryOut([]), groupNames), source, plan, confidence, untilStop);
  const test = { confidence, groupNames, countsSubjects: calibration.subjects !== undefined };
  return async (scored, own) => {
    const ladder = scored.rungs;
    const tried: (HeldOut | undefined)[] = [];
    const outcomeAt = async (rung: number): Promise<HeldOut> => {
      tried[rung] ??= await tryOut(ladder[rung].subset);
      return tried[rung];
    };
    const start = await testing.startOf(scored, own);
    if (start === undefined) return undefined;
    const choices =
      targetsOf(plan).length > 0
        ? await walkDown(start, outcomeAt, { ...test, topKeepsAll: missesNothing(ladder[start].subset, plan) }, job)
        : await unlessStopped(untilStop, () => boundSizes(ladder, outcomeAt, test, plan));
    await unlessStopped(untilStop, async () => {
      for (const rung of spreadOver(ladder.map(({ subset }) => subset.length))) {
        untilStop.pacer.signal.throwIfAborted();
        await outcomeAt(rung);
      }
    });
    return (
      choices && {
        choices: choices.map((choice) => ({ ...choice, heldOutMoves: poolMoves([tried[choice.rung] as HeldOut]) })),
        figures: Array.from(tried, (outcome) => outcome && rungFigures([outcome])),
      }
    );
  };
}

/** A stop ends the walk early, and what has passed until then holds. It gives nothing if no rung was tested by then. */
async function walkDown(
  start: number,
  outcomeAt: (rung: number) => Promise<HeldOut>,
  test: GuaranteeTest,
  { plan, untilStop }: Job,
): Promise<Choice[] | undefined> {
  const targets = targetsOf(plan);
  const outcomes: HeldOut[] = [];
  await unlessStopped(untilStop, async () => {
    for (let rung = start; rung >= 0; rung--) {
      outcomes.push(await outcomeAt(rung));
      if (untilStop.pacer.signal.aborted || countPassing(outcomes, test, Math.min(...targets)) < outcomes.length)
        return;
    }
  });
  // That all variables keep every row is no answer, where a stop left no time to test fewer.
  if (untilStop.pacer.signal.aborted && outcomes.length <= Number(test.topKeepsAll)) return undefined;
  return targets.map((target) => {
    const passed = countPassing(outcomes, test, target);
    if (passed === 0) return { rung: start, reached: false };
    return { rung: start + 1 - passed, reached: true, guarantee: describeGuarantee(outcomes, passed, test) };
  });
}

/** Each size has one rung and no walk. Several sizes share the risk equally, so that all their bounds hold together. */
async function boundSizes(
  ladder: Ladder,
  outcomeAt: (rung: number) => Promise<HeldOut>,
  test: GuaranteeTest,
  plan: Plan,
): Promise<Choice[]> {
  const sizes = sizesAsked(plan);
  const confidence = 1 - (1 - test.confidence) / new Set(sizes).size;
  const choices: Choice[] = [];
  for (const rung of sizes.map((size) => rungOfSize(ladder, size))) {
    const outcome = await outcomeAt(rung);
    const bounds = poolsOf(outcome, test.groupNames).map((pool) => lowerConfidenceBound(pool, confidence));
    const atLeast = missesNothing(ladder[rung].subset, plan) ? 1 : Math.min(...bounds);
    choices.push({ rung, reached: true, guarantee: { ...describeGuarantee([outcome], 1, test), atLeast } });
  }
  return choices;
}

/**
 * Refuses where the smallest pool is too small for every target. With a `run`, warns where it is too small for some.
 */
export function checkRows(
  pools: readonly { name?: string; rows: number }[],
  source: Dataset,
  plan: Plan,
  confidence: number,
  run?: RunContext,
): void {
  const smallest = pools.reduce((a, b) => (b.rows < a.rows ? b : a));
  const targets = targetsOf(plan).sort((a, b) => a - b);
  const drawn = source.weights
    ? " They are drawn in proportion to their weights, so the more those differ, the fewer remain."
    : "";
  if (targets.length === 0) {
    if (pools.some(({ rows }) => rows > 0)) return;
    throw new VarblindError(
      "too-few-rows",
      say`There is no calibration row.${drawn}\nGive more with ${option("calibration")}.`,
    );
  }
  const reasons = targets
    .map((target) =>
      tooFewRows(smallest, source.subjects ? "subject" : "row", target, confidence, copiesNote(source) + drawn),
    )
    .filter((reason) => reason !== undefined);
  if (reasons.length === targets.length) throw new VarblindError("too-few-rows", joinTexts(reasons[0], "\n"));
  for (const reason of reasons) run?.warn(warning("too-few-calibration-rows", joinTexts(reason, " ")));
}
