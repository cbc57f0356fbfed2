import type { Dataset, Feature, TableColumn } from "@varblind/core";
import { argMax, ascending, countEach, groupBy, mean, range, sampleVariance, sum } from "@varblind/numeric";
import { listSome, option, quote, say, type Warning, warning } from "@varblind/wording";

/** The labels must hold so many nats, as some 60 rows of two even classes do. With fewer, a real marker may be perfect. */
const LEAST_INFORMATION = 40;
/** Where more columns do it, the classes are simply far apart. */
const MOST_SUSPECTS = 2;
const MOST_ROWS = 500;

/** Of the rows, so many must get their label from the largest of some probabilities, whose sum is this near to 1. */
const PROBABILITIES = { leastRight: 0.9, rounding: 0.03 };

/** A column that gives every label by itself, or columns that look like the classes' probabilities. */
export function leakWarning({ rows, features, labels }: Dataset): Warning[] {
  if (!labels || features.length <= MOST_SUSPECTS) return [];
  const [classes, count] = [Int32Array.from(labels.values), labels.levels.length];
  const information = sum(countEach(classes, count).map((size) => size && size * Math.log(rows / size)));
  if (information < LEAST_INFORMATION) return [];

  const together = features.length > count && probabilitiesAmong(features, classes, count);
  const suspects = (together || features.filter((feature) => separates(feature, classes, count))).map(
    ({ name }) => name,
  );
  if (suspects.length === 0 || (!together && suspects.length > MOST_SUSPECTS)) return [];
  const names = listSome(suspects.map(quote));
  const finding = together
    ? `${names} sum to one and together give the labels, as the probabilities of the classes do. If new rows will not have them`
    : `By ${names} alone every row gets its label, so it may have been made from the label. If new rows will not have it`;
  return [warning("label-leak", say`${finding}, give ${option("exclude", suspects)}.`)];
}

/** One column for each class: neighbours, or those that go best with the classes. They may be in percent. */
function probabilitiesAmong(features: readonly Feature[], classes: Int32Array, count: number): Feature[] | undefined {
  const rows = range(Math.min(classes.length, MOST_ROWS)).map((at, _, { length }) =>
    Math.floor((at * classes.length) / length),
  );
  const bounded = features.filter(
    ({ levels, values }) => !levels && !rows.some((row) => values[row] < 0 || values[row] > 100),
  );
  if (bounded.length < count) return undefined;
  const leads = bounded.map(({ values }) => {
    const own = new Float64Array(rows.map((row) => values[row] || 0));
    const [center, spread] = [mean(own), Math.sqrt(sampleVariance(own)) || 1];
    const totals = new Float64Array(count);
    for (const [at, row] of rows.entries()) totals[classes[row]] += (own[at] - center) / spread;
    return totals;
  });
  const best = ascending([...new Set(range(count).map((own) => argMax(leads.map((totals) => totals[own]))))]);
  const sets = [
    best.map((at) => bounded[at]),
    ...range(bounded.length - count + 1).map((at) => bounded.slice(at, at + count)),
  ];
  return sets.find((set) => {
    const cellsOf = (row: number): number[] => set.map(({ values }) => values[row]);
    const sumsTo = (whole: number): boolean =>
      rows.every((row) => !(Math.abs(sum(cellsOf(row)) / whole - 1) > PROBABILITIES.rounding));
    if (set.length < count || !(sumsTo(1) || sumsTo(100))) return false;
    const byLargest = groupBy(rows, (row) => argMax(cellsOf(row)));
    const right = [...byLargest.values()].map((own) =>
      countEach(
        own.map((row) => classes[row]),
        count,
      ),
    );
    const namesEachClass = new Set(right.map(argMax)).size === count;
    return namesEachClass && sum(right.map((sizes) => Math.max(...sizes))) >= PROBABILITIES.leastRight * rows.length;
  });
}

/** What a second file tells about the rows was often computed from the labels, or from the variables. */
export function joinedVariablesWarning(columns: readonly TableColumn[]): Warning[] {
  const names = columns.map(({ name }) => name);
  const finding = say`${listSome(names.map(quote), 12)} came with ${option("join")}, and ${names.length > 1 ? "take part as variables" : "takes part as a variable"}.`;
  return names.length > 0
    ? [warning("joined-variables", say`${finding} If new rows will not have that, give ${option("exclude", names)}.`)]
    : [];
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
