import { distinctNames, type FeatureEncoding, type Measurement, type Model, ratingScaleOf } from "@varblind/core";
import { type CellReading, cellReadingOf, lookupsOf, MissingMarkers } from "@varblind/dataset";
import { range } from "@varblind/numeric";
import type { Calculation, Input } from "./calculation.ts";

/** The inputs, in the order of the model's features, and what is written beside them. */
export function inputsAndGroups(model: Model): Omit<Calculation, "steps"> {
  const { features, inputs, groups, na, defaultNa } = model;
  const markers = new MissingMarkers(na, defaultNa);
  const names = features.map(({ name }) => name.toLowerCase());
  return {
    inputs: features.filter(({ name }) => inputs.includes(name)).map((feature) => inputOf(feature, markers, model)),
    groups,
    groupColumn: model.groupColumn ?? distinctNames(["group"], names)[0],
  };
}

function inputOf(feature: FeatureEncoding, markers: MissingMarkers, { missing, descriptions = {} }: Model): Input {
  const {
    name,
    header = name,
    fill,
    decimal = ".",
    percent,
    valueLabels = [],
    range: ends,
    listedIn,
  } = feature as FeatureEncoding & Measurement;
  const reading = cellReadingOf(feature, markers);
  const scale =
    "levels" in feature || percent || /^\d+$/.test(listedIn?.answer ?? "") ? undefined : ratingScaleOf(feature);
  const isOnScale = (code: number): boolean => ends !== undefined && code >= ends[0] && code <= ends[1];
  return {
    name,
    header,
    listedIn,
    description: Object.hasOwn(descriptions, name) ? descriptions[name] : undefined,
    reading,
    decimal,
    percent,
    answers: answersOf(feature, scale, reading),
    meanings: valueLabels.flatMap(([code, label]) => (isOnScale(+code) ? `${code} = ${label}` : [])),
    range: scale ?? ends,
    isScale: scale !== undefined,
    fill: missing === "impute" || missing === "keep" ? fill : undefined,
  };
}

/** For each level or point of a scale, the first of its names that is read as it. Labels keep the order of their codes. */
function answersOf(
  feature: FeatureEncoding,
  scale: readonly [number, number] | undefined,
  reading: CellReading,
): Input["answers"] {
  const { words = [], valueLabels = [] } = feature;
  const { ofText, ofNumber } = lookupsOf(reading);
  const read = (cell: string | number): number | undefined =>
    ofText(String(cell)) ?? ofNumber(Number(cell)) ?? (reading.takesNumbers ? Number(cell) : undefined);
  const answer = (value: number, names: readonly (string | number | undefined)[]): Input["answers"] =>
    names.flatMap((cell) => (cell !== undefined && read(cell) === value ? { cell, value } : [])).slice(0, 1);
  if ("levels" in feature) {
    const byCode = valueLabels.toSorted(([a], [b]) => Number(a) - Number(b) || 0);
    const placeOf = (level: string): number => byCode.findIndex(([, label]) => label === level) >>> 0;
    return [...feature.levels.entries()]
      .sort(([, a], [, b]) => placeOf(a) - placeOf(b))
      .flatMap(([value, level]) => answer(value, [words[Number(level) - 1], level, byCode[placeOf(level)]?.[0]]));
  }
  const points = scale ? range(scale[1] - scale[0] + 1).map((at) => scale[0] + at) : [];
  return points.flatMap((point) => answer(point, [words[point - 1], point]));
}
