// What a figure for new rows takes for granted: that a new row can supply the chosen variables, and can be read.

import type { Analysis, Feature } from "@varblind/core";
import { countEach, median, range, sampleVariance } from "@varblind/numeric";
import { formatCount, listSome, plural, quote, type Warning, warning } from "@varblind/wording";

const MOST_ROWS = 60;
/** Fewer columns with one sum are rather a question and its opposite. */
const LEAST_COLUMNS = 3;
/** The spread of the rows' sums, as a share of what independent columns would give, that rounding may explain. */
const ROUNDING = 0.04;
/** Among more columns, a run must start and end so near to the table's own ends. */
const NEAR_ENDS = 150;

export function chosenFeatures({ answers, plan, dataset }: Pick<Analysis, "answers" | "plan" | "dataset">): Feature[] {
  const variables = new Set(answers.flatMap(({ solutions }) => solutions[0]?.subset ?? []));
  return [...variables].flatMap((variable) => plan.variables[variable].features.map((at) => dataset.features[at]));
}

/** After centring each row, or dividing it by its total, every value holds something of all the others. */
export function rowsSumAlike(analysis: Analysis): Warning | undefined {
  const chosen = chosenFeatures(analysis);
  const run = runsWithOneSum(analysis.dataset.features).find(
    (own) => own.some((one) => chosen.includes(one)) && !own.every((one) => chosen.includes(one)),
  );
  if (!run) return undefined;
  const finding = `In every row, the ${plural(run.length, "column")} from ${quote(run[0].name)} to ${quote(run[run.length - 1].name)} have the same sum, as after centring on the respondent or dividing by a total.`;
  const consequence =
    "So each was computed from all the others, and the figures for new rows hold only where all of those are still measured.";
  return warning(
    "rows-sum-alike",
    `${finding} ${consequence} To learn what a short list reaches alone, select on the raw values.`,
  );
}

/** Of neighbouring columns of numbers. The 0/1 columns of one categorical are no such run. */
function runsWithOneSum(all: readonly Feature[]): Feature[][] {
  const numeric = all.filter(({ levels }) => !levels);
  const step = Math.max(1, all[0].values.length / (4 * MOST_ROWS));
  const rows = range(Math.floor(all[0].values.length / step))
    .map((at) => Math.floor(at * step))
    .filter((row) => numeric.every(({ values }) => !Number.isNaN(values[row])))
    .slice(0, MOST_ROWS);
  if (rows.length < 10) return [];
  const columns = numeric.map(({ values }) => Float64Array.from(rows, (row) => values[row]));
  const variances = Float64Array.from(columns, sampleVariance);
  const sums = [new Float64Array(rows.length)];
  for (const column of columns) sums.push(column.map((value, row) => value + sums[sums.length - 1][row]));

  const ends = range(sums.length).filter((at) => at < NEAR_ENDS || at >= sums.length - NEAR_ENDS);
  const largest = variances.reduce((a, b) => Math.max(a, b), 0);
  const runs: Feature[][] = [];
  let free = 0;
  // The shortest runs are found first, so that two batteries do not pass for one.
  for (const end of ends) {
    const start = ends.findLast((at) => {
      if (at < free || end - at < LEAST_COLUMNS) return false;
      const spread =
        sampleVariance(sums[end].map((total, row) => total - sums[at][row])) / (ROUNDING ** 2 * (end - at));
      if (spread >= largest) return false;
      const varying = variances.subarray(at, end).filter(Boolean);
      return varying.length >= LEAST_COLUMNS && spread < median(varying);
    });
    if (start === undefined) continue;
    if (columns.slice(start, end).some((column) => column.some((value) => value !== 0 && value !== 1)))
      runs.push(numeric.slice(start, end));
    free = end;
  }
  return runs;
}

/** A saved model refuses a level that it has not seen. How often that will be, the levels of a single subject tell. */
export function rareLevels(analysis: Analysis): Warning | undefined {
  const { rows, subjects } = analysis.dataset;
  const refused = new Set<number>();
  const names = chosenFeatures(analysis).flatMap(({ name, levels, values }) => {
    if (!levels) return [];
    const pairs = new Map(range(rows).map((row) => [`${values[row]} ${subjects?.[row] ?? row}`, values[row]]));
    const owners = countEach([...pairs.values()], levels.length);
    const alone = range(rows).filter((row) => owners[values[row]] === 1);
    for (const row of alone) refused.add(row);
    return alone.length > 0 ? quote(name) : [];
  });
  if (refused.size < Math.max(2, rows / 200)) return undefined;
  const finding = `In ${listSome(names)}, ${formatCount(refused.size)} of ${plural(rows, "row")} have a level that no other ${subjects ? "subject" : "row"} has.`;
  return warning(
    "rare-levels",
    `${finding} Held out, they are counted like any row, but a saved model refuses a level that is new to it. Merge the rare levels.`,
  );
}
