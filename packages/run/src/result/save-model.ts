import {
  type Analysis,
  type Blinding,
  contractError,
  descriptionsOf,
  distinctNames,
  type ExactValues,
  type Fitted,
  groupSizes,
  type Input,
  keptColumns,
  type Model,
  measurementOf,
  type Part,
  type Parts,
  type Problem,
  type RunContext,
  type SavedPart,
  USUAL_MARKERS,
  unlessStopped,
  withoutFiles,
  withoutRounding,
} from "@varblind/core";
import { columnOf, sliceRows, sum } from "@varblind/numeric";
import { OPTIONS } from "@varblind/options";
import { messageOf, VarblindError } from "@varblind/wording";
import { matchingRows } from "./selections.ts";

const BATCH_ROWS = 256;
/** A model that nobody has asked for yet may hold so many cells of the data. */
const MOST_CELLS_UNASKED = 5e6;

function cannotSave(title: string, lack: string): VarblindError {
  const remedy = 'A plugin can be saved if it offers "state" and "restore". Or run without saving a model.';
  return new VarblindError("not-applicable", `${title} cannot be saved: it has no "${lack}".\n${remedy}`);
}

/** Refuses a rule or blinder without `restore`, before any time is spent on fitting. */
export function checkRestorable({ rule, blinder }: Parts): void {
  for (const { definition, title } of [rule, blinder]) if (!definition?.restore) throw cannotSave(title, "restore");
}

/** Refuses a fitted rule or blinder whose state cannot be saved, before any time is spent on the search. */
export function checkSaveable(parts: Parts, { rule, blinder }: Problem): void {
  savePart(parts.rule, rule.partition);
  savePart(parts.blinder, forColumns(blinder.blinding, []));
}

/** Gives nothing, and tells `onUnsaved` why, where the model cannot be saved or would be very large. */
export async function saveIfPossible(
  analysis: Analysis,
  input: Input,
  run: RunContext,
  onUnsaved: (reason: VarblindError) => void,
): Promise<Model | undefined> {
  const { rule, blinder, data } = analysis.evaluator.problem;
  try {
    checkRestorable(analysis.parts);
    if (analysis.plan.forGroup) throw new VarblindError("not-applicable", OPTIONS.forGroup.conflicts.model);
    if (analysis.answers[0].solutions.length === 0)
      throw new VarblindError("aborted", "The run was stopped before it had a subset, so there is no model.");
    if ((rule.partition.vote || blinder.blinding.local) && data.values.length > MOST_CELLS_UNASKED) {
      const remedy = "Use a rule and a blinder that hold no rows, or save it from the command line.";
      throw new VarblindError("too-large", `The model would hold all the rows, so it was not kept.\n${remedy}`);
    }
    return await saveModel(analysis, input, run);
  } catch (error) {
    if (!(error instanceof VarblindError)) throw error;
    onUnsaved(error);
    return undefined;
  }
}

export async function saveModel(
  { answers, plan, parts, fitted, evaluator, dataset, outcomes }: Analysis,
  { na, unused }: Input,
  run: RunContext,
): Promise<Model> {
  const [solution] = answers[0].solutions;
  const { subset } = solution;
  const variables = subset.map((variable) => plan.variables[variable]);
  const inputs = variables.flatMap(({ features }) => features).sort((a, b) => a - b);
  const features = fitted.encoding.map((encoding, at) => ({
    ...encoding,
    ...(inputs.includes(at) && measurementOf(dataset.features[at])),
  }));
  const { missing, defaultNa } = plan;
  const { problem } = evaluator;
  const needed = await unlessStopped(run, () => exactValuesInUse(problem, subset, run));
  const exactValues = needed ?? problem.blinder.exactValues;
  const read = inputs.map((feature) => dataset.features[feature]);
  const needsVersion2 = missing === "keep" || exactValues.length > 0 || read.some((own) => own.notation?.otherAnswers);
  const needsVersion3 = read.some(
    ({ notation = {}, levels = [] }) =>
      notation.gaps ||
      notation.gapRange ||
      notation.na ||
      notation.listedIn ||
      (defaultNa !== false && levels.some((level) => USUAL_MARKERS.includes(level.toLowerCase()))),
  );
  // SQLite's names are the same in any case.
  const columns = [...features.map(({ name }) => name), ...unused].map((name) => name.toLowerCase());
  const [groupColumn] = distinctNames(["group"], columns);
  return {
    format: "varblind-model",
    version: needsVersion3 ? 3 : needsVersion2 ? 2 : 1,
    variables: variables.map(({ name }) => name),
    inputs: inputs.map((feature) => fitted.encoding[feature].name),
    features: asJson(features),
    missing,
    na: na.map(String),
    ...(defaultNa === false && { defaultNa }),
    ...(groupColumn !== "group" && { groupColumn }),
    groups: [...fitted.names],
    rule: savePart(parts.rule, evaluator.problem.rule.partition),
    blinder: savePart(parts.blinder, forColumns(problem.blinder.blinding, keptColumns(problem, subset))),
    ...(exactValues.length > 0 && { exactValues: asJson(exactValues) }),
    ...descriptionsOf(read),
    training: { rows: sum(groupSizes(fitted)), matches: matchingRows(fitted, solution, outcomes.get(solution)) },
  };
}

/** They are values of the data, so a model holds them only for the columns in which some guess does need them. */
async function exactValuesInUse(
  problem: Problem,
  subset: readonly number[],
  { pacer }: RunContext,
): Promise<ExactValues[]> {
  const { fittedRows, blinder } = problem;
  const kept = keptColumns(problem, subset);
  const unused = new Set(blinder.exactValues.filter(({ column }) => !kept.includes(column)));
  const used: ExactValues[] = [];
  for (let start = 0; start < fittedRows.rows && unused.size > 0; start += BATCH_ROWS) {
    const guesses = await blinder.blinding.blind(sliceRows(fittedRows, start, start + BATCH_ROWS), kept);
    for (const exact of unused) {
      if (columnOf(guesses, exact.column).every((guess) => withoutRounding(guess, exact) === guess)) continue;
      unused.delete(exact);
      used.push(exact);
    }
    await pacer.pause();
  }
  return used;
}

function forColumns(blinding: Blinding, kept: readonly number[]): Fitted {
  return blinding.stateFor ? { state: blinding.stateFor(kept), chosen: blinding.chosen } : blinding;
}

function savePart(
  { definition, options, setting, title, replacesBuiltIn }: Part<"rule" | "blinder">,
  { state, chosen }: Fitted,
): SavedPart {
  if (state === undefined) throw cannotSave(title, "state");
  const { id } = setting;
  try {
    const plugin = definition?.plugin?.name;
    return asJson({
      id,
      plugin,
      ...(replacesBuiltIn && { replacesBuiltIn }),
      options: { ...withoutFiles(options, definition?.options), ...chosen },
      stateVersion: definition?.stateVersion ?? 1,
      state,
    });
  } catch (error) {
    throw contractError(title, `its "state" is not plain JSON (${messageOf(error)})`);
  }
}

/** A copy as a file would give it back. What JSON would change in silence is an error. */
function asJson<T>(value: T): T {
  const refuseLosses = (_key: string, item: unknown): unknown => {
    if (typeof item === "number" && !Number.isFinite(item)) throw new Error(`it holds ${item}`);
    if (typeof item === "function") throw new Error("it holds a function");
    if (ArrayBuffer.isView(item) || item instanceof Map || item instanceof Set) {
      throw new Error(`it holds a ${item.constructor.name}; use arrays and objects`);
    }
    return item;
  };
  return JSON.parse(JSON.stringify(value, refuseLosses));
}
