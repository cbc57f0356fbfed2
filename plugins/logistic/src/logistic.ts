import {
  columnMeans,
  linearPartition,
  type Matrix,
  mapColumns,
  type Partition,
  range,
  type SupervisedContext,
  sampleVariance,
  withThreshold,
} from "@varblind/plugin";
import { minimise, type SmoothFunction } from "./minimise.ts";

/** The largest slope that counts as converged, for each row in the summed loss. */
const TOLERANCE = 1e-8;
const CELLS_BETWEEN_PAUSES = 1e6;

export async function fitLogistic(
  data: Matrix,
  penalty: number,
  threshold: number | undefined,
  context: SupervisedContext,
): Promise<Partition> {
  const { rows, columns } = data;
  const groups = context.classes.length;
  const origin = columnMeans(data);
  const spreads = mapColumns(data, (values) => Math.sqrt((sampleVariance(values) * (rows - 1)) / rows) || 1);
  const values = data.values.map((value, at) => (value - origin[at % columns]) / spreads[at % columns]);
  // Two classes have one vector of weights, and the first scores 0.
  const first = groups === 2 ? 1 : 0;
  const loss = penalisedLoss({ rows, columns, values }, first, penalty, context);
  const { point, hasConverged } = await minimise(loss, groups * (columns + 1), TOLERANCE * rows);
  if (!hasConverged) context.warn("not-converged", "The weights of logistic had not quite settled. Raise its penalty.");
  const weights = range(groups).map((group) =>
    spreads.map((spread, column) => point[group * (columns + 1) + column] / spread),
  );
  const intercepts = range(groups).map((group) => point[group * (columns + 1) + columns]);
  return linearPartition({ weights, intercepts: withThreshold(intercepts, threshold), origin }, data);
}

/** A point holds each class's weights and then its intercept. Those of the classes before `first` stay 0. */
function penalisedLoss(
  { rows, columns, values }: Matrix,
  first: number,
  penalty: number,
  { labels, classes, pause }: SupervisedContext,
): SmoothFunction {
  const scores = new Float64Array(classes.length);
  const lossOfRow = (row: number, point: Float64Array, gradient: Float64Array): number => {
    let [highest, total] = [first > 0 ? 0 : -Infinity, 0];
    scores[0] = 0;
    for (let group = first; group < scores.length; group++) {
      const start = group * (columns + 1);
      let score = point[start + columns];
      for (let column = 0; column < columns; column++) score += point[start + column] * values[row * columns + column];
      scores[group] = score;
      highest = Math.max(highest, score);
    }
    for (let group = 0; group < scores.length; group++) total += Math.exp(scores[group] - highest);
    for (let group = first; group < scores.length; group++) {
      const start = group * (columns + 1);
      const excess = Math.exp(scores[group] - highest) / total - Number(group === labels[row]);
      for (let column = 0; column < columns; column++)
        gradient[start + column] += excess * values[row * columns + column];
      gradient[start + columns] += excess;
    }
    return Math.log(total) + highest - scores[labels[row]];
  };
  const rowsBetweenPauses = Math.ceil(CELLS_BETWEEN_PAUSES / (columns * classes.length));
  return async (point, gradient) => {
    let loss = 0;
    for (let at = 0; at < point.length; at++) {
      gradient[at] = at % (columns + 1) === columns ? 0 : penalty * point[at];
      loss += (gradient[at] * point[at]) / 2;
    }
    for (let row = 0; row < rows; row++) {
      loss += lossOfRow(row, point, gradient);
      if (row % rowsBetweenPauses === 0) await pause();
    }
    return loss;
  };
}
