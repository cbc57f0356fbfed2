import { checkSize, type Table } from "@varblind/core";
import type { Cell } from "./column-reader.ts";
import { readColumns } from "./columns.ts";
import { readGrid } from "./grid.ts";
import { findLayout } from "./layout.ts";
import { MAX_CELL_LENGTH, tooLong } from "./limits.ts";
import type { NotationHints } from "./notation.ts";
import type { Reading } from "./options.ts";
import { valueText } from "./records.ts";
import { countFilled, type Row } from "./rows.ts";
import { momentText } from "./time-text.ts";

/** In a workbook or JSON, only numbers that were stored as text have a decimal mark to find. */
export const TYPED_HINTS: NotationHints = { likely: ".", doubtsPoint: false };

export function toCell(value: unknown, line: number, { name }: Reading): Cell {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  const text = value instanceof Date ? momentText(value.getTime() / 1000) : valueText(value);
  if (text.length > MAX_CELL_LENGTH) throw tooLong(name, line, "cell");
  return text;
}

/** What `toCell` loses of a value, for a table that is to be written out again. */
export function originalOf(value: unknown): string | undefined {
  if (typeof value === "string") return value === value.trim() ? undefined : value;
  return typeof value === "object" && value !== null && !(value instanceof Date) ? JSON.stringify(value) : undefined;
}

/** The header is among so many rows. */
const HEAD_ROWS = 120;

/** A row of a sheet, or of a JSON array of arrays. */
export interface TypedRow extends Pick<Row, "line" | "copies"> {
  readonly values: readonly unknown[];
}

/** What a sheet knows beyond its cells. */
interface SheetHints extends Pick<NotationHints, "showsPercent"> {
  /** Completes the rows from the line on which the data starts. */
  fillMerged?(rows: readonly Row[], firstLine: number): readonly Row[];
}

/** Titles and the header are found as in a text file. */
export function readTypedRows(
  given: readonly TypedRow[],
  reading: Reading,
  { showsPercent, fillMerged }: SheetHints = {},
): Promise<Omit<Table, "warnings">> {
  checkSize(
    reading.name,
    given.length,
    given.reduce((widest, { values }) => Math.max(widest, values.length), 0),
  );
  const rows: Row[] = given
    .filter(({ line }) => line > (reading.skip ?? 0))
    .map(({ line, copies, values }, at) => ({
      line,
      copies,
      cells: Array.from(values, (value) => toCell(value, line, reading)),
      originals: reading.verbatim || at < HEAD_ROWS ? values.map(originalOf) : undefined,
    }));
  const head = rows.filter(({ cells }) => countFilled(cells) > 0).slice(0, HEAD_ROWS);
  const layout = findLayout(
    head.map((row) => ({ ...row, cells: row.cells.map(String) })),
    reading,
  );
  const whole = fillMerged?.(rows, layout.firstLine) ?? rows;
  return readColumns(
    (newReader) => readGrid([whole], layout, { capacity: rows.length, newReader }, reading),
    { ...TYPED_HINTS, showsPercent },
    reading,
  );
}
