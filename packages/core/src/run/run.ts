import { poorFit } from "../advice/poor-fit.ts";
import { shapeWarnings } from "../advice/shape.ts";
import { copiesWarning, repeatedSubjectsWarning } from "../advice/subjects.ts";
import { trainedModelWarning } from "../advice/trained-model.ts";
import { wrongReading } from "../advice/wrong-reading.ts";
import { problemSetup } from "../analysis/problem-setup.ts";
import { RunControl } from "../analysis/run-control.ts";
import type { Executor } from "../contracts/plugin.ts";
import type { Result } from "../contracts/result.ts";
import { withCopiesAsSubjects } from "../data/copies.ts";
import { loadData } from "../data/load-data.ts";
import { isList } from "../data/records.ts";
import { checkRestorable, checkSaveable, saveModel } from "../model/save.ts";
import { createParts, replacementWarnings } from "../plugins/parts.ts";
import { reshape } from "../reshape/reshape.ts";
import { explainMembers } from "../result/members.ts";
import { buildResult } from "../result/result.ts";
import { isSendable, threadsFor } from "../threads/other-threads.ts";
import { checkOnOtherRows } from "../validation/checks.ts";
import { loadCalibrationRows, loadTestRows } from "../validation/other-rows.ts";
import { runProcedure } from "../validation/procedure.ts";
import { checkRunOptions, withRuleOptions } from "./check-options.ts";
import { createPlan } from "./create-plan.ts";
import { type Environment, resolveResources } from "./environment.ts";

/** Each thread that scores holds the data twice over. With more cells, that costs more than the thread gains. */
const MOST_CELLS_FOR_THREADS = 5e6;

/** One call of `select` or `score`: options, parts, data, plan, analysis, checks, result. */
export async function run(
  command: "select" | "score",
  data: unknown,
  given: unknown,
  environment: Environment,
  executor?: Executor,
): Promise<Result> {
  const checked = checkRunOptions(command, given);
  const resources = resolveResources(environment, checked, executor);
  const parts = await createParts(resources, checked);
  const options = withRuleOptions(checked, parts.rule);
  if (options.model) checkRestorable(parts);
  const control = new RunControl(options, resources);
  try {
    const isMatrix = Array.isArray(data) && isList(data[0]);
    const read = loadData(reshape(data, options), options, isMatrix);
    const holdsRowsOut =
      options.validate || options.forNewRows || (options.confidence && typeof options.calibration !== "object");
    const dividesRows = holdsRowsOut || options.bootstrap;
    const dataset = dividesRows ? withCopiesAsSubjects(read.dataset) : read.dataset;
    const loaded = { ...read, dataset };
    const plan = createPlan(loaded, parts, options);
    const test = options.test && loadTestRows(options.test, loaded, options);
    const further =
      typeof options.calibration === "object" ? loadCalibrationRows(options.calibration, loaded, options) : undefined;
    control.warnings.push(
      ...replacementWarnings(parts),
      ...[loaded, test, further].flatMap((rows) => rows?.warnings ?? []),
    );
    control.warnings.push(...shapeWarnings(loaded));
    if (holdsRowsOut) control.warnings.push(...trainedModelWarning(parts.rule));
    if (dividesRows && !options.foldBy)
      control.warnings.push(...copiesWarning(dataset), ...repeatedSubjectsWarning(loaded));

    const forScoring = threadsFor([parts.rule, parts.blinder], resources.services, environment.threadTasks);
    const forSearching = threadsFor(Object.values(parts), resources.services, environment.threadTasks);
    const analysis = await runProcedure(dataset, plan, parts, control, {
      fillsGaps: options.model === true || test !== undefined,
      threads: (fitted, path) =>
        fitted.data.values.length > MOST_CELLS_FOR_THREADS
          ? undefined
          : forScoring(() => problemSetup(dataset, plan, parts, fitted, path)),
      calibration: further?.dataset,
      openThreads: forSearching,
      dividesSearch: isSendable(parts.search, resources.services),
      vet: options.model ? (problem) => checkSaveable(parts, problem) : undefined,
    });
    const misfit =
      (await wrongReading(analysis, resources, control.untilStop)) ??
      (await poorFit(analysis, resources, control.untilStop));
    if (misfit) control.warnings.push(misfit);
    const members = await explainMembers(analysis, control.untilStop);
    const wanted = {
      whole: dataset,
      calibration: further?.dataset,
      test: test?.dataset,
      bootstrap: options.bootstrap,
      openThreads: forSearching,
    };
    const checks = await checkOnOtherRows(analysis, wanted, control.untilStop);
    const model = options.model ? await saveModel(analysis, loaded.table, options, control.pastStop) : undefined;
    return buildResult({ analysis, members, checks, model }, loaded, options, control);
  } finally {
    control.close();
  }
}
