import {
  addScaled,
  type Blinder,
  type Blinding,
  dot,
  type GroupRegressionForm,
  groupMeans,
  mapColumns,
  matrixIn,
  numbersIn,
  range,
  rowOf,
  sampleVariance,
  sum,
  takeRows,
  toRows,
  transpose,
} from "@varblind/plugin";
import { blindByRow, LeastSquares, predictionWork, shortened, withinSpanOf } from "./least-squares.ts";

/** As a share of a column's variance. It lets a column be kept twice, or be constant within the groups. */
const RIDGE = 1e-6;

interface State {
  readonly shares: number[];
  readonly means: number[][];
  readonly ridges: number[];
  readonly vectors: number[][];
}

export const groupRegressionBlinder: Blinder = {
  async fit(data, context) {
    const { groups, partition, pause } = context;
    const { rows, columns } = data;
    const { means, sizes } = groupMeans(data, groups, partition.groups);
    const present = range(sizes.length).filter((group) => sizes[group] > 0);
    const scale = 1 / Math.sqrt(Math.max(1, rows - present.length));
    const within = transpose(data);
    for (let column = 0, at = 0; column < columns; column++) {
      for (let row = 0; row < rows; row++, at++)
        within.values[at] = scale * (within.values[at] - means.values[groups[row] * columns + column]);
    }
    const ridges = mapColumns(data, (values) =>
      values.every((value) => value === values[0]) ? 1 : (RIDGE * sampleVariance(values) * (rows - 1)) / rows,
    );
    const shares = present.map((group) => sizes[group] / rows);
    const vectors = await shortened(within, context);
    return groupRegressionBlinding({ shares, means: takeRows(means, present), ridges, vectors }, pause);
  },
};

export function restoreGroupRegression(state: unknown): Blinding {
  const saved = state as State;
  const [means, vectors] = [matrixIn(saved.means, "means"), matrixIn(saved.vectors, "vectors")];
  if (means.columns !== vectors.rows) throw new Error('"means" does not fit its vectors');
  const [shares, ridges] = [
    numbersIn(saved.shares, "shares", means.rows),
    numbersIn(saved.ridges, "ridges", vectors.rows),
  ];
  return groupRegressionBlinding({ shares, means, ridges, vectors });
}

function groupRegressionBlinding(form: GroupRegressionForm, pause?: () => Promise<void>): Blinding {
  const { shares, means, ridges, vectors } = form;
  const centers = range(means.rows).map((group) => rowOf(means, group));
  const stateWith = (own: number[][]): State => ({
    shares: Array.from(shares),
    means: toRows(means),
    ridges: Array.from(ridges),
    vectors: own,
  });
  return {
    groupRegression: form,
    work: (kept) => predictionWork(vectors, kept, kept) + means.rows * (60 + 4 * kept + 1.5 * means.columns),
    get state(): State {
      return stateWith(toRows(vectors));
    },
    stateFor: (kept) => stateWith(withinSpanOf(vectors, kept)),
    blind: blindByRow(means.columns, async (kept) => {
      const fit = await LeastSquares.on(vectors, kept, pause, ridges);
      // In these coordinates each group is a standard normal cloud.
      const places = centers.map((center) => fit.coordinatesOf(center, centers[0]));
      return (row, guess) => {
        const along = fit.coordinatesOf(row, centers[0]);
        const logs = places.map((place, group) => Math.log(shares[group]) + dot(along, place) - dot(place, place) / 2);
        const highest = Math.max(...logs);
        const odds = logs.map((log) => Math.exp(log - highest));
        const total = sum(odds);
        for (const [group, center] of centers.entries()) {
          addScaled(guess, odds[group] / total, center);
          addScaled(along, -odds[group] / total, places[group]);
        }
        fit.predict(guess, along);
      };
    }),
  };
}
