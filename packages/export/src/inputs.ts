import { type FeatureEncoding, type Model, plainNumber, ratingScaleOf } from "@varblind/core";
import { USUAL_MARKERS } from "@varblind/dataset";
import type { Calculation, Choices, Input } from "./calculation.ts";

/** How the cells are read, as `apply` reads them. The inputs are in the order of the model's features. */
export function readingOf(model: Model): Pick<Calculation, "inputs" | "gapMarks" | "groups"> {
  const marks = [...(model.defaultNa === false ? [] : USUAL_MARKERS), ...model.na.flatMap(spellingsOf)];
  return {
    inputs: model.features.filter(({ name }) => model.inputs.includes(name)).map((feature) => inputOf(feature, model)),
    gapMarks: [...new Set(marks.map((mark) => mark.trim().toLowerCase()))].filter(Boolean),
    groups: model.groups,
  };
}

function inputOf(feature: FeatureEncoding, { missing, descriptions = {} }: Model): Input {
  const { name, fill, blank, otherAnswers = [], valueLabels = [] } = feature;
  const common = {
    name,
    gapMarks: otherAnswers.map((answer) => answer.toLowerCase()),
    meanings: [],
    description: Object.hasOwn(descriptions, name) ? descriptions[name] : undefined,
    fill: missing === "impute" || missing === "keep" ? fill : undefined,
  };
  if ("levels" in feature) {
    const codeOf = new Map(valueLabels.map(([code, label]) => [label, code]));
    const choices = choicesOf(
      feature.levels,
      0,
      feature.levels.map((level) => codeOf.get(level) ?? level),
    );
    const ofBlank = blank === undefined ? -1 : feature.levels.indexOf(blank);
    return { ...common, choices, isScale: false, isInPercentPoints: false, blank: ofBlank < 0 ? undefined : ofBlank };
  }
  const { words, range, percent } = feature;
  const scale = ratingScaleOf(feature);
  return {
    ...common,
    // On a scale of words, their numbers will do too.
    choices:
      words &&
      choicesOf(
        words,
        1,
        words.map((_, at) => String(at + 1)),
      ),
    meanings: valueLabels.flatMap(([code, label]) =>
      range && +code >= range[0] && +code <= range[1] ? `${code} = ${label}` : [],
    ),
    range: scale ?? range,
    isScale: scale !== undefined,
    isInPercentPoints: percent === "points",
    blank: blank === undefined ? undefined : 0,
  };
}

/** The `texts` count from `first`, and so do their `alternatives`. */
function choicesOf(texts: readonly string[], first: number, alternatives: readonly string[]): Choices {
  const fold = (text: string): string => text.replaceAll(" ", "").toLowerCase();
  const areExact = new Set(texts.map(fold)).size < texts.length;
  const numbered = (list: readonly string[]): Choices["spellings"] =>
    list.map((text, at) => ({ text, value: first + at }));
  const others = [...numbered(texts), ...numbered(alternatives)].flatMap(({ text, value }) =>
    spellingsOf(text).map((other) => ({ text: other, value })),
  );
  const spellings = new Map<string, Choices["spellings"][number]>();
  for (const spelling of [...numbered(texts), ...others]) {
    const key = areExact ? spelling.text : fold(spelling.text);
    if (!spellings.has(key)) spellings.set(key, spelling);
  }
  return { spellings: [...spellings.values()], listed: texts.length, areExact };
}

/** A spreadsheet makes 7 of "007", and a database may write 7 as "7.0". */
function spellingsOf(text: string): string[] {
  const value = plainNumber(text.trim().replace("−", "-"));
  if (!Number.isFinite(value)) return [text];
  return [text, String(value), ...(Number.isInteger(value) ? [`${value}.0`] : [])];
}
