import { checkSize, type Table } from "@varblind/core";
import { valueText } from "@varblind/dataset";
import type { Cell } from "./column-reader.ts";
import { readColumns } from "./columns.ts";
import { readGrid } from "./grid.ts";
import { findLayout } from "./layout.ts";
import { MAX_CELL_LENGTH, tooLong } from "./limits.ts";
import type { NotationHints } from "./notation.ts";
import type { Reading } from "./options.ts";
import { countFilled, type Row } from "./rows.ts";

/** In a workbook or JSON, only numbers that were stored as text have a decimal mark to find. */
export const TYPED_HINTS: NotationHints = { likely: ".", doubtsPoint: false };

export function toCell(value: unknown, line: number, { name }: Reading): Cell {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  const text = value instanceof Date ? momentText(value) : valueText(value);
  if (text.length > MAX_CELL_LENGTH) throw tooLong(name, line, "cell");
  return text;
}

/** What `toCell` loses of a value, for a table that is to be written out again. */
export function originalOf(value: unknown): string | undefined {
  if (typeof value === "string") return value === value.trim() ? undefined : value;
  return typeof value === "object" && value !== null && !(value instanceof Date) ? JSON.stringify(value) : undefined;
}

/** A spreadsheet holds a time of day as a moment on its day 0, at the end of 1899. */
function momentText(date: Date): string {
  const [day, time = ""] = valueText(new Date(1000 * Math.round(date.getTime() / 1000)))
    .replace(".000Z", "")
    .split("T");
  return day < "1900" ? time || "00:00:00" : `${day} ${time}`.trim();
}

/** The rows of a sheet, or of a JSON array of arrays. Titles and the header are found as in a text file. */
export function readTypedRows(
  values: readonly (readonly unknown[])[],
  reading: Reading,
  showsPercent: (column: number) => boolean = () => false,
): Promise<Omit<Table, "warnings">> {
  checkSize(
    reading.name,
    values.length,
    values.reduce((widest, row) => Math.max(widest, row.length), 0),
  );
  const rows: Row[] = values
    .map((row, at) => ({
      line: at + 1,
      cells: Array.from(row, (value) => toCell(value, at + 1, reading)),
      originals: reading.verbatim ? row.map(originalOf) : undefined,
    }))
    .slice(reading.skip);
  const head = rows.filter(({ cells }) => countFilled(cells) > 0).slice(0, 120);
  const layout = findLayout(
    head.map(({ line, cells }) => ({ line, cells: cells.map(String) })),
    reading,
  );
  return readColumns(
    (newReader) => readGrid([rows], layout, { capacity: rows.length, newReader }, reading),
    { ...TYPED_HINTS, showsPercent },
    reading,
  );
}
