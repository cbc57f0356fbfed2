import { argMax, countEach, createRandom, medianAndSpread, sampleIndices, sampleVariance } from "@varblind/numeric";
import { formatCount, plural, quote } from "@varblind/wording";
import type { Analysis } from "../analysis/analysis.ts";
import type { Warning } from "../contracts/table.ts";
import { wordsOf } from "../data/column-kind.ts";
import type { LoadedData } from "../data/dataset.ts";

const MOST_ROWS_OF_TINY = 2;
/** Where clusters are this small on average, a tiny one is nothing odd. */
const LEAST_MEAN_SIZE = 5;
const NAMES_GROUPS =
  /^((k ?means|hc|pam|predicted|true) )?(cluster|class|group|label|segment|target|category)s?( (id|no|number|label|code)s?)?$/;

/** A cluster of one or two rows, with its first row's oddest cell. */
export function tinyCluster(
  { fitted, dataset, fittedRows }: Analysis,
  { table, tableRows }: LoadedData,
): Warning | undefined {
  const { groups, names, counted, areNumbered } = fitted;
  const sizes = countEach(groups, names.length);
  const tiny = sizes.findIndex((size) => size > 0 && size <= MOST_ROWS_OF_TINY);
  if (!areNumbered || tiny < 0 || groups.length < LEAST_MEAN_SIZE * names.length) return undefined;
  const row = counted[groups.indexOf(tiny)];
  const sample = sampleIndices(createRandom(1), dataset.rows, 2000);
  const cells = dataset.features.map(({ name, values, levels }) => {
    const present = Float64Array.from(sample, (other) => values[other]).filter((value) => !Number.isNaN(value));
    const [center, spread] = medianAndSpread(present.slice());
    const oddness = Math.abs(values[row] - center) / (spread || Math.sqrt(sampleVariance(present)));
    const text = levels
      ? quote(levels[values[row]])
      : `${values[row]}, where the median is ${Number(center.toPrecision(6))}`;
    return {
      text: `${quote(name)} is ${text}`,
      oddness: levels ? 1 - present.filter((value) => value === values[row]).length / present.length : oddness || 0,
    };
  });
  const inTable = tableRows[fittedRows?.[row] ?? row];
  const place = table.lines ? `line ${table.lines[inTable]}` : `row ${formatCount(inTable + 1)}`;
  const finding = `Cluster ${names[tiny]} has only ${plural(sizes[tiny], "row")}, so the answer may be about an outlier.`;
  const cell = cells[argMax(cells.map(({ oddness }) => oddness))].text;
  return { code: "tiny-cluster", message: `${finding} In ${place}, ${cell}. Mend that, or use --rule trimmed-kmeans.` };
}

/** A column that is named as if it held groups, and that is among the variables of an answer. */
export function leftoverGroups({ answers, plan, dataset }: Analysis): Warning | undefined {
  const chosen = new Set(answers.flatMap(({ solutions }) => (plan.keep ? [] : (solutions[0]?.subset ?? []))));
  const features = [...chosen]
    .flatMap((variable) => plan.variables[variable].features)
    .map((at) => dataset.features[at]);
  const leftover = features.find(
    ({ name, values }) => NAMES_GROUPS.test(wordsOf(name)) && values.every((value) => !(value % 1)),
  );
  if (!leftover) return undefined;
  const name = quote(leftover.name);
  const finding = `${name} is named as if it held groups, but takes part as a variable, and helps to decide the groups.`;
  return {
    code: "groups-as-variable",
    message: `${finding} To explain it, give --label ${name}; to leave it out, --exclude ${name}.`,
  };
}
