import { option, plural, quote, say, VarblindError } from "@varblind/wording";
import { annotationsOf, isAnnotation } from "./annotations.ts";
import type { Heading } from "./columns.ts";
import { type Cells, isHeader } from "./header.ts";
import { badFile, type Reading } from "./options.ts";
import { commonest, countFilled, extentOf, type Row } from "./rows.ts";
import { countSubheaders } from "./subheaders.ts";
import { countTitles } from "./titles.ts";
import { joinHeaders, namesByAxis } from "./two-line-header.ts";

/** Where the table is in its file. */
export interface Layout {
  /** One for each column; "" where there is none. */
  readonly names: readonly string[];
  readonly headings?: readonly Heading[];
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
  noHeader: say`looks like data, so the columns are named V1, V2 and so on. If it names them, give ${option("header")}.`,
};

/** Finds the header among the first rows, past any titles and comments. `recut` splits a comment's text anew. */
export function findLayout(head: readonly Row<string>[], reading: Reading, recut?: (line: number) => string[]): Layout {
  const rows = head.filter(({ cells }) => countFilled(cells) > 0);
  if (rows.length === 0 && reading.skip) {
    throw new VarblindError(
      "bad-file",
      say`${option("skip")} passes over all of ${reading.name}.\nGive a smaller number than ${reading.skip}.`,
    );
  }
  if (rows.length === 0) throw badFile(reading, "is empty", "Give a table with a row for each case.");
  const grid = rows.map(({ cells }) => cells);
  if (reading.skip === undefined && isOrange(grid)) {
    throw badFile(
      reading,
      "is an Orange file, with types and roles under its header",
      "Remove its second and third line, or save it as plain CSV.",
    );
  }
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
  const above =
    header && start > 0 && lineAfter(rows[start - 1]) === line
      ? joinHeaders(grid[start - 1], header, false)
      : undefined;
  const annotated = header && !above ? rows.slice(0, start).filter((row) => isAnnotation(row.cells, width)) : [];
  const annotations = annotationsOf(annotated.map((row) => row.cells));
  if (annotated.length > 0) {
    const finding = `Passed over ${plural(annotated.length, "marked line")} with a value for each column.`;
    reading.warn(
      "lines-skipped",
      say`${finding} If line ${annotated[0].line} is the header, give ${option("skip", annotated[0].line - 1)}.`,
    );
  }
  const titles = start - Number(names !== header) - Number(above !== undefined) - annotated.length;
  if (titles > 0) {
    const finding = `Passed over ${plural(titles, "line")} above the table, from ${quote(grid[0].find(Boolean))} on.`;
    reading.warn("lines-skipped", say`${finding} If that is wrong, give ${option("skip")}.`);
  }
  if (!names) {
    if (isDetecting) reading.warn("no-header", say`Line ${line} ${NOTES.noHeader}`);
    const leastCells = Math.min(width, Math.max(...[cells, ...body].map(extentOf)));
    return { names: new Array(width).fill(""), hasHeader: false, leastCells, firstLine: line };
  }
  if (!header)
    reading.warn("header-in-comment", `Took the columns' names from the comment on line ${rows[start - 1].line}.`);
  const byAxis = header && body.length > 4 ? namesByAxis(header, rows[start + 1], body.slice(1), reading) : undefined;
  const subheaders = byAxis
    ? 1
    : header
      ? countSubheaders(rows.slice(start, start + 4), bodyFrom(start + 1), reading)
      : 0;
  const joined = above ?? byAxis ?? (subheaders > 0 ? joinHeaders(names, grid[start + 1], true) : undefined);
  if (above) reading.warn("two-line-header", `Lines ${rows[start - 1].line} and ${line} name the columns together.`);
  const below = grid.slice(start + 1, start + 1 + subheaders);
  const wordings = below[0]?.filter((cell) => cell.includes(" ")) ?? [];
  // Units and classes repeat, and a questionnaire's wording does not.
  const isWording = !joined && 2 * new Set(wordings).size > names.length;
  const inOneLine = (name: string): string => name.replace(/\s*\n\s*/g, " ");
  const written = names.map((name, at) => (names === cells && rows[start].originals?.[at]) || name);
  return {
    names: (joined?.map(({ name }) => name) ?? names).map(inOneLine),
    headings: names.map((_, at) => ({
      ...(joined && { aliases: joined[at].aliases.map(inOneLine) }),
      ...(!joined && names[at] && written[at] !== inOneLine(names[at]) && { header: written[at] }),
      ...(annotated.length > 0 && at > 0 && { annotations: annotations(at) }),
      ...(subheaders > 0 && { subheaders: below.map((cells) => cells[at] ?? "") }),
      ...(isWording && below[0][at] && below[0][at] !== names[at] && { description: inOneLine(below[0][at]) }),
    })),
    hasHeader: true,
    leastCells: extentOf(names),
    firstLine: header ? lineAfter(rows[start + subheaders]) : line,
  };
}

function lineAfter({ line, lastLine = line }: Row): number {
  return lastLine + 1;
}

function isOrange([, types = [], roles = []]: readonly Cells[]): boolean {
  const isType = (cell: string): boolean => /^(continuous|discrete|string|time|[cdst])$/.test(cell);
  return (
    2 * types.filter(isType).length > types.length &&
    (roles.some((cell) => /^(class|meta|ignore)$/.test(cell)) || types.includes("continuous"))
  );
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
  const expected = new Set(reading.expected);
  const isExpected = 2 * new Set(cells.filter((cell) => expected.has(cell))).size > Math.min(expected.size, width);
  const hasHeader = reading.header ?? (isExpected || isHeader(cells, body));
  if (hasHeader !== undefined) return hasHeader ? cells : undefined;
  const problem = `${reading.name}, line ${line}: these numbers may be the columns' names, or the first row of data.`;
  throw new VarblindError(
    "ambiguous-file",
    say`${problem}\nSay which, with ${option("header")} or ${option("header", false)}.`,
  );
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
