import { countEach } from "@varblind/numeric";
import { joinTexts, listSome, option, quote, say, VarblindError, warning } from "@varblind/wording";
import type { Analysis, AnalysisChoices } from "../analysis/analysis.ts";
import type { Plan } from "../analysis/plan.ts";
import type { Prepared } from "../analysis/prepare.ts";
import { type Job, quietContexts, type RunContext, unlessStopped } from "../analysis/run-control.ts";
import type { Dataset } from "../data/dataset.ts";
import { analyseByLadder, type Choice, type Chooser } from "../ladder/analyse-by-ladder.ts";
import { chooseExpected, dealsFor, LADDER_FOLDS, runLadderFold, untestedGroups, worstShares } from "./expected.ts";
import { foldSetup } from "./fold-setup.ts";
import { countPassing, describeGuarantee, poolsOf, tooFewRows } from "./guarantee.ts";
import { type HeldOut, prepareHeldOut } from "./held-out.ts";
import { repeat } from "./repeat.ts";
import { checkFolds, copiesNote, oneRowOfEachSubject, splitOffShare } from "./splits.ts";

/** The answers for new rows, by expectation or with a guarantee. */
export async function analyseForNewRows(dataset: Dataset, job: Job, choices: AnalysisChoices): Promise<Analysis> {
  const { plan, untilStop } = job;
  const { confidence, calibrationShare } = plan;
  if (confidence === undefined) {
    checkFolds(dataset, LADDER_FOLDS, option("forNewRows"), "It takes more data.");
    return analyseByLadder(dataset, job, choices, async (prepared) => byExpectation(dataset, prepared, job, choices));
  }
  const { training, heldOut, trainingRows } = choices.calibration
    ? { training: dataset, heldOut: choices.calibration, trainingRows: undefined }
    : splitOffShare(dataset, calibrationShare, plan.seed);
  if (training.rows < 2)
    throw new VarblindError(
      "bad-option",
      say`${option("calibration")} leaves under 2 rows to fit on. Give a smaller share.`,
    );
  const calibration = oneRowOfEachSubject(heldOut, plan.seed);
  const source = choices.calibration ?? dataset;
  checkRows([calibration], source, plan, confidence, plan.perGroup ? undefined : untilStop);
  const chooser = (prepared: Prepared): Promise<Chooser> => byTesting(calibration, source, prepared, confidence, job);
  const analysis = await analyseByLadder(training, job, { ...choices, fillsGaps: true }, chooser);
  return { ...analysis, trainingRows };
}

function groupsWithRows({ groups, names, shown }: Prepared["fitted"]): string[] {
  const sizes = countEach(groups, names.length);
  return shown.filter((group) => sizes[group] > 0).map((group) => names[group]);
}

function targetsOf({ goals }: Plan): number[] {
  return goals.flatMap((goal) => ("target" in goal ? goal.target : []));
}

function byExpectation(
  dataset: Dataset,
  prepared: Prepared,
  { plan, parts, untilStop: run }: Job,
  { openThreads }: AnalysisChoices,
): Chooser {
  const { fitted, fittedAt } = prepared;
  return async (ladder) => {
    const setup = { ...foldSetup(dataset, plan, prepared), costs: ladder.map(({ cost }) => cost) };
    const here = (fold: number): Promise<HeldOut[]> =>
      runLadderFold(fold, setup, { plan, parts, ...quietContexts(run, run.pacer) });
    const secondsEach = (performance.now() - fittedAt) / 1000;
    const repetitions = {
      stage: "ladder",
      total: LADDER_FOLDS * dealsFor(dataset),
      secondsEach,
      here,
      setUp: () => setup,
    } as const;
    const folds = await unlessStopped(run, () => repeat(repetitions, openThreads, run));
    const groupNames = plan.perGroup ? groupsWithRows(fitted) : undefined;
    const untested = folds ? untestedGroups(folds, groupNames).map(quote) : [];
    if (untested.length > 0) {
      const message = say`No held-out row fell into ${listSome(untested)}, so only all the variables are sure to keep that group. Leave ${option("perGroup")} out, or give more rows.`;
      run.warn(warning("group-not-held-out", message));
    }
    const inSample = folds && (await unlessStopped(run, () => worstShares(ladder, prepared, plan)));
    return (
      inSample && targetsOf(plan).map((target) => chooseExpected({ ladder, folds, inSample }, target, plan, groupNames))
    );
  };
}

/** A stop ends the walk down the ladder early, and what has passed until then holds. */
async function byTesting(
  calibration: Dataset,
  source: Dataset,
  { fitted, evaluator }: Prepared,
  confidence: number,
  { plan, untilStop, pastStop }: Job,
): Promise<Chooser> {
  const tryOut = await prepareHeldOut(calibration, fitted, evaluator.problem, pastStop.pacer);
  const groupNames = plan.perGroup ? groupsWithRows(fitted) : undefined;
  if (groupNames) checkRows(poolsOf(await tryOut([]), groupNames), source, plan, confidence, untilStop);
  const test = {
    confidence,
    groupNames,
    countsSubjects: calibration.subjects !== undefined,
    topKeepsAll: plan.variables.every(({ role }) => role !== "forbidden"),
  };
  const targets = targetsOf(plan);
  return async (ladder) => {
    const outcomes: HeldOut[] = [];
    await unlessStopped(untilStop, async () => {
      for (const { subset } of ladder.toReversed()) {
        outcomes.push(await tryOut(subset));
        if (untilStop.pacer.signal.aborted || countPassing(outcomes, test, Math.min(...targets)) < outcomes.length)
          return;
      }
    });
    if (outcomes.length === 0) return undefined;
    return targets.map((target): Choice => {
      const passed = countPassing(outcomes, test, target);
      if (passed === 0) return { rung: ladder.length - 1, reached: false };
      return { rung: ladder.length - passed, reached: true, guarantee: describeGuarantee(outcomes, passed, test) };
    });
  };
}

/**
 * Refuses where the smallest pool is too small for every target. With a `run`, warns where it is too small for some.
 */
function checkRows(
  pools: readonly { name?: string; rows: number }[],
  source: Dataset,
  plan: Plan,
  confidence: number,
  run?: RunContext,
): void {
  const smallest = pools.reduce((a, b) => (b.rows < a.rows ? b : a));
  const targets = targetsOf(plan).sort((a, b) => a - b);
  const reasons = targets
    .map((target) => tooFewRows(smallest, source.subjects ? "subject" : "row", target, confidence, copiesNote(source)))
    .filter((reason) => reason !== undefined);
  if (reasons.length === targets.length) throw new VarblindError("too-few-rows", joinTexts(reasons[0], "\n"));
  for (const reason of reasons) run?.warn(warning("too-few-calibration-rows", joinTexts(reason, " ")));
}
