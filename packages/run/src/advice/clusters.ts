import type { Analysis, Dataset, Input, Recommendations } from "@varblind/core";
import { argMax, countEach, createRandom, medianAndSpread, sampleIndices, sampleVariance } from "@varblind/numeric";
import { option, plural, quote, say, type Warning, warning } from "@varblind/wording";

const MOST_ROWS_OF_TINY = 2;
/** Where clusters are this small on average, a tiny one is nothing odd. */
const LEAST_MEAN_SIZE = 5;
const SAMPLE_ROWS = 2000;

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
