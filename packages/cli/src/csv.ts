import { plainNumber, type Table } from "@varblind/core";
import { cellText } from "@varblind/dataset";
import Papa from "papaparse";

const CELLS_PER_PIECE = 50_000;

/** The table with one column added, in pieces. Semicolons stay, since decimal commas come with them. */
export function* csvOf({ rows, columns, delimiter }: Table, name: string, added: readonly string[]): Iterable<string> {
  const format = { delimiter: delimiter === ";" ? ";" : ",", newline: "\n" };
  const lines = (cells: string[][]): string => `${Papa.unparse(cells, format)}\n`;
  yield lines([[...columns.map((column) => (column.unnamed ? "" : column.name)), name].map(inert)]);
  const step = Math.ceil(CELLS_PER_PIECE / columns.length);
  for (let start = 0; start < rows; start += step) {
    const piece: string[][] = [];
    for (let row = start; row < Math.min(rows, start + step); row++) {
      const cells = columns.map((column) => {
        const text = column.originals?.get(row) ?? cellText(column, row);
        return Number.isFinite(column.numbers[row]) ? text : inert(text);
      });
      piece.push([...cells, inert(added[row])]);
    }
    yield lines(piece);
  }
}

/** An apostrophe keeps a spreadsheet from running text as a formula. Numbers such as -1 need none. */
function inert(text: string): string {
  return /^ *[=+\-@\t\r]./s.test(text) && Number.isNaN(plainNumber(text.trim())) ? `'${text}` : text;
}
