import { plural, quote, VarblindError } from "@varblind/core";
import { isHeader, isWord, numericColumns } from "./header.ts";
import { isNumber } from "./numbers.ts";
import { badFile, type Reading } from "./options.ts";
import { commonest, countFilled, extentOf, type Row } from "./rows.ts";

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

/** Finds the header among the first rows, past any titles and comments. `recut` splits a comment's text anew. */
export function findLayout(head: readonly Row<string>[], reading: Reading, recut?: (line: number) => string[]): Layout {
  const rows = head.filter(({ cells }) => countFilled(cells) > 0);
  if (rows.length === 0) throw badFile(reading, undefined, "is empty", "Give a table with a row for each case.");
  const lower = rows.slice(rows.length >> 1);
  const width = commonest(lower.map(({ cells }) => cells.length));
  const bodyAfter = (at: number): (readonly string[])[] =>
    rows.slice(at + 1, at + 1 + Math.min(BODY_ROWS, Math.ceil(BODY_CELLS / width))).map(({ cells }) => cells);
  const start = reading.skip === undefined ? countTitles(rows, lower, width) : 0;
  const body = bodyAfter(start);
  const { line, cells } = rows[start];

  const hasRowNames = reading.header !== false && isOneShort(cells, body, width);
  const first = hasRowNames ? ["", ...cells] : cells;
  const hasHeader = reading.header ?? (hasRowNames || isHeader(first, body));
  if (hasHeader === undefined) {
    const problem = `${reading.name}, line ${line}: these numbers may be the columns' names, or the first row of data.`;
    throw new VarblindError("ambiguous-file", `${problem}\nSay which, with --header or --no-header.`);
  }
  // NumPy writes its header as a comment.
  const comment =
    !hasHeader &&
    reading.header === undefined &&
    rows[start - 1]?.cells[0].startsWith("#") &&
    recut?.(rows[start - 1].line);
  const names = hasHeader ? first : comment && comment.length === width ? comment : undefined;
  const titles = start - Number(!hasHeader && names !== undefined);
  if (titles > 0) {
    const finding = `Passed over ${plural(titles, "line")} above the table, from ${quote(rows[0].cells.find(Boolean))} on.`;
    reading.warn("lines-skipped", `${finding} If that is wrong, give --skip.`);
  }
  if (!names) {
    if (reading.header === undefined) {
      reading.warn(
        "no-header",
        `Line ${line} looks like data, so the columns are named V1, V2 and so on. If it names them, give --header.`,
      );
    }
    const leastCells = Math.min(width, Math.max(...[cells, ...body].map(extentOf)));
    return { names: new Array(width).fill(""), hasHeader: false, leastCells, firstLine: line };
  }
  if (hasRowNames)
    reading.warn(
      "row-names",
      "The header is one name short, so the first column is taken for row names, as R writes them.",
    );
  const hasSecondHeader =
    hasHeader && reading.header === undefined && holdsUnits(body[0], bodyAfter(start + 1), reading);
  if (hasSecondHeader) {
    const finding = `Passed over line ${rows[start + 1].line}, which has text, such as units, in place of all numbers.`;
    reading.warn("lines-skipped", `${finding} If that is the header, give --skip ${rows[start + 1].line - 1}.`);
  }
  return {
    names: names.map((name) => name.replace(/\s*\n\s*/g, " ")),
    hasHeader: true,
    leastCells: extentOf(names),
    firstLine: hasHeader ? rows[start + Number(hasSecondHeader)].line + 1 : line,
  };
}

/** Rows at the top that are comments, or hold too little to be the header or data. */
function countTitles(rows: readonly Row<string>[], lower: readonly Row<string>[], width: number): number {
  const usual = commonest(lower.map(({ cells }) => countFilled(cells)));
  const body = lower.slice(0, BODY_ROWS).map(({ cells }) => cells);
  const numeric = numericColumns(body.slice(0, Math.ceil(BODY_CELLS / width)), width);
  const namesColumns = (cells: readonly string[]): boolean =>
    numeric.length > 0 && 2 * numeric.filter((column) => isWord(cells[column])).length > numeric.length;
  const isTitle = ({ cells }: Row<string>, at: number): boolean => {
    const next = rows[at + 1]?.cells;
    if (!next) return false;
    const filled = countFilled(cells);
    if (/^(#\s|##|\/\/)/.test(cells[0]) || (cells[0] === "#" && cells.length !== width)) {
      // "# of rooms" is a name.
      return !/^# of /.test(cells[0]) || cells.length !== width;
    }
    if (namesColumns(next) && (countFilled(next) > filled || cells[0].startsWith("#"))) return true;
    if (cells[0].startsWith("#") && cells.length !== width) return true;
    // Too few names above rows of data is an error to report. It is a title only if a header follows, or it is one cell.
    const isFollowed = rows
      .slice(at + 1, at + 100)
      .some(
        (row) => countFilled(row.cells) > filled && (namesColumns(row.cells) || isHeader(row.cells, body) === true),
      );
    const isLone = filled === 1 && usual > 2 && cells.some(isWord);
    return isLone || (isFollowed && (2 * filled <= usual || cells.length < width - 1));
  };
  return Math.max(
    0,
    rows.findIndex((row, at) => !isTitle(row, at)),
  );
}

/** R writes no name above its row names, which are all different and never fractions. */
function isOneShort(header: readonly string[], body: readonly (readonly string[])[], width: number): boolean {
  if (header.length !== width - 1 || !body.some((cells) => cells[width - 1])) return false;
  const rowNames = body.map(([cell]) => cell);
  const isDistinct = new Set(rowNames).size === rowNames.length;
  return (
    isDistinct && !rowNames.some((cell) => /^-?\d*[.,]\d+$/.test(cell)) && isHeader(["", ...header], body) === true
  );
}

/** A row with no number in any column of numbers, and with more than gaps in most. */
function holdsUnits(
  cells: readonly string[] | undefined,
  body: readonly (readonly string[])[],
  { na = [] }: Reading,
): boolean {
  if (!cells || body.length < 3) return false;
  const above = numericColumns(body, cells.length).map((column) => cells[column]);
  const texts = above.filter((cell) => (isWord(cell) || /^-+$/.test(cell)) && !na.includes(cell));
  return texts.length >= 2 && texts.length > above.length / 2 && !above.some(isNumber);
}
