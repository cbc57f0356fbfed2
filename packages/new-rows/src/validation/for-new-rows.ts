import {
  type Analysis,
  type AnalysisChoices,
  type Dataset,
  type Job,
  type Plan,
  type Prepared,
  poolNames,
  quietContexts,
  rangeOf,
  targetsOf,
  unlessStopped,
} from "@varblind/core";
import { listSome, option, quote, say, VarblindError, type Warning, warning } from "@varblind/wording";
import { analyseByLadder, type Chooser, type ScoredLadder } from "../ladder/analyse-by-ladder.ts";
import { rungOfSize } from "../ladder/ladder.ts";
import { byTesting, checkRows } from "./by-testing.ts";
import { dealsFor, HeldOutCurve, LADDER_FOLDS, runLadderFold, stratifiedBelow, untestedGroups } from "./expected.ts";
import { foldSetup } from "./fold-setup.ts";
import type { LadderFold } from "./held-out.ts";
import { rungFigures } from "./pooling.ts";
import { repeat } from "./repeat.ts";
import { checkFolds, drawnByWeight, foldsFor, oneRowOfEachSubject, splitOffShare } from "./splits.ts";

/** The answers for new rows, by expectation or with a guarantee. */
export async function analyseForNewRows(dataset: Dataset, job: Job, choices: AnalysisChoices): Promise<Analysis> {
  const { plan, untilStop } = job;
  const { confidence, calibrationShare } = plan;
  if (confidence === undefined) {
    checkFolds(dataset, LADDER_FOLDS, option("forNewRows"), "It takes more data.");
    return analyseByLadder(dataset, job, choices, async (prepared) => byExpectation(dataset, prepared, choices));
  }
  const { training, heldOut, trainingRows } = choices.calibration
    ? { training: dataset, heldOut: choices.calibration, trainingRows: undefined }
    : splitOffShare(dataset, calibrationShare, plan.seed);
  if (training.rows < 2)
    throw new VarblindError(
      "bad-option",
      say`${option("calibration")} leaves under 2 rows to fit on. Give a smaller share.`,
    );
  const largest = Math.max(...[dataset, heldOut].map(({ weights }) => (weights ? rangeOf(weights)[1] : 1)));
  const calibration = drawnByWeight(oneRowOfEachSubject(heldOut, plan.seed), largest, plan.seed);
  const source = choices.calibration ?? dataset;
  checkRows([calibration], source, plan, confidence, plan.perGroup ? undefined : untilStop);
  // Against the labels, all variables may do worse than a few, so folds of the other rows say where the walk starts.
  const startsByFolds = plan.against === "labels" && targetsOf(plan).length > 0;
  if (startsByFolds) checkFolds(training, LADDER_FOLDS, option("confidence"), "It takes more data.");
  const chooser = (prepared: Prepared): Promise<Chooser> => {
    const startOf = async (ladder: ScoredLadder, own: Job): Promise<number | undefined> =>
      startsByFolds
        ? (await curveInFolds(ladder, training, prepared, own, choices))?.bestRung()
        : ladder.rungs.length - 1;
    return byTesting({ calibration, source, confidence, startOf }, prepared, job);
  };
  const analysis = await analyseByLadder(training, job, { ...choices, fillsGaps: true }, chooser);
  return { ...analysis, trainingRows };
}

/** Builds the ladder again in folds, and tries each on its held-out rows. Gives nothing after a stop. */
async function curveInFolds(
  { rungs, sizes }: ScoredLadder,
  dataset: Dataset,
  prepared: Prepared,
  { plan, parts, untilStop: run }: Job,
  { openThreads }: AnalysisChoices,
): Promise<HeldOutCurve | undefined> {
  const setup = {
    ...foldSetup(dataset, plan, prepared),
    stratifiedBelow: stratifiedBelow(dataset, plan),
    sizes,
    costs: rungs.map(({ cost }) => cost),
  };
  const here = (fold: number): Promise<LadderFold> =>
    runLadderFold(fold, setup, { plan, parts, ...quietContexts(run, run.pacer) });
  const secondsEach = (performance.now() - prepared.fittedAt) / 1000;
  const total = foldsFor(dataset, LADDER_FOLDS) * dealsFor(dataset);
  const repetitions = { stage: "ladder", total, secondsEach, here, setUp: () => setup } as const;
  const folds = await unlessStopped(run, () => repeat(repetitions, openThreads, run));
  const groupNames = poolNames(prepared.fitted);
  const untested = folds ? untestedGroups(folds, groupNames).map(quote) : [];
  if (untested.length > 0) {
    const message = say`No held-out row fell into ${listSome(untested)}, so only all the variables are sure to keep that group. Leave ${option("perGroup")} out, or give more rows.`;
    run.warn(warning("group-not-held-out", message));
  }
  return folds && new HeldOutCurve(rungs, folds, plan, dealsFor(dataset), groupNames);
}

function byExpectation(dataset: Dataset, prepared: Prepared, choices: AnalysisChoices): Chooser {
  return async (ladder, job) => {
    const curve = await curveInFolds(ladder, dataset, prepared, job, choices);
    const { rungs, inSample } = ladder;
    return (
      curve && {
        choices: job.plan.goals.map((goal) =>
          "size" in goal ? curve.forRung(rungOfSize(rungs, goal.size)) : curve.forTarget(goal.target, inSample),
        ),
        figures: rungs.map((_, rung) => rungFigures(curve.at(rung))),
      }
    );
  };
}

export function fewerFoldsNote(dataset: Dataset, { validate, forNewRows }: Plan): Warning[] {
  const wanted = Math.max(validate ?? 0, forNewRows ? LADDER_FOLDS : 0);
  const folds = foldsFor(dataset, wanted);
  const message = `There are only ${folds} subjects, so one is held out at a time, in place of ${wanted} folds.`;
  return folds < wanted ? [warning("fewer-folds", message)] : [];
}
