import { type Counting, fillGaps, type RuleOnRows } from "@varblind/core";
import {
  columnMeans,
  columnRanges,
  createMatrix,
  groupBy,
  type Matrix,
  permutation,
  type Random,
  randomBelow,
  range,
} from "@varblind/numeric";

/**
 * Rows like the fitted ones, but more, and none that the rule or the blinder has seen. The rule's own answer is the
 * truth, so they need no labels, and they go on telling subsets apart when all the fitted rows are matched.
 *
 * Each is a fitted row, moved by a part of the difference between two others and drawn back towards the mean. That
 * keeps the means and the covariances (the smoothed bootstrap; Silverman 1986). Levels and gaps stay as they are,
 * and numbers within their column's range.
 */
export function drawGuideRows(fitted: RuleOnRows, count: number, random: Random): { rows: Matrix; origins: number[] } {
  const data = fillGaps(fitted.data, fitted.fills);
  const { columns, values } = data;
  const means = columnMeans(data);
  const { lows, highs } = columnRanges(columns, [values]);
  // The fewer rows there are for each column, the further a new row lies from all of them.
  const bandwidth = Math.min(1, (columns / data.rows) ** 0.25);
  const [step, shrinkage] = [bandwidth / Math.SQRT2, 1 / Math.hypot(1, bandwidth)];
  const guide = createMatrix(count, columns);
  const origins = takeInTurn(permutation(random, data.rows), count, fitted.counting);
  for (const [row, origin] of origins.entries()) {
    const [from, to] = [randomBelow(random, data.rows), randomBelow(random, data.rows)];
    for (let column = 0; column < columns; column++) {
      const own = fitted.data.values[origin * columns + column];
      const moved = own + step * (values[to * columns + column] - values[from * columns + column]);
      const drawn = means[column] + shrinkage * (moved - means[column]);
      guide.values[row * columns + column] =
        fitted.columns[column].indicator || Number.isNaN(own)
          ? own
          : Math.min(highs[column], Math.max(lows[column], drawn));
    }
  }
  return { rows: guide, origins };
}

/** So many of the `rows`, over and over if they are fewer. Equally many are of each pool. */
export function takeInTurn(rows: readonly number[], count: number, counting: Counting): number[] {
  const lists = [...groupBy(rows, (row) => counting.pools[row]).values()];
  return range(count).map((at) => {
    const own = lists[at % lists.length];
    return own[Math.floor(at / lists.length) % own.length];
  });
}
