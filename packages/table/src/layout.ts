import { plural, quote, VarblindError } from "@varblind/core";
import { type Cells, isHeader, isWord, numericColumns } from "./header.ts";
import { isNumber } from "./numbers.ts";
import { badFile, type Reading } from "./options.ts";
import { commonest, countFilled, extentOf, type Row } from "./rows.ts";
import { countTitles } from "./titles.ts";

/** Where the table is in its file. */
export interface Layout {
  /** One for each column; "" where there is none. */
  readonly names: readonly string[];
  readonly hasHeader: boolean;
  /** A row with fewer cells is short. Beyond them there may be only trailing separators. */
  readonly leastCells: number;
  readonly firstLine: number;
}

/** How many rows, and how many cells of them, are compared with a possible header. */
const BODY_ROWS = 60;
const BODY_CELLS = 200_000;

const NOTES = {
  rowNames: "The header is one name short, so the first column is taken for row names, as R writes them.",
  noHeader: "looks like data, so the columns are named V1, V2 and so on. If it names them, give --header.",
  units: "which has text, such as units, in place of all numbers. If that is the header, give --skip",
};

/** Finds the header among the first rows, past any titles and comments. `recut` splits a comment's text anew. */
export function findLayout(head: readonly Row<string>[], reading: Reading, recut?: (line: number) => string[]): Layout {
  const rows = head.filter(({ cells }) => countFilled(cells) > 0);
  if (rows.length === 0) throw badFile(reading, undefined, "is empty", "Give a table with a row for each case.");
  const grid = rows.map(({ cells }) => cells);
  const middle = rows.length >> 1;
  const width = commonest(grid.slice(middle).map(({ length }) => length));
  const bodyFrom = (at: number): Cells[] => grid.slice(at, at + Math.min(BODY_ROWS, Math.ceil(BODY_CELLS / width)));
  const start = reading.skip === undefined ? countTitles(grid, bodyFrom(middle), width) : 0;
  const { line, cells } = rows[start];
  const body = bodyFrom(start + 1);
  const isDetecting = reading.header === undefined;

  const header = headerIn(rows[start], body, width, reading);
  // NumPy writes its header as a comment.
  const comment =
    !header && isDetecting && grid[start - 1]?.[0].startsWith("#") ? recut?.(rows[start - 1].line) : undefined;
  const names = header ?? (comment?.length === width ? comment : undefined);
  const titles = start - Number(names !== header);
  if (titles > 0) {
    const finding = `Passed over ${plural(titles, "line")} above the table, from ${quote(grid[0].find(Boolean))} on.`;
    reading.warn("lines-skipped", `${finding} If that is wrong, give --skip.`);
  }
  if (!names) {
    if (isDetecting) reading.warn("no-header", `Line ${line} ${NOTES.noHeader}`);
    const leastCells = Math.min(width, Math.max(...[cells, ...body].map(extentOf)));
    return { names: new Array(width).fill(""), hasHeader: false, leastCells, firstLine: line };
  }
  const units =
    header && isDetecting && holdsUnits(body[0], bodyFrom(start + 2), reading) ? rows[start + 1].line : undefined;
  if (units) reading.warn("lines-skipped", `Passed over line ${units}, ${NOTES.units} ${units - 1}.`);
  return {
    names: names.map((name) => name.replace(/\s*\n\s*/g, " ")),
    hasHeader: true,
    leastCells: extentOf(names),
    firstLine: header ? (units ?? line) + 1 : line,
  };
}

/** The columns' names, if the row holds them. */
function headerIn(
  { line, cells }: Row<string>,
  body: readonly Cells[],
  width: number,
  reading: Reading,
): Cells | undefined {
  if (reading.header !== false && isOneShort(cells, body, width)) {
    reading.warn("row-names", NOTES.rowNames);
    return ["", ...cells];
  }
  const hasHeader = reading.header ?? isHeader(cells, body);
  if (hasHeader !== undefined) return hasHeader ? cells : undefined;
  const problem = `${reading.name}, line ${line}: these numbers may be the columns' names, or the first row of data.`;
  throw new VarblindError("ambiguous-file", `${problem}\nSay which, with --header or --no-header.`);
}

/** R writes no name above its row names, which are all different and never fractions. */
function isOneShort(header: Cells, body: readonly Cells[], width: number): boolean {
  if (header.length !== width - 1 || !body.some((cells) => cells[width - 1])) return false;
  const rowNames = body.map(([cell]) => cell);
  const isDistinct = new Set(rowNames).size === rowNames.length;
  return (
    isDistinct && !rowNames.some((cell) => /^-?\d*[.,]\d+$/.test(cell)) && isHeader(["", ...header], body) === true
  );
}

/** A row with no number in any column of numbers, and with more than gaps in most. */
function holdsUnits(cells: Cells | undefined, body: readonly Cells[], { na = [] }: Reading): boolean {
  if (!cells || body.length < 3) return false;
  const above = numericColumns(body, cells.length).map((column) => cells[column]);
  const texts = above.filter((cell) => (isWord(cell) || /^-+$/.test(cell)) && !na.includes(cell));
  return texts.length >= 2 && texts.length > above.length / 2 && !above.some(isNumber);
}
