import type { Analysis, Member, Profiles, Sample } from "@varblind/core";
import { columnMeans, createRandom, groupMeans, type Matrix, sampleIndices } from "@varblind/numeric";

const MOST_PROFILES = 20;
const MOST_SAMPLE_ROWS = 600;

/** Enough digits for a picture, also beside a large offset. Adding 0 turns −0, which JSON lacks, into 0. */
function rounded(value: number): number {
  return Number(value.toPrecision(Math.abs(value) > 1e5 ? 13 : 8)) + 0;
}

export function describeProfiles({ fitted, plan, evaluator }: Analysis): Profiles {
  const { counting, columns, names, shown } = fitted;
  const data = evaluator.problem.fittedRows;
  const { means, sizes } = groupMeans(data, counting.wanted, names.length);
  const unscale = (value: number, at: number): number => rounded(value * columns[at].spread + columns[at].shift);
  const moments = columnMoments(data);
  const variableOf: number[] = [];
  for (const [index, variable] of plan.variables.entries()) for (const at of variable.columns) variableOf[at] = index;
  const largest = shown.toSorted((a, b) => sizes[b] - sizes[a]).slice(0, plan.forGroup ? undefined : MOST_PROFILES);
  return {
    ordered: !columns.some(({ indicator }) => indicator) && looksOrdered(moments.likeness),
    columns: columns.map(({ name }) => name),
    variableOf,
    mean: moments.means.map(unscale),
    sd: moments.deviations.map((deviation, at) => rounded(deviation * columns[at].spread)),
    groups: shown
      .filter((group) => sizes[group] > 0 && largest.includes(group))
      .map((group) => ({
        name: names[group],
        mean: columns.map((_, at) => unscale(means.values[group * data.columns + at], at)),
      })),
  };
}

/** Each column's mean and standard deviation, and its correlation with the one before. */
function columnMoments(data: Matrix): { means: number[]; deviations: number[]; likeness: number[] } {
  const { rows, columns, values } = data;
  const means = columnMeans(data);
  const [squares, products] = [new Float64Array(columns), new Float64Array(columns)];
  for (let row = 0; row < rows; row++) {
    for (let at = 0, previous = 0; at < columns; at++) {
      const deviation = values[row * columns + at] - means[at];
      squares[at] += deviation * deviation;
      products[at] += deviation * previous;
      previous = deviation;
    }
  }
  const deviations = Array.from(squares, (total) => Math.sqrt(total / Math.max(1, rows - 1)));
  const likeness = deviations.flatMap((deviation, at) =>
    deviation > 0 && deviations[at - 1] > 0 ? products[at] / (rows - 1) / deviation / deviations[at - 1] : [],
  );
  return { means: Array.from(means), deviations, likeness };
}

/** On a curve nearly every reading follows the one before. Related items in a table do so only here and there. */
function looksOrdered(likeness: readonly number[]): boolean {
  return likeness.length >= 11 && likeness.filter((correlation) => correlation > 0.4).length >= 0.85 * likeness.length;
}

/** Some rows on the two columns that stand for the members which contribute most. */
export function describeSample(
  { dataset, fitted, plan }: Analysis,
  subset: readonly number[],
  blinded: Int32Array,
  members: readonly Member[] = [],
): Sample {
  const { counted, counting, names, encoding } = fitted;
  const rows = sampleIndices(createRandom(plan.seed, "sample"), counted.length, MOST_SAMPLE_ROWS);
  const leading = subset
    .map((variable, at) => ({ features: plan.variables[variable].features, weight: members[at]?.contribution ?? 0 }))
    .sort((a, b) => b.weight - a.weight)
    .slice(0, 2);
  const axes = leading.map(({ features }) => {
    const feature = features[(features.length - 1) >> 1];
    const { name, levels, values } = dataset.features[feature];
    const filled = rows.map((row) => values[counted[row]]).map((x) => (Number.isNaN(x) ? encoding[feature].fill : x));
    return { name, ...(levels && { levels }), values: filled.map(rounded) };
  });
  return {
    axes,
    groups: rows.map((row) => names[counting.wanted[row]]),
    blinded: rows.map((row) => names[blinded[row]]),
  };
}
