import { checkSize, isList, plainNumber, type RecordsOf, type Table, type TableColumn } from "@varblind/core";
import { formatCount, plural, quote, VarblindError } from "@varblind/wording";
import { cellText, refuseAmbiguity } from "./cell-text.ts";
import { ColumnBuilder } from "./column-builder.ts";

/** Whatever the library accepts as data, as a table. `source` names it in messages, unless it is a table already. */
export function toTable(data: unknown, source = "The data"): Table {
  if (isTable(data)) return data;
  if (!Array.isArray(data)) {
    const forms = "an array of records, an array of rows of numbers, or a table from readTable or parseTable";
    throw new VarblindError("bad-data", `${source} must be ${forms}, not ${quote(data)}.`);
  }
  if (data.length === 0) throw new VarblindError("bad-data", `${source} has no rows.`);
  const isPositional = isList(data[0]);
  for (let index = 0; index < data.length; index++) {
    const row: unknown = data[index];
    const place = (): string => `${source}, row ${formatCount(index + 1)}`;
    if (typeof row !== "object" || row === null || isList(row) !== isPositional) {
      throw new VarblindError("bad-data", `${place()} is ${quote(row)}. Give all rows as records, or all as arrays.`);
    }
    if (isList(row) && row.length !== data[0].length) {
      const lengths = `${plural(row.length, "value")}, and row 1 has ${data[0].length}`;
      throw new VarblindError("bad-data", `${place()} has ${lengths}. Use null for a missing value.`);
    }
  }
  const keys: (string | number)[] = isPositional ? [...data[0].keys()] : keysOf(data, source);
  checkSize(source, data.length, keys.length);
  const columns = keys.map((key) => {
    const cell = (row: number): unknown => (Object.hasOwn(data[row], key) ? data[row][key] : undefined);
    return buildColumn(typeof key === "number" ? `V${key + 1}` : key, data.length, cell);
  });
  return { rows: data.length, columns, source, warnings: [] };
}

function keysOf(records: readonly object[], source: string): string[] {
  const keys = new Set<string>();
  for (const record of records) {
    for (const key of Object.keys(record)) keys.add(key);
    checkSize(source, records.length, keys.size);
  }
  return [...keys];
}

export function buildColumn(
  name: string,
  rows: number,
  cellAt: (row: number) => unknown,
  verbatim = false,
): TableColumn {
  const builder = new ColumnBuilder(rows, verbatim);
  for (let row = 0; row < rows; row++) {
    const cell = cellAt(row);
    if (typeof cell === "number") {
      if (Number.isFinite(cell)) builder.addNumber(cell);
      else builder.addText(String(cell), Infinity);
      continue;
    }
    const text = valueText(cell);
    const value = plainNumber(text);
    if (Number.isFinite(value)) builder.addNumber(value, text);
    else builder.addText(text);
  }
  return builder.finish(name);
}

/** A cell from a program, JSON or a workbook, as text. */
export function valueText(cell: unknown): string {
  if (cell === null || cell === undefined) return "";
  if (cell instanceof Date) return cell.toJSON()?.replace("T00:00:00.000Z", "") ?? "";
  if (typeof cell !== "object") return String(cell).trim();
  return Array.isArray(cell) ? "[…]" : "{…}";
}

/** A small table as records: numbers where the cells are numbers, and else text. */
export function toRecords(table: Table, textColumns: readonly string[] = []): Record<string, number | string>[] {
  const cell = (column: TableColumn, row: number): number | string => {
    if (textColumns.includes(column.name.toLowerCase())) return cellText(column, row);
    refuseAmbiguity(table, column);
    return Number.isFinite(column.numbers[row]) ? column.numbers[row] : cellText(column, row);
  };
  return Array.from({ length: table.rows }, (_, row) =>
    Object.fromEntries(table.columns.map((column) => [column.name, cell(column, row)])),
  );
}

function isTable(data: unknown): data is Table {
  const { columns, rows } = (data ?? {}) as Partial<Table>;
  return typeof rows === "number" && Array.isArray(columns) && columns.every((c) => c?.numbers?.length === rows);
}

export const recordsOf: RecordsOf = (data, source, textColumns) => toRecords(toTable(data, source), textColumns);
