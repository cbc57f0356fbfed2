// SPSS files often label 9 as "Don't know" without declaring it missing. The words may be in any language, so only the
// shape of the scale can tell.

import type { Feature } from "@varblind/core";
import { ascending, groupBy } from "@varblind/numeric";
import { listSome, option, quote, say, type Warning, warning } from "@varblind/wording";

const MOST_CODES = 6;
/** Beside a scale of uneven steps, a code lies so many of its widest steps away, or is of this shape. */
const FAR_STEPS = 4;
const CODE_SHAPE = /^(9*[6-9]|7+|8+|-\d+)$/;

interface CodedColumn {
  readonly feature: Feature;
  /** Those that occur in it, with their labels. */
  readonly codes: ReadonlyMap<number, string>;
}

/** The columns of numbers that hold labelled codes which stand apart from their scale. */
export function labelledCodes(features: readonly Feature[]): CodedColumn[] {
  return features.flatMap((feature) => {
    const {
      values,
      levels,
      notation: { valueLabels, gaps = [], gapRange: [low, high] = [1, 0], na = [] } = {},
    } = feature;
    if (levels || !valueLabels) return [];
    const isGap = (code: number): boolean =>
      gaps.includes(code) || (code >= low && code <= high) || na.includes(String(code));
    const labels = new Map(valueLabels.map(([code, label]) => [Number(code), label]));
    const present = new Set(values);
    const all = ascending(
      [...new Set([...present, ...labels.keys()])].filter((code) => Number.isFinite(code) && !isGap(code)),
    );
    // Below the scale there are only negative codes. The lower half of −2, −1, 1, 2 is none of them.
    const negatives = all.filter((code) => code < 0 && labels.has(code));
    const isBipolar = negatives.map((code) => -code).join() === all.slice(negatives.length).reverse().join();
    const rest = all.slice(negatives.length);
    const below =
      !isBipolar && rest.length > 1 && rest[0] >= 0 && rest[0] - negatives[negatives.length - 1] > 1 ? negatives : [];
    const apart = [...below, ...codesAbove(all.slice(below.length), labels)].filter((code) => present.has(code));
    return apart.length > 0 ? { feature, codes: new Map(apart.map((code) => [code, labels.get(code) as string])) } : [];
  });
}

/** The longest run of labelled codes at the top that a gap parts from the scale. */
function codesAbove(sorted: readonly number[], labels: ReadonlyMap<number, string>): number[] {
  for (let start = Math.max(2, sorted.length - MOST_CODES); start < sorted.length; start++) {
    const codes = sorted.slice(start);
    const steps = sorted.slice(1, start).map((value, at) => value - sorted[at]);
    const widest = steps.reduce((a, b) => Math.max(a, b));
    const gap = codes[0] - sorted[start - 1];
    const isEven = steps.length > 1 && steps.every((step) => step === widest);
    const isApart =
      gap >= FAR_STEPS * widest || (gap > widest && (isEven || codes.every((code) => CODE_SHAPE.test(String(code)))));
    // In 1, 2, 3, 5, 10, 20 the steps merely grow.
    const growsOn =
      codes.length > 1 && !codes.slice(1).every((code, at) => code === codes[at] + 1 || CODE_SHAPE.test(String(code)));
    if (isApart && !growsOn && codes.every((code) => labels.has(code))) return codes;
  }
  return [];
}

export function labelledCodesWarning(columns: readonly CodedColumn[]): Warning[] {
  if (columns.length === 0) return [];
  const all = ascending([...new Set(columns.flatMap(({ codes }) => [...codes.keys()]))]);
  // One entry serves all columns, unless a code of one is an answer in another.
  const takesAll = ({ feature, codes }: CodedColumn): boolean =>
    all.every((code) => codes.has(code) || !feature.values.includes(code));
  const entries = groupBy(columns, (column) => (takesAll(column) ? all : [...column.codes.keys()]).join());
  const naIn = Object.fromEntries(
    [...entries].map(([codes, own]) => [own.map(({ feature }) => feature.name).join(), codes.split(",").map(Number)]),
  );
  const shown = new Set(columns.flatMap(({ codes }) => [...codes].map(([code, label]) => `${code} (${quote(label)})`)));
  const where = listSome(
    columns.map(({ feature }) => quote(feature.name)),
    4,
  );
  const finding = `In ${where}, ${listSome([...shown], 8)} ${shown.size > 1 ? "stand" : "stands"} apart from the scale, and yet ${shown.size > 1 ? "count as answers" : "counts as an answer"} on it.`;
  return [warning("labelled-codes", say`${finding} If that means no answer, give ${option("naIn", naIn)}.`)];
}
