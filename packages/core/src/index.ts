export {
  type Analysis,
  type AnalysisChoices,
  analyse,
  searchAndConfirm,
  startAnalysis,
  statsOf,
} from "./analysis/analysis.ts";
export { chosenSubsets, type GoalAnswer, type GroupAnswers } from "./analysis/answers.ts";
export { type Environment, resolveResources } from "./analysis/environment.ts";
export { type FittedRule, fitRule, type RuleOnRows } from "./analysis/fit.ts";
export { hasNumberedClasses, withGivenNames } from "./analysis/group-names.ts";
export { rankCandidates } from "./analysis/importances.ts";
export {
  accuracyOf,
  countCorrect,
  countOutcome,
  describeOutcome,
  groupSizes,
  groupWeights,
  type Outcome,
  poolNames,
} from "./analysis/outcome.ts";
export { missesNothing, type Plan, sizesAsked, targetsOf } from "./analysis/plan.ts";
export { evaluatorOn, focusedOn, type Prepared, prepare } from "./analysis/prepare.ts";
export { type ProblemSetup, problemSetup, rebuildProblem } from "./analysis/problem-setup.ts";
export { answerEmptyGoals } from "./analysis/quick-answers.ts";
export {
  type Job,
  pluginContext,
  quietContexts,
  type Resources,
  type RunContext,
  RunControl,
  unlessStopped,
} from "./analysis/run-control.ts";
export { solve } from "./analysis/solve.ts";
export type * from "./contracts/index.ts";
export { compareCosts, shownCost } from "./costs.ts";
export { copiesWarning, rowKeys, withCopiesAsSubjects } from "./data/copies.ts";
export {
  type Dataset,
  descriptionsOf,
  type Feature,
  type Input,
  type Levels,
  takeDatasetRows,
} from "./data/dataset.ts";
export { columnsOf, type Encoding, encode, featureColumns, withoutScaling } from "./data/encoding.ts";
export { groupsAsVariable } from "./data/groups-column.ts";
export { groupsOfLabels } from "./data/labels.ts";
export { foldWord, inertText, levelMatcher, plainNumber, sortLabels, USUAL_MARKERS } from "./data/levels.ts";
export { checkSize, MAX_FILE_OPTION_BYTES, MAX_GROUPS, MAX_MAGNITUDE, MAX_SAVED_MODEL_BYTES } from "./data/limits.ts";
export { measurementOf, notationOf, rangeOf, ratingScaleOf } from "./data/measurement.ts";
export { findModelColumns, modelColumnFinder } from "./data/model-columns.ts";
export { distinctNames, NameIndex, nameFinder, wordsOf } from "./data/names.ts";
export { defineVariables, type Variable, variableFinder } from "./data/variables.ts";
export { hasTrait } from "./forms/index.ts";
export * from "./kit/budget.ts";
export * from "./kit/clusters.ts";
export * from "./kit/define.ts";
export * from "./kit/ensemble.ts";
export * from "./kit/from-predict.ts";
export * from "./kit/linear.ts";
export * from "./kit/model-inputs.ts";
export * from "./kit/predicting.ts";
export * from "./kit/state.ts";
export * from "./kit/threshold.ts";
export { loadModel } from "./model/load.ts";
export { restoreModel } from "./model/restore.ts";
export {
  checkGivenOptions,
  checkRunOptions,
  dividesRows,
  holdsRowsOut,
  isForNewRows,
  plainOptions,
  policyFor,
} from "./options/check-options.ts";
export { isList, schemaOf } from "./options/checks.ts";
export { Pacer, Turns } from "./pacer.ts";
export * from "./plugins/catalogue.ts";
export { checkPlugin } from "./plugins/check-plugin.ts";
export { type BuiltIns, containerOf, FAST_PATH, moduleOf, type Recommendations, TOKENS } from "./plugins/container.ts";
export { guardBlinding, guardPartition } from "./plugins/guards.ts";
export { inlineExecutor } from "./plugins/inline-executor.ts";
export { checkOptions, describeSchema, type RecordsOf, withoutFiles } from "./plugins/option-schema.ts";
export {
  callPlugin,
  contractError,
  createPart,
  createParts,
  optionWithRole,
  type Part,
  type Parts,
  replacementWarnings,
} from "./plugins/parts.ts";
export { findDefinition, type Registry, usesDefaultNeighbors } from "./plugins/registry.ts";
export * from "./scoring/assign.ts";
export * from "./scoring/counting.ts";
export { withoutRounding } from "./scoring/exact-values.ts";
export * from "./scoring/plain.ts";
export * from "./scoring/race.ts";
export { fillGaps } from "./scoring/row-blinder.ts";
export * from "./scoring/scorer.ts";
export { Archive, type Question, withRole } from "./search/archive.ts";
export { type Criterion, scoreOf } from "./search/criterion.ts";
export { type JobAddress, JobRunner } from "./search/divided-jobs.ts";
export { Evaluator } from "./search/evaluator.ts";
export { createObjective } from "./search/objective.ts";
export type { MovesRequest, Request } from "./search/requests.ts";
export { createArchive, createSession } from "./search/session.ts";
export { isSendable, type OpenThreads, threadsFor } from "./threads/other-threads.ts";
export { WorkQueue } from "./threads/work-queue.ts";
