import { type Analysis, type Dataset, type Input, type Recommendations, wordsOf } from "@varblind/core";
import { argMax, countEach, createRandom, medianAndSpread, sampleIndices, sampleVariance } from "@varblind/numeric";
import { option, plural, quote, say, type Warning, warning } from "@varblind/wording";
import { chosenFeatures } from "./new-rows.ts";

const MOST_ROWS_OF_TINY = 2;
/** Where clusters are this small on average, a tiny one is nothing odd. */
const LEAST_MEAN_SIZE = 5;
const SAMPLE_ROWS = 2000;
const NAMES_GROUPS =
  /^((k ?means|hc|pam|predicted|true) )?(cluster|class|group|label|segment|target|category)s?( (id|no|number|label|code)s?)?$/;

/** A cluster of one or two rows, with its first row's oddest cell. */
export function tinyCluster(
  { fitted, dataset, trainingRows }: Analysis,
  { placeOfRow, positions }: Input,
  { trimmingRule }: Recommendations,
): Warning | undefined {
  const { predicted: groups, names, counted, areNumbered } = fitted;
  const sizes = countEach(groups, names.length);
  const tiny = sizes.findIndex((size) => size > 0 && size <= MOST_ROWS_OF_TINY);
  if (!areNumbered || tiny < 0 || groups.length < LEAST_MEAN_SIZE * names.length) return undefined;
  const row = counted[groups.indexOf(tiny)];
  const sample = sampleIndices(createRandom(1), dataset.rows, SAMPLE_ROWS);
  const cells = dataset.features.map((feature) => describeCell(feature, row, sample));
  const place = placeOfRow(positions[trainingRows?.[row] ?? row]);
  const finding = `Cluster ${names[tiny]} has only ${plural(sizes[tiny], "row")}, so the answer may be about an outlier.`;
  const cell = cells[argMax(cells.map(({ oddness }) => oddness))].text;
  const remedy = trimmingRule ? say`, or use ${option("rule", trimmingRule)}` : "";
  return warning("tiny-cluster", say`${finding} In ${place}, ${cell}. Mend that${remedy}.`);
}

/**
 * The oddness of a number is its distance from the median in spreads, and that of a level the share of other levels.
 */
function describeCell(
  { name, values, levels }: Dataset["features"][number],
  row: number,
  sample: ArrayLike<number>,
): { text: string; oddness: number } {
  const value = values[row];
  // A gap is filled with a typical value, so it cannot have made an outlier.
  if (Number.isNaN(value)) return { text: `${quote(name)} is missing`, oddness: -1 };
  const present = Float64Array.from(sample, (other) => values[other]).filter((other) => !Number.isNaN(other));
  if (levels) {
    const oddness = 1 - present.filter((other) => other === value).length / present.length;
    return { text: `${quote(name)} is ${quote(levels[value])}`, oddness };
  }
  const [center, spread] = medianAndSpread(present.slice());
  return {
    text: `${quote(name)} is ${value}, where the median is ${Number(center.toPrecision(6))}`,
    oddness: Math.abs(value - center) / (spread || Math.sqrt(sampleVariance(present))) || 0,
  };
}

/** A column that is named as if it held groups, and that is among the variables of an answer. */
export function groupsAsVariable(analysis: Analysis): Warning | undefined {
  const suspect = (analysis.plan.keep ? [] : chosenFeatures(analysis)).find(
    ({ name, values }) => NAMES_GROUPS.test(wordsOf(name)) && values.every((value) => !(value % 1)),
  );
  if (!suspect) return undefined;
  const name = quote(suspect.name);
  const finding = `${name} is named as if it held groups, but takes part as a variable, and helps to decide the groups.`;
  return warning(
    "groups-as-variable",
    say`${finding} To explain it, give ${option("label")} ${name}; to leave it out, ${option("exclude")} ${name}.`,
  );
}
