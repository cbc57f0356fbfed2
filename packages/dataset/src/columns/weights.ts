import type { RuleOptions, Table, TableColumn } from "@varblind/core";
import { buildColumn, cellPlace } from "@varblind/table";
import { option, plural, quote, say, VarblindError, type Warning, warning } from "@varblind/wording";
import { columnNames } from "../loaded-data.ts";
import type { MissingMarkers } from "../missing-markers.ts";
import { readNumbers } from "./read-column.ts";

export function weightsColumn(table: Table, given: NonNullable<RuleOptions["rowWeights"]>): TableColumn {
  if (typeof given === "string") return table.columns[columnNames(table).get(given, option("rowWeights"))];
  if (given.length === table.rows) return buildColumn("weights", table.rows, (row) => given[row]);
  const counts = `${plural(given.length, "weight")} for ${plural(table.rows, "row")}`;
  throw new VarblindError(
    "bad-option",
    say`${option("rowWeights")} has ${counts}. Give one for each row, or a column's name.`,
  );
}

/** The weights of the rows at these `positions`. A row that is dropped anyway needs none. */
export function readWeights(
  table: Table,
  column: TableColumn,
  markers: MissingMarkers,
  positions: readonly number[],
): Float64Array {
  const all = readNumbers(table, column, markers);
  const bad = positions.find((row) => !(all[row] >= 0));
  if (bad !== undefined) {
    const problem = `${cellPlace(table, column, bad)}: the weight is ${Number.isNaN(all[bad]) ? "missing" : `${all[bad]}, which is negative`}.`;
    throw new VarblindError("bad-data", `${problem}\nMend it. A row that should not count takes the weight 0.`);
  }
  const weights = Float64Array.from(positions, (row) => all[row]);
  if (weights.length === 0 || weights.some(Boolean)) return weights;
  throw new VarblindError(
    "bad-data",
    say`${option("rowWeights")}: all of ${quote(column.name)} is 0, so no row counts. Name another column.`,
  );
}

/** For columns that look like weights. Where a file says that one is, its reader has told. */
export function unusedWeightsNote(columns: readonly TableColumn[]): Warning[] {
  const [first] = columns;
  if (!first || columns.some(({ holds }) => holds)) return [];
  const finding = `${quote(first.name)} looks like the rows' weights, but every row counts the same.`;
  return [warning("weights-unused", say`${finding} To use them, give ${option("rowWeights", first.name)}.`)];
}
