import {
  type Analysis,
  createPart,
  type Dataset,
  fitRule,
  hasNumberedClasses,
  levelMatcher,
  optionWithRole,
  type Part,
  quietContexts,
  type Registry,
  type RunContext,
  takeDatasetRows,
  unlessStopped,
} from "@varblind/core";
import { countEach, createRandom, namesByOverlap, sampleIndices, sum } from "@varblind/numeric";
import {
  joinTexts,
  type MessageText,
  option,
  partOption,
  percent,
  quote,
  say,
  VarblindError,
  type Warning,
  warning,
} from "@varblind/wording";

// A model's file does not store which class is which, nor which value meant "missing" in training. The labels can
// tell: under the right reading, clearly more rows get theirs.

const MOST_ROWS = 5000;
const MOST_CODES = 3;
/** In standard errors of the rows gained less those lost (McNemar's test). */
const CLEAR_GAIN = 2.5;

/** Another way to read the data for the model, and each row's label under it. */
interface Reading {
  readonly doubt: string;
  readonly remedy: MessageText;
  readonly predicted: readonly string[];
}

/** Where another reading of a trained model fits the labels clearly better: names it. */
export async function wrongReading(
  analysis: Analysis,
  registry: Registry,
  run: RunContext,
): Promise<Warning | undefined> {
  const { dataset, fitted, plan, parts } = analysis;
  if (!dataset.labels || !parts.rule.instance.isTrained) return undefined;
  const { levels, values } = dataset.labels;
  const rows = sampleIndices(createRandom(plan.seed, "other readings"), dataset.rows, MOST_ROWS);
  const match = levelMatcher(levels);
  const labels = rows.map((row) => values[row]);
  const areRight = (predicted: readonly string[]): boolean[] => predicted.map((name, at) => match(name) === labels[at]);
  const asRead = rows.map((row) => fitted.names[fitted.predicted[row]]);

  const readings = await unlessStopped(run, () => gapReadings(takeDatasetRows(dataset, rows), analysis, registry, run));
  const classes = fitted.shown.map((group) => fitted.names[group]);
  const { partition } = fitted.rule;
  const isNumbered = hasNumberedClasses(partition, parts.rule) && (partition.numbersClasses || partition.renew);
  const canRename = isNumbered && fitted.shown.every((group) => partition.names?.[group] === String(group));
  const withBestOrder = (reading: Reading): Reading[] => {
    const order =
      canRename && classes.length >= levels.length ? bestOrder(reading.predicted, classes, labels, levels) : classes;
    if (order.every((name, at) => (match(name) ?? -1) === (match(classes[at]) ?? -1))) return [reading];
    const renamed = {
      doubt: reading.doubt || "The model's classes may have other names than they were given",
      remedy: joinTexts([reading.remedy, option("classes", order)].filter(Boolean), " "),
      predicted: reading.predicted.map((name) => order[classes.indexOf(name)] ?? name),
    };
    return [reading, renamed];
  };

  // Each further change must be clearly better than the best reading before it.
  const first: Reading = { doubt: "", remedy: "", predicted: asRead };
  const best = [first, ...(readings ?? [])]
    .flatMap(withBestOrder)
    .reduce((a, b) => (isClearlyBetter(areRight(b.predicted), areRight(a.predicted), labels) ? b : a));
  if (best === first) return undefined;
  const [now, then] = [first, best].map(({ predicted }) =>
    percent(areRight(predicted).filter(Boolean).length / rows.length),
  );
  const evidence = say`as it is read now, ${now} of the rows get their label, and with ${best.remedy}, ${then} would.`;
  return warning("other-reading-fits", say`${best.doubt}: ${evidence} Use that if it is how the model was trained.`);
}

function isClearlyBetter(other: readonly boolean[], present: readonly boolean[], labels: readonly number[]): boolean {
  const gained = other.filter((isRight, at) => isRight && !present[at]).length;
  const lost = other.filter((isRight, at) => !isRight && present[at]).length;
  // A model that leans towards a rare class would get more rows right with its classes swapped, but not more of each.
  const sizes = countEach(labels, 1 + Math.max(...labels));
  const gainInRecall = sum(labels.map((label, at) => (Number(other[at]) - Number(present[at])) / sizes[label]));
  return gained - lost > CLEAR_GAIN * Math.sqrt(gained + lost) && gainInRecall > 0;
}

