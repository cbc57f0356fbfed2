import {
  columnMedians,
  columnOf,
  dot,
  fromRows,
  groupMeans,
  linearPartition,
  listSome,
  type Matrix,
  mapColumns,
  option,
  type PartitionRule,
  partOption,
  plural,
  quote,
  range,
  rowOf,
  type SupervisedContext,
  sampleVariance,
  say,
  withThreshold,
} from "@varblind/plugin";
import { type Decompose, precisionOf } from "./precision.ts";

/** A column without variance inside the classes is given this share of its overall spread, so that it decides. */
const NOMINAL_SPREAD = 0.01;

export function ldaRule(shrinkage: number, threshold: number | undefined, decompose: Decompose): PartitionRule {
  return {
    async fit(data, context: SupervisedContext) {
      const { labels, classes } = context;
      const { columns } = data;
      const { means, sizes } = groupMeans(data, labels, classes.length);
      const origin = columnMedians(data);
      const freedom = Math.max(1, data.rows - classes.length);
      const residual = (value: number, row: number, column: number): number =>
        value - means.values[labels[row] * columns + column];
      const firstRows = classes.map((_, label) => labels.indexOf(label));
      const spreads = mapColumns(data, (values, column) => {
        if (values.every((value, row) => value === values[firstRows[labels[row]]])) return 0;
        return Math.sqrt(values.reduce((total, value, row) => total + residual(value, row, column) ** 2, 0) / freedom);
      });
      const standardise = (value: number, column: number): number =>
        spreads[column] > 0 ? value / spreads[column] : 0;
      const z = data.values.map((value, at) => {
        const column = at % columns;
        return standardise(residual(value, (at - column) / columns, column), column) / Math.sqrt(freedom);
      });
      const precision = await precisionOf({ ...data, values: z }, shrinkage, decompose, context.pause);
      const decisive = decisiveColumns(data, spreads, context);
      if (shrinkage === 0 && spreads.filter((spread) => spread > 0).length > freedom) {
        const finding = `With ${plural(columns, "column")} and only ${plural(data.rows, "row")}, lda has to drop some directions`;
        context.warn(
          "more-columns-than-rows",
          say`${finding}, and may classify poorly. ${partOption("rule", "shrinkage", 0.1, "lda")} keeps them all.`,
        );
      }

      const offsets = classes.map((_, label) => rowOf(means, label).map((mean, column) => mean - origin[column]));
      const weights = offsets.map((offset) => {
        const row = precision(offset.map(standardise)).map(standardise);
        for (const { column, variance } of decisive) row[column] = offset[column] / variance;
        return row;
      });
      const intercepts = weights.map((row, label) => Math.log(sizes[label] / data.rows) - dot(row, offsets[label]) / 2);
      return linearPartition(
        { weights: fromRows(weights), intercepts: withThreshold(intercepts, threshold), origin },
        data,
      );
    },
  };
}

/** The columns that differ between the classes and not within any. Dropping them would drop the best evidence. */
function decisiveColumns(
  data: Matrix,
  spreads: Float64Array,
  context: SupervisedContext,
): { column: number; variance: number }[] {
  const decisive = range(data.columns)
    .filter((column) => spreads[column] === 0)
    .map((column) => ({ column, variance: NOMINAL_SPREAD ** 2 * sampleVariance(columnOf(data, column)) }))
    .filter(({ variance }) => variance > 0);
  if (decisive.length > 0) {
    const names = listSome(decisive.map(({ column }) => quote(context.columns[column].name)));
    const finding = `There is no variance inside any class in ${names}, so lda lets that decide.`;
    context.warn(
      "no-variance-within",
      say`${finding} If it only restates the label, leave it out with ${option("exclude")}.`,
    );
  }
  return decisive;
}
