import {
  type Analysis,
  type AnalysisChoices,
  analyse,
  checkRunOptions,
  copiesWarning,
  createParts,
  dividesRows,
  type Environment,
  type Executor,
  type FittedRule,
  holdsRowsOut,
  type Input,
  isSendable,
  type Parts,
  type Plugin,
  policyFor,
  problemSetup,
  type Registry,
  type Resources,
  type Result,
  type RuleOptions,
  RunControl,
  replacementWarnings,
  resolveResources,
  threadsFor,
  withCopiesAsSubjects,
} from "@varblind/core";
import { analyseForNewRows, checkOnOtherRows, fewerFoldsNote } from "@varblind/new-rows";
import { option, say, type VarblindError, warning } from "@varblind/wording";
import { poorFit } from "./advice/poor-fit.ts";
import { trainedModelWarning } from "./advice/trained-model.ts";
import { wrongReading } from "./advice/wrong-reading.ts";
import { createPlan } from "./create-plan.ts";
import { analyseGroups } from "./for-groups.ts";
import { explainMembers } from "./result/members.ts";
import { buildResult } from "./result/result.ts";
import { checkRestorable, checkSaveable, saveIfPossible, saveModel } from "./result/save-model.ts";

/**
 * A thread holds the data twice over to score it, and four times to fit folds. With more cells, that memory costs more
 * than the thread gains.
 */
const MOST_CELLS_FOR_THREADS = { toScore: 5e6, toFit: 1.2e7 };

/** All that a call asks, apart from its data. */
export interface OpenQuestion {
  readonly options: RuleOptions;
  readonly parts: Parts;
  readonly resources: Registry & Resources;
  readonly threadTasks: Plugin;
  /** The first answer's model is saved where that can be done, whatever the number of goals. Otherwise this is told why. */
  onUnsaved?(reason: VarblindError): void;
  /** May refuse the fitted rule before the search, and once more with its answers. */
  vet?(fitted: FittedRule, analysis?: Analysis): Promise<void>;
}

/** Checks the options, and makes the rule, the blinder and the search. That comes first, since a model says what it reads. */
export async function openQuestion(
  command: "select" | "score",
  given: unknown,
  environment: Environment,
  executor?: Executor,
): Promise<OpenQuestion> {
  const checked = checkRunOptions(command, given);
  const resources = resolveResources(environment, checked, executor);
  const parts = await createParts(resources, checked);
  if (checked.model) checkRestorable(parts);
  const { reads, handlesGaps } = parts.rule.instance;
  const missing = policyFor(checked.missing, Boolean(handlesGaps), parts.rule.title);
  return {
    options: { ...checked, reads, handlesGaps, missing },
    parts,
    resources,
    threadTasks: environment.threadTasks,
  };
}

/** The core's entry. `load` gives the data, and counts towards the time limit. */
export async function answer(load: () => Input, question: OpenQuestion): Promise<Result> {
  const { options, parts, resources, threadTasks, onUnsaved, vet } = question;
  const control = new RunControl(options, resources);
  const { untilStop, pastStop, warnings } = control;
  try {
    const input = load();
    const dataset = dividesRows(options) ? withCopiesAsSubjects(input.dataset) : input.dataset;
    const plan = createPlan({ ...input, dataset }, parts, options);
    const job = { plan, parts, untilStop, pastStop };
    warnings.push(
      ...replacementWarnings(parts),
      ...input.warnings,
      ...copiesWarning(dataset),
      ...fewerFoldsNote(dataset, plan),
    );
    if (options.foldBy !== undefined && !dividesRows(options) && !options.test && !options.confidence)
      warnings.push(
        warning(
          "option-unused",
          say`${option("foldBy")} only keeps its column from being a variable here, since no rows are held out. Add ${option("validate", 5)} or ${option("forNewRows")} for that.`,
        ),
      );
    if (holdsRowsOut(options)) warnings.push(...trainedModelWarning(parts.rule));

    // 1. Fit the rule and the blinder, search, and confirm what was found: `analyse`. For new rows, a ladder and
    // held-out rows take the place of the search.
    const forScoring = threadsFor([parts.rule, parts.blinder], resources.services, threadTasks);
    const isLarge = dataset.rows * dataset.features.length > MOST_CELLS_FOR_THREADS.toFit;
    const openThreads = isLarge ? () => undefined : threadsFor(Object.values(parts), resources.services, threadTasks);
    const choices: AnalysisChoices = {
      fillsGaps: options.model === true || onUnsaved !== undefined || input.test !== undefined,
      threads: (fitted, path) =>
        fitted.data.values.length > MOST_CELLS_FOR_THREADS.toScore
          ? undefined
          : forScoring(() => problemSetup(dataset, job, fitted, path)),
      calibration: input.calibration,
      openThreads,
      dividesSearch: isSendable(parts.search, resources.services),
      async vet(problem, fitted) {
        if (options.model) checkSaveable(parts, problem);
        await vet?.(fitted);
      },
    };
    const { analysis, groups: byGroup } = plan.forGroup
      ? await analyseGroups(dataset, job, choices)
      : { analysis: await (plan.newRows ? analyseForNewRows : analyse)(dataset, job, choices), groups: undefined };
    await vet?.(analysis.fitted, {
      ...analysis,
      answers: byGroup?.flatMap(({ answers }) => answers) ?? analysis.answers,
    });

    // 2. Explain the answer.
    const misfit =
      (await wrongReading(analysis, resources, untilStop)) ?? (await poorFit(analysis, resources, untilStop));
    if (misfit) warnings.push(misfit);
    const members = await explainMembers(analysis, untilStop);

    // 3. Where that is asked for, try it on other rows, or repeat step 1 in folds and resamples.
    const checks = await checkOnOtherRows(analysis, { ...input, dataset }, openThreads, untilStop);

    const model = options.model
      ? await saveModel(analysis, input, pastStop)
      : onUnsaved && (await saveIfPossible(analysis, input, pastStop, onUnsaved));
    return buildResult({ analysis, members, checks, model, byGroup }, input, options, resources.recommended, control);
  } finally {
    control.close();
  }
}
