import {
  type Dataset,
  type Feature,
  type MissingPolicy,
  type Table,
  type TableColumn,
  takeDatasetRows,
} from "@varblind/core";
import { range } from "@varblind/numeric";
import { cellPlace } from "@varblind/table";
import {
  formatCount,
  listSome,
  option,
  plural,
  quote,
  say,
  VarblindError,
  type Warning,
  type WarningCode,
  warning,
} from "@varblind/wording";
import type { LoadedData } from "../loaded-data.ts";

/** Applies the policy for missing values. `columns` are the table's columns behind the features. */
export function usableRows(
  table: Table,
  columns: readonly TableColumn[],
  all: Dataset,
  policy: MissingPolicy,
): Pick<LoadedData, "dataset" | "positions" | "warnings"> {
  const gaps = new Int32Array(all.rows);
  const filledFeatures = ({ features }: Dataset): Feature[] => features.filter(({ keepsGaps }) => !keepsGaps);
  for (const { values } of filledFeatures(all)) {
    for (let row = 0; row < all.rows; row++) if (Number.isNaN(values[row])) gaps[row]++;
  }
  const warnings: Warning[] = [];
  let positions = range(all.rows);
  const drop = (code: WarningCode, why: string, isDropped: (row: number) => boolean): void => {
    const before = positions.length;
    positions = positions.filter((row) => !isDropped(row));
    const dropped = before - positions.length;
    if (dropped > 0) warnings.push({ code, message: `Dropped ${plural(dropped, "row")} ${why}.` });
  };
  drop("rows-without-label", "without a label", (row) => Number.isNaN(all.labels?.values[row]));
  drop("rows-without-values", "without a value in any variable", (row) => gaps[row] === all.features.length);
  if (policy === "drop") drop("rows-dropped", "with missing values", (row) => gaps[row] > 0);

  const firstGap = positions.find((row) => gaps[row] > 0);
  if (firstGap !== undefined && policy === "error") {
    const column = columns[all.features.findIndex(({ values }) => Number.isNaN(values[firstGap]))];
    throw missingValueError(table, column, firstGap);
  }
  const dataset = positions.length === all.rows ? all : takeDatasetRows(all, positions);
  if (firstGap !== undefined)
    warnings.push(imputationWarning(filledFeatures(dataset)), ...constantWarning(filledFeatures(dataset)));
  return { dataset, positions, warnings };
}

export function missingValueError(table: Table, column: TableColumn, row: number): VarblindError {
  const remedy = say`Fill it in, or use ${option("missing", "impute")} or ${option("missing", "drop")}.`;
  return new VarblindError("missing-value", say`${cellPlace(table, column, row)}: the value is missing.\n${remedy}`);
}

function imputationWarning(features: readonly Feature[]): Warning {
  const gaps = features
    .map(({ name, values }) => ({ name, count: values.filter(Number.isNaN).length }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count);
  const total = gaps.reduce((cells, { count }) => cells + count, 0);
  const where = listSome(gaps.map(({ name, count }) => `${formatCount(count)} in ${quote(name)}`));
  const how = features.some(({ levels }) => levels) ? "median or most frequent level" : "median";
  return warning("imputed", `Filled in ${plural(total, "missing value")} with the column's ${how}: ${where}.`);
}

function constantWarning(features: readonly Feature[]): Warning[] {
  const constant = features.filter(({ values }) => {
    const first = values.find((value) => !Number.isNaN(value));
    return values.includes(Number.NaN) && values.every((value) => value === first || Number.isNaN(value));
  });
  const finding = `With the gaps filled in, all rows are the same in ${listSome(constant.map(({ name }) => quote(name)))}.`;
  return constant.length > 0
    ? [warning("imputed-constant", `${finding} If a gap means something there, such as "no", write that in.`)]
    : [];
}
