import { option, quote, say, VarblindError } from "@varblind/wording";
import type { ExactValues, FeatureEncoding, Model, Notation, SavedPart } from "../contracts/index.ts";
import { isIndex } from "../forms/checks.ts";

const MODEL_VERSION = 3;

export function damaged(what: string, cause?: unknown): VarblindError {
  const remedy = say`Restore it from a copy, or save it again with ${option("model", true)}.`;
  return new VarblindError("bad-model", say`The model is damaged: ${what}.\n${remedy}`, { cause });
}

/** Checks a saved model, given as JSON text or already parsed. It runs nothing that the model names. */
export function loadModel(json: unknown): Model {
  const model = (typeof json === "string" ? parse(json) : json) as Model | null | undefined;
  if (model?.format !== "varblind-model") {
    const isResult = (model?.format as unknown) === "varblind-result";
    const problem = isResult
      ? "This is a result, not a model."
      : 'This is not a model: its "format" is not "varblind-model".';
    throw new VarblindError(
      "bad-model",
      say`${problem}\nA model is what ${option("model", true)} writes.${isResult ? " In a program, pass result.model." : ""}`,
    );
  }
  if (Number.isInteger(model.version) && model.version > MODEL_VERSION) {
    const problem = `The model has format version ${model.version}, and this varblind reads up to version ${MODEL_VERSION}.`;
    throw new VarblindError("bad-model", `${problem}\nUpgrade to a newer varblind.`);
  }
  const soundFeatures = Array.isArray(model.features) && model.features.every(isEncoding);
  const names = soundFeatures ? model.features.map(({ name }) => name) : [];
  const checks: Record<Exclude<keyof Model, "format">, boolean> = {
    version: Number.isInteger(model.version) && model.version >= 1,
    variables: isNames(model.variables),
    features: isNames(names),
    inputs: isNames(model.inputs) && new Set([...names, ...model.inputs]).size === names.length,
    missing: ["impute", "keep", "drop", "error"].includes(model.missing),
    na: isTexts(model.na),
    defaultNa: model.defaultNa === undefined || model.defaultNa === false,
    groupColumn: model.groupColumn === undefined || isNames([model.groupColumn]),
    groups: isNames(model.groups),
    rule: isPart(model.rule),
    blinder: isPart(model.blinder),
    exactValues:
      model.exactValues === undefined || (Array.isArray(model.exactValues) && model.exactValues.every(isExact)),
    training: Number.isInteger(model.training?.rows) && Number.isInteger(model.training.matches),
    claim: model.claim === undefined || isTexts(model.claim),
    descriptions: model.descriptions === undefined || isTexts(model.descriptions && Object.values(model.descriptions)),
  };
  const broken = Object.entries(checks).find(([, isSound]) => !isSound);
  if (broken) throw damaged(`its ${quote(broken[0])} is missing or malformed`);
  const lacking = columnsBehind(model.variables, names).find((name) => !model.inputs.includes(name));
  if (lacking !== undefined || model.inputs.length < model.variables.length)
    throw damaged(`its "inputs" lack ${lacking === undefined ? "a column" : quote(lacking)}`);
  return model;
}

/** As far as the variables' names tell: a column's own, or a window's `first:last`. A bundle's name tells nothing. */
function columnsBehind(variables: readonly string[], names: readonly string[]): string[] {
  const positions = new Map(names.map((name, at) => [name, at]));
  return variables.flatMap((variable) => {
    if (positions.has(variable)) return variable;
    const ends = [...variable.matchAll(/:/g)].map(({ index }) => [variable.slice(0, index), variable.slice(index + 1)]);
    return ends.find((pair) => pair.every((name) => positions.has(name))) ?? [];
  });
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ""));
  } catch (error) {
    throw damaged("it is not valid JSON, and may have been cut short", error);
  }
}

function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((text) => typeof text === "string");
}

function isNames(value: unknown): boolean {
  return isTexts(value) && value.length > 0 && new Set(value).size === value.length;
}

function isEncoding(feature: FeatureEncoding): boolean {
  if (typeof feature !== "object" || feature === null) return false;
  const { words, otherAnswers = [], valueLabels = [], blank = "", na = [], listedIn } = feature as Notation;
  if (!isTexts(na) || (listedIn !== undefined && !isTexts([listedIn?.column, listedIn?.separator, listedIn?.answer])))
    return false;
  const isPair = (pair: unknown): boolean => isTexts(pair) && pair.length === 2;
  if (!isTexts(otherAnswers) || !Array.isArray(valueLabels) || !valueLabels.every(isPair)) return false;
  if ((words !== undefined && !isNames(words)) || typeof blank !== "string") return false;
  if (!hasSoundSpellings(feature)) return false;
  if (feature.keepsGaps !== undefined && feature.keepsGaps !== true) return false;
  if ("levels" in feature) return isNames(feature.levels) && isIndex(feature.fill, feature.levels.length);
  const { fill, shift, spread, range = [0, 0], decimal = ".", percent = "points" } = feature;
  const hasRange = Array.isArray(range) && range.length === 2 && range[0] <= range[1];
  const hasNotation = [".", ","].includes(decimal) && ["points", "fraction"].includes(percent);
  return hasRange && hasNotation && [fill, shift, spread, ...range].every(Number.isFinite) && spread > 0;
}

function hasSoundSpellings({ gaps = [], gapRange = [0, 0], spellings = [], header = "" }: Notation): boolean {
  if (![gaps, gapRange, spellings].every(Array.isArray) || typeof header !== "string") return false;
  const isSpelling = (pair: unknown): boolean =>
    Array.isArray(pair) && typeof pair[0] === "string" && (pair[1] === null || Number.isFinite(pair[1]));
  const isGap = (value: unknown): boolean => typeof value === "string" || Number.isFinite(value);
  return (
    gaps.every(isGap) && gapRange.every(Number.isFinite) && gapRange[0] <= gapRange[1] && spellings.every(isSpelling)
  );
}

function isExact(exact: ExactValues): boolean {
  if (!Array.isArray(exact?.values) || !isIndex(exact.column, Infinity) || !(exact.tolerance >= 0)) return false;
  return exact.values.every((value, at) => Number.isFinite(value) && !(value < exact.values[at - 1]));
}

function isPart(part: SavedPart): boolean {
  const hasOptions = typeof part?.options === "object" && part.options !== null;
  return hasOptions && typeof part.id === "string" && Number.isInteger(part.stateVersion) && part.state !== undefined;
}
