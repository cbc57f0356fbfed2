import type { Analysis } from "../analysis/analysis.ts";
import type { Fitted } from "../contracts/context.ts";
import type { Model, SavedPart } from "../contracts/model.ts";
import type { MissingPolicy, Options } from "../contracts/options.ts";
import type { Table } from "../contracts/table.ts";
import { answerNotation, measurementOf } from "../data/new-numbers.ts";
import { messageOf, VarblindError } from "../errors.ts";
import { withoutFiles } from "../plugins/option-schema.ts";
import { contractError, type Part, type Parts } from "../plugins/parts.ts";
import type { Problem } from "../scoring/scorer.ts";
import { MODEL_VERSION } from "./load.ts";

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
  savePart(parts.blinder, blinder.blinding);
}

export function saveModel(
  { answers, plan, parts, fitted, evaluator, dataset }: Analysis,
  table: Table,
  { missing, na = [], defaultNa }: Pick<Options, "na" | "defaultNa"> & { missing: MissingPolicy },
): Model {
  const [{ subset, matches }] = answers[0].solutions;
  const variables = subset.map((variable) => plan.variables[variable]);
  const inputs = variables.flatMap(({ features }) => features).sort((a, b) => a - b);
  const features = fitted.encoding.map((encoding, feature) => {
    const { values, levels, notation } = dataset.features[feature];
    if (!inputs.includes(feature)) return encoding;
    return { ...encoding, ...(levels ? answerNotation(notation) : measurementOf(values, notation)) };
  });
  return {
    format: "varblind-model",
    version: MODEL_VERSION,
    variables: variables.map(({ name }) => name),
    inputs: inputs.map((feature) => fitted.encoding[feature].name),
    features: asJson(features),
    missing,
    na: [...(table.na ?? []), ...na].map(String),
    ...(defaultNa === false && { defaultNa }),
    groups: [...fitted.names],
    rule: savePart(parts.rule, evaluator.problem.rule.partition),
    blinder: savePart(parts.blinder, evaluator.problem.blinder.blinding),
    training: { rows: fitted.data.rows, matches },
  };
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
