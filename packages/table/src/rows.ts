import { countDistinct } from "@varblind/numeric";
import Papa from "papaparse";
import type { Cell } from "./column-reader.ts";
import { MAX_CELL_LENGTH, MAX_LINE_LENGTH, tooLong } from "./limits.ts";
import { badLine, type Reading } from "./options.ts";

export interface Row<Content extends Cell = Cell> {
  /** Where it starts, from 1. */
  readonly line: number;
  /** Where it ends, if a quoted cell may have a line break. */
  readonly lastLine?: number;
  readonly cells: readonly Content[];
  /** An empty row of a sheet stands for a whole run of them. */
  readonly copies?: number;
  /** For a table that is to be written out again: the cells as they were, where tidying changed them. */
  readonly originals?: readonly (string | undefined)[];
}

/** As a delimiter, any run of spaces and tabs; and runs of two or more, for tables whose cells hold single spaces. */
export const SPACES = " ";
export const WIDE_SPACES = "  ";

/** For a file of one column. It is the unit separator, which no ordinary text holds. */
export const NO_DELIMITER = "\x1f";

interface Split {
  readonly rows: Row<string>[];
  /** The text of a last row that is still inside its quotes, and the line on which the next rows start. */
  readonly rest: string;
  readonly nextLine: number;
  /** The line of the first row with a quote in the middle of a quoted cell. */
  readonly strayQuote?: number;
}

/** Splits whole lines into rows of trimmed cells. */
export function splitRows(block: string, delimiter: string, firstLine: number, verbatim = false): Split {
  if (delimiter === SPACES || delimiter === WIDE_SPACES) {
    const rows = block.split("\n").map((text, at) => ({ line: firstLine + at, cells: splitAligned(text, delimiter) }));
    return { rows, rest: "", nextLine: firstLine + rows.length };
  }
  // In a file of one column, pandas writes a gap as "". A second cell tells that from a blank line.
  if (delimiter === NO_DELIMITER && /^""$/m.test(block))
    return splitRows(block.replace(/^""$/gm, delimiter), delimiter, firstLine, verbatim);
  const parser = new Papa.Parser({ delimiter, newline: "\n" });
  const { data, errors, meta } = parser.parse(`${block}\n`, 0, true) as Papa.ParseResult<string[]>;
  const hasQuotes = block.includes('"');
  let nextLine = firstLine;
  const rows = data.map((cells) => {
    const line = nextLine++;
    const originals = verbatim
      ? cells.map((raw) => (tidy(raw) === raw || isWrapped(raw) ? undefined : raw))
      : undefined;
    for (let at = 0; at < cells.length; at++) {
      if (hasQuotes && cells[at].includes("\n")) nextLine += cells[at].split("\n").length - 1;
      cells[at] = tidy(cells[at]);
    }
    return { line, lastLine: nextLine - 1, cells, originals };
  });
  const strayQuote = errors.length > 0 ? (rows[errors[0].row ?? 0]?.line ?? nextLine) : undefined;
  const rest = hasQuotes && meta.cursor <= block.length ? `${block.slice(meta.cursor)}\n` : "";
  return { rows, rest, nextLine, strayQuote };
}

function splitAligned(text: string, delimiter: string): string[] {
  const cell = delimiter === SPACES ? /"(?:[^"]|"")*"(?=\s|$)|[^ \t]+/g : /[^ \t]+(?: [^ \t]+)*/g;
  return (text.match(cell) ?? [""]).map((match) =>
    (/^".*"$/.test(match) ? match.slice(1, -1).replaceAll('""', '"') : match).trim(),
  );
}

/** Takes off spaces, quotes that stood after a space, Excel's ="007", and the separators of another dialect. */
export function tidy(raw: string): string {
  const first = raw.charCodeAt(0);
  const last = raw.charCodeAt(raw.length - 1);
  if (first >= 45 && first <= 57 && last >= 48 && last <= 57) return raw;
  const cell = raw.trim();
  if (isWrapped(raw)) return cell.slice(cell.indexOf('"') + 1, -1).trim();
  return /^[,;]+$/.test(cell) ? "" : cell;
}

function isWrapped(raw: string): boolean {
  const first = raw.charCodeAt(0);
  return (first <= 32 || first === 61) && /^=?"[^"]*"$/.test(raw.trim());
}

/** Whole lines without a quote. Their numbers can be read in place, several times as fast as from cells of their own. */
export interface UnquotedLines {
  readonly text: string;
  readonly firstLine: number;
  readonly delimiter: string;
}

function isUnquoted(text: string, delimiter: string): boolean {
  return /^[,;\t|]$/.test(delimiter) && !text.includes('"');
}

function countLines(text: string): number {
  let lines = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) lines++;
  return lines;
}

/** All rows of the blocks, which start at `firstLine`, in batches. */
export async function* rowsOf(
  blocks: AsyncIterable<string>,
  delimiter: string,
  firstLine: number,
  reading: Reading,
): AsyncIterable<Row[] | UnquotedLines> {
  let split: Split = { rows: [], rest: "", nextLine: firstLine };
  for await (const block of blocks) {
    const text = split.rest + block;
    if (!reading.verbatim && isUnquoted(text, delimiter)) {
      yield { text, firstLine: split.nextLine, delimiter };
      split = { ...split, nextLine: split.nextLine + countLines(text) };
      continue;
    }
    split = splitRows(text, delimiter, split.nextLine, reading.verbatim);
    if (split.strayQuote !== undefined) {
      const remedy = 'Close the cell with a quote, and write a quote inside it twice ("").';
      throw badLine(reading, split.strayQuote, "a quoted cell is not closed before the next quote", remedy);
    }
    const overlong =
      text.length > MAX_CELL_LENGTH &&
      split.rows.find(({ cells }) => cells.some(({ length }) => length > MAX_CELL_LENGTH));
    if (overlong) throw tooLong(reading.name, overlong.line, "cell");
    yield split.rows;
    if (split.rest.length > MAX_LINE_LENGTH) break;
  }
  if (split.rest)
    throw badLine(reading, split.nextLine, "a quote is opened and never closed", "Close it, or remove it.");
}

/** The number of cells up to the last that is not empty. */
export function extentOf(cells: readonly Cell[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

export function countFilled(cells: readonly Cell[]): number {
  return cells.reduce<number>((count, cell) => count + Number(cell !== ""), 0);
}

/** The most frequent value; the largest of them in a tie. */
export function commonest(values: readonly number[]): number {
  return [...countDistinct(values)].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}
