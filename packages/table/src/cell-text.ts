import type { Table, TableColumn } from "@varblind/core";
import { formatCount, option, quote, say, VarblindError } from "@varblind/wording";

export function cellText(column: TableColumn, row: number): string {
  const code = column.codes?.[row] ?? 0;
  return code === 0 ? String(column.numbers[row]) : column.texts[code - 1];
}

/** Where a cell is, for the start of a message: `survey.csv, line 14, column "age"`. */
export function cellPlace(table: Table, column: TableColumn, row: number): string {
  return `${table.source ?? "The data"}, ${rowPlace(table, row)}, column ${quote(column.name)}`;
}

export function rowPlace({ lines }: Table, row: number): string {
  return lines ? `line ${lines[row]}` : `row ${formatCount(row + 1)}`;
}

/** Only a column that is used as numbers has to be unambiguous. */
export function refuseAmbiguity(table: Table, column: TableColumn): void {
  if (!column.ambiguous) return;
  const { row, cell } = column.ambiguous;
  const problem = `${quote(cell)} may have a decimal mark or a thousands separator`;
  const remedy = say`Give the file\'s decimal mark: ${option("decimal", ".")} or ${option("decimal", ",")}.`;
  const message = say`${cellPlace(table, column, row)}: ${problem}, and the rest of the file does not tell.\n${remedy}`;
  throw new VarblindError("ambiguous-file", message);
}
