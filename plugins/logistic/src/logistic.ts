import {
  dot,
  linearPartition,
  type Matrix,
  type Partition,
  range,
  type SupervisedContext,
  withThreshold,
} from "@varblind/plugin";
import { minimise, type SmoothFunction } from "./minimise.ts";
import { SparseRows } from "./sparse-rows.ts";

/**
 * The largest slope that counts as converged, for each row in the summed loss. With thousands of weights and much work
 * for a step, the strict one takes five times as long as the loose one, which is under a third of scikit-learn's.
 */
const TOLERANCE = { strict: 1e-8, loose: 3e-5 };
const LARGE = { weights: 2000, work: 1e6 };
const CELLS_BETWEEN_PAUSES = 1e6;

export async function fitLogistic(
  data: Matrix,
  penalty: number,
  threshold: number | undefined,
  context: SupervisedContext,
): Promise<Partition> {
  const { rows, columns } = data;
  const groups = context.classes.length;
  const sparse = new SparseRows(data, groups);
  const { origin, spreads, offsets } = sparse;
  // Two classes have one vector of weights, and the first scores 0.
  const first = groups === 2 ? 1 : 0;
  const loss = penalisedLoss(sparse, offsets, first, penalty, context);
  const isLarge = groups * columns > LARGE.weights && sparse.work > LARGE.work;
  const tolerance = rows * (isLarge ? TOLERANCE.loose : TOLERANCE.strict);
  const { point, hasConverged } = await minimise(loss, groups * (columns + 1), tolerance);
  if (!hasConverged) context.warn("not-converged", "The weights of logistic had not quite settled. Raise its penalty.");
  const weights = range(groups).map((group) =>
    spreads.map((spread, column) => point[group * (columns + 1) + column] / spread),
  );
  const intercepts = range(groups).map((group) => {
    const start = group * (columns + 1);
    return point[start + columns] + dot(offsets, point.subarray(start));
  });
  return linearPartition({ weights, intercepts: withThreshold(intercepts, threshold), origin }, data);
}

/**
 * A point holds each class's weights and then its intercept. Those of the classes before `first` stay 0. `offsets` is
 * the standardised row that has no sparse cell.
 */
function penalisedLoss(
  sparse: SparseRows,
  offsets: Float64Array,
  first: number,
  penalty: number,
  { labels, classes, pause }: SupervisedContext,
): SmoothFunction {
  const { weights, sums, values, width } = sparse;
  const columns = offsets.length;
  const [intercepts, excesses] = [new Float64Array(classes.length), new Float64Array(classes.length)];
  const lossOfRow = (row: number): number => {
    sparse.multiply(row);
    let highest = -Infinity;
    let total = 0;
    for (let group = 0; group < intercepts.length; group++) {
      values[group] += intercepts[group];
      if (values[group] > highest) highest = values[group];
    }
    const own = values[labels[row]];
    for (let group = 0; group < intercepts.length; group++) {
      values[group] = Math.exp(values[group] - highest);
      total += values[group];
    }
    for (let group = 0; group < intercepts.length; group++) {
      values[group] = values[group] / total - Number(group === labels[row]);
      excesses[group] += values[group];
    }
    sparse.accumulate(row);
    return Math.log(total) + highest - own;
  };
  const rowsBetweenPauses = Math.ceil(CELLS_BETWEEN_PAUSES / (columns * classes.length));
  return async (point, gradient) => {
    let loss = 0;
    for (let group = first, start = first * (columns + 1); group < classes.length; group++, start += columns + 1) {
      const own = point.subarray(start, start + columns);
      for (let column = 0; column < columns; column++) weights[column * width + group] = own[column];
      intercepts[group] = point[start + columns] + dot(own, offsets);
      loss += (penalty * dot(own, own)) / 2;
    }
    sums.fill(0);
    excesses.fill(0);
    for (let row = 0; row < labels.length; row++) {
      loss += lossOfRow(row);
      if (row % rowsBetweenPauses === 0) await pause();
    }
    for (let group = first, start = first * (columns + 1); group < classes.length; group++, start += columns + 1) {
      for (let column = 0; column < columns; column++) {
        const ofRows = sums[column * width + group] + excesses[group] * offsets[column];
        gradient[start + column] = ofRows + penalty * point[start + column];
      }
      gradient[start + columns] = excesses[group];
    }
    return loss;
  };
}
