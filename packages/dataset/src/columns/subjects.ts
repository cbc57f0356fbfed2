import type { Table, TableColumn } from "@varblind/core";
import { numberDistinct } from "@varblind/numeric";
import { cellPlace, cellText } from "@varblind/table";
import { option, say, VarblindError } from "@varblind/wording";
import type { MissingMarkers } from "../missing-markers.ts";

/** For each row, the number of its value among `known`, to which new values are added. */
export function readSubjects(
  table: Table,
  column: TableColumn,
  markers: MissingMarkers,
  known: Map<unknown, number>,
): Float64Array {
  const isMissing = markers.inColumn(column);
  const keyOf = (row: number): unknown => {
    if (isMissing(row)) {
      const remedy = say`Fill it in: ${option("foldBy")} needs a value in every row.`;
      throw new VarblindError("missing-value", say`${cellPlace(table, column, row)}: the value is missing.\n${remedy}`);
    }
    // Another file may spell 007 as 7.
    return Number.isSafeInteger(column.numbers[row]) ? column.numbers[row] : cellText(column, row).normalize("NFC");
  };
  return Float64Array.from(numberDistinct(table.rows, keyOf, { numbers: known }).indices);
}
