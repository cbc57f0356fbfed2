import { inertText, type Table } from "@varblind/core";
import Papa from "papaparse";
import { cellText } from "./cell-text.ts";

const CELLS_PER_PIECE = 50_000;

/** The table with one column added, in pieces. Semicolons stay, since decimal commas come with them. */
export function* csvOf(table: Table, name: string, added: readonly string[]): Iterable<string> {
  const { rows, columns, delimiter, hasByteOrderMark } = table;
  if (hasByteOrderMark) yield "\ufeff";
  const format = { delimiter: delimiter === ";" ? ";" : ",", newline: "\n" };
  const lines = (cells: string[][]): string => `${Papa.unparse(cells, format)}\n`;
  yield lines([
    [...columns.map((column) => (column.unnamed ? "" : (column.header ?? column.name))), name].map(inertText),
  ]);
  const step = Math.ceil(CELLS_PER_PIECE / columns.length);
  for (let start = 0; start < rows; start += step) {
    const piece: string[][] = [];
    for (let row = start; row < Math.min(rows, start + step); row++) {
      const cells = columns.map((column) => {
        const text = column.originals?.get(row) ?? cellText(column, row);
        return Number.isFinite(column.numbers[row]) ? text : inertText(text);
      });
      piece.push([...cells, inertText(added[row])]);
    }
    yield lines(piece);
  }
}
