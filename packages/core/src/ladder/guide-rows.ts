import {
  columnMeans,
  columnRanges,
  createMatrix,
  type Matrix,
  permutation,
  type Random,
  randomBelow,
  range,
} from "@varblind/numeric";
import type { RuleOnRows } from "../analysis/fit.ts";
import { fillGaps } from "../scoring/row-blinder.ts";

/**
 * Rows like the fitted ones, but more, and none that the rule or the blinder has seen. The rule's own answer is the
 * truth, so they need no labels, and they go on telling subsets apart when all the fitted rows are matched.
 *
 * Each is a fitted row, moved by a part of the difference between two others and drawn back towards the mean. That
 * keeps the means and the covariances (the smoothed bootstrap; Silverman 1986). Levels and gaps stay as they are,
 * and numbers within their column's range.
 */
export function drawGuideRows(fitted: RuleOnRows, count: number, perGroup: boolean, random: Random): Matrix {
  const data = fillGaps(fitted.data, fitted.fills);
  const { columns, values } = data;
  const means = columnMeans(data);
  const { lows, highs } = columnRanges(columns, [values]);
  // The fewer rows there are for each column, the further a new row lies from all of them.
  const bandwidth = Math.min(1, (columns / data.rows) ** 0.25);
  const [step, shrinkage] = [bandwidth / Math.SQRT2, 1 / Math.hypot(1, bandwidth)];
  const guide = createMatrix(count, columns);
  for (const [row, origin] of origins(fitted, count, perGroup, random).entries()) {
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
  return guide;
}

/** The fitted row that each guide row starts from: all in turn, or with `perGroup` equally many of each group. */
function origins({ groups }: RuleOnRows, count: number, perGroup: boolean, random: Random): number[] {
  const pools = new Map<number, number[]>();
  for (const row of permutation(random, groups.length)) {
    const pool = perGroup ? groups[row] : 0;
    const rows = pools.get(pool) ?? [];
    rows.push(row);
    pools.set(pool, rows);
  }
  const lists = [...pools.values()];
  return range(count).map((at) => {
    const rows = lists[at % lists.length];
    return rows[Math.floor(at / lists.length) % rows.length];
  });
}
