import type { Table, TableColumn } from "../contracts/table.ts";
import { VarblindError } from "../errors.ts";
import { cellPlace, cellText, type MissingMarkers } from "./cells.ts";

/** For each row, the number of its value among `known`, to which new values are added. */
export function readSubjects(
  table: Table,
  column: TableColumn,
  markers: MissingMarkers,
  known: Map<string, number>,
): Float64Array {
  const isMissing = markers.inColumn(column);
  return column.numbers.map((value, row) => {
    if (isMissing(row)) {
      const remedy = "Fill it in: --fold-by needs a value in every row.";
      throw new VarblindError("missing-value", `${cellPlace(table, column, row)}: the value is missing.\n${remedy}`);
    }
    // Another file may spell 007 as 7.
    return numberOf(Number.isSafeInteger(value) ? String(value) : cellText(column, row).normalize("NFC"), known);
  });
}

function numberOf(text: string, known: Map<string, number>): number {
  if (!known.has(text)) known.set(text, known.size);
  return known.get(text) as number;
}