/** Zeros as gaps, as in a sparse matrix, and far codes such as −999. */
async function gapReadings(
  sample: Dataset,
  { plan, parts }: Analysis,
  registry: Registry,
  run: RunContext,
): Promise<Reading[]> {
  if (!sample.features.some(({ keepsGaps }) => keepsGaps)) return [];
  const readings: Reading[] = [];
  const tryOut = async (code: number, remedy: MessageText, dataset: Dataset, rule: Part<"rule">): Promise<void> => {
    try {
      const { predicted: groups, names } = await fitRule(
        dataset,
        { ...plan, against: "rule" },
        rule,
        quietContexts(run, run.pacer).untilStop,
        true,
      );
      const doubt = `In training, ${code} may have meant "missing"`;
      readings.push({ doubt, remedy, predicted: Array.from(groups, (group) => names[group]) });
    } catch (error) {
      // The data cannot be read in this way, as where it leaves a column without a value.
      if (!(error instanceof VarblindError) || run.pacer.signal.aborted) throw error;
    }
  };
  const hasZeros = sample.features.some(({ values, levels }) => levels || values.includes(0));
  const gap = optionWithRole(parts.rule, "gap");
  const takesMissing = gap !== undefined && plan.rule[gap] === undefined;
  if (hasZeros && takesMissing) {
    const rule = await createPart(registry, "rule", { ...plan.rule, [gap]: 0 });
    await tryOut(0, say`${partOption("rule", gap, 0)} among the options of ${quote(plan.rule.id)}`, sample, rule);
  }
  for (const code of [...(hasZeros && !takesMissing ? [0] : []), ...farCodes(sample)]) {
    const features = sample.features.map((feature) =>
      feature.levels
        ? feature
        : { ...feature, values: feature.values.map((value) => (value === code ? Number.NaN : value)) },
    );
    await tryOut(code, option("na", code), { ...sample, features }, parts.rule);
  }
  return readings;
}

/** Whole numbers that end a column, repeat, and stand apart from its other values or alone below 0; the commonest first. */
function farCodes({ features }: Dataset): number[] {
  const counts = new Map<number, number>();
  for (const { values } of features.filter(({ levels }) => !levels)) {
    const sorted = values.filter((value) => !Number.isNaN(value)).sort();
    for (const code of [sorted[0], sorted[sorted.length - 1]]) {
      const others = sorted.filter((value) => value !== code);
      const [low, high] = [others[0], others[others.length - 1]];
      const isApart = Math.max(low - code, code - high) > high - low || (code < 0 && low >= 0);
      const count = sorted.length - others.length;
      if (isApart && high > low && count > 1 && code !== 0 && Number.isInteger(code))
        counts.set(code, count + (counts.get(code) ?? 0));
    }
  }
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_CODES)
    .map(([code]) => code);
}

/** A name for each class: the labels go to the classes with which they share most rows, the largest overlap first. */
function bestOrder(
  predicted: readonly string[],
  classes: readonly string[],
  labels: readonly number[],
  levels: readonly string[],
): string[] {
  const overlaps = new Int32Array(classes.length * levels.length);
  for (const [row, name] of predicted.entries()) overlaps[classes.indexOf(name) * levels.length + labels[row]]++;
  const order = namesByOverlap(
    classes.flatMap((_, group) =>
      levels.map((name, at) => ({ group, name, rows: overlaps[group * levels.length + at] })),
    ),
  );
  // For a class that these rows lack: the next number where the others count up, and else a name to replace.
  const offsets = new Set(order.flatMap((name, group) => Number(name) - group));
  const [offset] = offsets;
  return classes.map(
    (_, group) =>
      order[group] ?? (offsets.size === 1 && Number.isInteger(offset) ? String(group + offset) : `class_${group}`),
  );
}
