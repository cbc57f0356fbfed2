import type { Dataset, Feature } from "@varblind/core";
import { countEach, range, sum } from "@varblind/numeric";
import { listSome, option, quote, say, type Warning, warning } from "@varblind/wording";

/** The labels must hold so many nats, as some 60 rows of two even classes do. With fewer, a real marker may be perfect. */
const LEAST_INFORMATION = 40;
/** Where more columns do it, the classes are simply far apart. */
const MOST_SUSPECTS = 2;

/** A column that gives every label by itself. */
export function leakWarning({ rows, features, labels }: Dataset): Warning[] {
  if (!labels || features.length <= MOST_SUSPECTS) return [];
  const classes = Int32Array.from(labels.values);
  const information = sum(
    [...countEach(classes, labels.levels.length)].map((count) => count && count * Math.log(rows / count)),
  );
  if (information < LEAST_INFORMATION) return [];
  const suspects = features
    .filter((feature) => separates(feature, classes, labels.levels.length))
    .map(({ name }) => name);
  if (suspects.length === 0 || suspects.length > MOST_SUSPECTS) return [];
  const finding = `By ${listSome(suspects.map(quote))} alone every row gets its label, so it may have been made from the label.`;
  return [warning("label-leak", say`${finding} If new rows will not have it, give ${option("exclude", suspects)}.`)];
}

/** Each level has one class; or the ranges of the classes' numbers do not meet. */
function separates({ values, levels }: Feature, classes: Int32Array, count: number): boolean {
  if (levels) {
    const classOf = new Map<number, number>();
    const isPure = values.every(
      (level, row) => (classOf.get(level) ?? classOf.set(level, classes[row]).get(level)) === classes[row],
    );
    return isPure && levels.length <= values.length / 5;
  }
  const [lows, highs] = [Infinity, -Infinity].map((start) => new Float64Array(count).fill(start));
  for (let row = 0; row < values.length; row++) {
    if (values[row] < lows[classes[row]]) lows[classes[row]] = values[row];
    if (values[row] > highs[classes[row]]) highs[classes[row]] = values[row];
  }
  const order = range(count).sort((a, b) => lows[a] - lows[b]);
  const areApart = order.every((own, at) => lows[own] <= highs[own] && (at === 0 || highs[order[at - 1]] < lows[own]));
  return areApart && values.filter(Number.isNaN).length <= values.length / 10;
}
