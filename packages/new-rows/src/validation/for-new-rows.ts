import {
  type Analysis,
  type AnalysisChoices,
  type Dataset,
  type Job,
  type Plan,
  type Prepared,
  poolNames,
  rangeOf,
  targetsOf,
} from "@varblind/core";
import { listSome, option, quote, say, VarblindError, type Warning, warning } from "@varblind/wording";
import { analyseByLadder, type Chooser, type ScoredLadder } from "../ladder/analyse-by-ladder.ts";
import { rungOfSize } from "../ladder/ladder.ts";
import { byTesting, checkRows } from "./by-testing.ts";
import { HeldOutCurve, runLadderFold, untestedGroups } from "./expected.ts";
import { checkLadderFolds, dealsFor, inLadderFolds, LADDER_FOLDS } from "./ladder-folds.ts";
import { rungFigures } from "./pooling.ts";
import { drawnByWeight, foldsFor, oneRowOfEachSubject, splitOffShare } from "./splits.ts";

/** The answers for new rows, by expectation or with a guarantee. */
export async function analyseForNewRows(dataset: Dataset, job: Job, choices: AnalysisChoices): Promise<Analysis> {
  const { plan, untilStop } = job;
  const { confidence, calibrationShare } = plan;
  if (confidence === undefined) {
    checkLadderFolds(dataset, "forNewRows");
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
  if (startsByFolds) checkLadderFolds(training, "confidence");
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
  job: Job,
  { openThreads }: AnalysisChoices,
): Promise<HeldOutCurve | undefined> {
  const own = { sizes, costs: rungs.map(({ cost }) => cost) };
  const secondsEach = (performance.now() - prepared.fittedAt) / 1000;
  const task = { name: "ladder", run: runLadderFold, own, secondsEach } as const;
  const folds = await inLadderFolds(task, dataset, prepared, job, openThreads);
  const groupNames = poolNames(prepared.fitted);
  const untested = folds ? untestedGroups(folds, groupNames).map(quote) : [];
  if (untested.length > 0) {
    const message = say`No held-out row fell into ${listSome(untested)}, so only all the variables are sure to keep that group. Leave ${option("perGroup")} out, or give more rows.`;
    job.untilStop.warn(warning("group-not-held-out", message));
  }
  return folds && new HeldOutCurve(rungs, folds, job.plan, dealsFor(dataset), groupNames);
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
