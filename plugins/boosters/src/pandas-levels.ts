import { listSome, option, quote, say, VarblindError } from "@varblind/plugin";
import type { ColumnValues } from "./imported-trees.ts";
import { areNumbers, numberOf, positionsAmong } from "./level-codes.ts";
import { expect } from "./model-file.ts";

// LightGBM lists the levels of pandas' categorical columns in the columns' order, without naming the columns. It takes
// an ordered one for a column of numbers, and a column of plain codes may be declared categorical. So each list goes to
// the feature that it suits best, by the codes that the model saw and by the values that the data holds.

/** How badly a feature does with a list, or without any. */
const MISFIT = { declaredWithoutList: 1, dataSaysOtherwise: 10, impossible: 1e6 };

/** What LightGBM saw of a feature in training. */
export interface SeenFeature {
  readonly isCategorical: boolean;
  /** Its codes, or its lowest and highest number. */
  readonly values: readonly number[];
}

/** The feature of each list. Without the data's `columns`, only those about which there is no doubt. */
export function placeLevels(
  lists: readonly (readonly string[])[],
  seen: readonly SeenFeature[],
  columns?: readonly ColumnValues[],
): Map<number, readonly string[]> {
  if (lists.length === 0) return new Map();
  const fitsModel = (feature: number, list: readonly string[]): boolean =>
    seen[feature].values.every((code) => Number.isInteger(code) && code >= 0 && code < list.length);
  const fitsData = (feature: number, list: readonly string[]): boolean =>
    !columns || !positionsAmong(columns[feature].values(), list).includes(-1);
  const withList = (feature: number, list: number): number => {
    if (!fitsModel(feature, lists[list])) return MISFIT.impossible;
    return fitsData(feature, lists[list]) ? 0 : 2 * MISFIT.dataSaysOtherwise;
  };
  const withoutList = seen.map(({ isCategorical, values }, feature) => {
    const declared = isCategorical ? MISFIT.declaredWithoutList : 0;
    const column = columns?.[feature];
    if (!column || !lists.some((list) => fitsModel(feature, list))) return declared;
    const numbers = column.values().map(numberOf);
    if (numbers.some(Number.isNaN)) return 3 * MISFIT.dataSaysOtherwise;
    const isBeyond =
      values.length > 0 && numbers.some((value) => value < Math.min(...values) || value > Math.max(...values));
    return declared + (isBeyond ? MISFIT.dataSaysOtherwise : 0) + (column.isCategorical ? 0.5 : 0);
  });

  const [earliest, latest] = [true, false].map((isEarly) => bestPlaces(lists.length, withList, withoutList, isEarly));
  // Levels that are their own codes change nothing, wherever they go.
  const areCodes = (list: readonly string[]): boolean =>
    areNumbers(list) && list.every((level, at) => Number(level) === at);
  const isNeeded = (list: number): boolean =>
    !areCodes(lists[list]) || (earliest[list] === latest[list] && seen[earliest[list]].isCategorical);
  const needed = [...lists.keys()].filter(isNeeded);
  const doubtful = needed.find((list) => earliest[list] !== latest[list]);
  if (columns && doubtful !== undefined) {
    const names = [earliest, latest].map((places) => quote(columns[places[doubtful]].name));
    const problem = `The model does not tell whether the levels ${listSome(lists[doubtful].map(quote))} are those of ${names.join(" or of ")}.`;
    throw new VarblindError(
      "bad-model",
      say`${problem}\nOf the two, name in ${option("categorical")} only the one that was a pandas category.`,
    );
  }
  // Without the data, a feature of numbers is never certain.
  const isSure = (list: number): boolean =>
    columns !== undefined || (earliest[list] === latest[list] && seen[earliest[list]].isCategorical);
  return new Map(needed.filter(isSure).map((list) => [earliest[list], lists[list]]));
}

/** The rising features for the lists that have the least misfit in all; of equally good ones, the earliest or latest. */
function bestPlaces(
  lists: number,
  withList: (feature: number, list: number) => number,
  withoutList: readonly number[],
  isEarly: boolean,
): number[] {
  // For each number of lists placed so far, the best way to have done so.
  let best = [{ misfit: 0, places: [] as number[] }];
  for (const [feature, misfit] of withoutList.entries()) {
    const next = best.map((way) => ({ ...way, misfit: way.misfit + misfit }));
    for (const [list, way] of best.slice(0, lists).entries()) {
      const total = way.misfit + withList(feature, list);
      const rival = next[list + 1]?.misfit ?? Infinity;
      if (total < rival || (total === rival && !isEarly))
        next[list + 1] = { misfit: total, places: [...way.places, feature] };
    }
    best = next;
  }
  expect(best[lists]?.misfit < MISFIT.impossible, "the levels");
  return best[lists].places;
}
