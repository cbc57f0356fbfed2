import { isBlank } from "./column-reader.ts";
import { isNumber, type Mark } from "./numbers.ts";
import { commonest, countFilled, NO_DELIMITER, SPACES, splitRows, WIDE_SPACES } from "./rows.ts";

/** With how readily each is believed. Spaces also stand between words, and before quotes after a delimiter. */
const CANDIDATES: readonly [delimiter: string, weight: number][] = [
  ["\t", 1],
  [";", 1],
  ["|", 1],
  [",", 0.99],
  [", ", 0.9],
  ["; ", 0.9],
  [SPACES, 0.6],
  [WIDE_SPACES, 0.61],
];

/** The delimiter under which the first lines have the most even widths and the most cells that are numbers. */
export function detectDelimiter(lines: readonly string[], decimal?: Mark): string {
  const filled = lines.filter((line) => line.trim() !== "");
  const uncommented = filled.filter((line) => !line.startsWith("#"));
  const sample = uncommented.length > 1 ? uncommented : filled;
  if (isLoneColumn(sample, decimal)) return NO_DELIMITER;

  let best = { delimiter: NO_DELIMITER, score: 0 };
  for (const [delimiter, weight] of CANDIDATES) {
    // Where the comma is the decimal mark, it can separate only cells that are quoted.
    const isTaken = decimal === "," && delimiter.startsWith(",") && !sample.some((line) => line.includes('"'));
    const score = (isTaken ? 0.1 : weight) * plausibility(sample, delimiter);
    if (score > best.score) best = { delimiter, score };
  }
  return best.delimiter;
}

/** A name above cells such as 1,5, which must not be split. */
function isLoneColumn(lines: readonly string[], decimal?: Mark): boolean {
  const isCell = (line: string): boolean => isBlank(line) || line === '""' || (isNumber(line) && !line.includes(" "));
  const header = lines.findLastIndex((line) => !isCell(line.trim()));
  if (header < 0) return decimal === "," || !lines[0]?.includes(",");
  if (header === lines.length - 1 || header > 3) return false;
  return !lines.slice(0, header + 1).some((line) => (decimal === "," ? /[\t;|]/ : /[\t;|,]/).test(line));
}

function plausibility(lines: readonly string[], delimiter: string): number {
  const isAligned = delimiter.trim() === "" && delimiter !== "\t";
  if (!lines.some((line) => (isAligned ? /[ \t]/.test(line) : line.includes(delimiter)))) return 0;
  const whole = splitRows(lines.join("\n"), delimiter, 1);
  // A broken quote is reported later, with its line. Here it must not hide the lines after it.
  const isBroken = whole.strayQuote !== undefined || whole.rows.length < lines.length / 4;
  const split = isBroken ? lines.map((line) => splitRows(line, delimiter, 1).rows[0]) : whole.rows;
  const rows = split.map((row) => row?.cells ?? []);
  const widths = rows.map(({ length }) => length);
  const width = commonest(widths.filter((length) => length > 1));
  const even = rows.filter(({ length }) => length === width);
  if (width < 2 || (even.length < 2 && rows.length > 3)) return 0;
  const cells = even.slice(-20).flat();
  const numbers = cells.filter(isNumber).length;
  const clean = cells.filter((cell) => cell !== "" && !/[\t;|]/.test(cell)).length;
  // Names with spaces in them, in a file of one column, give no numbers and few even rows.
  if (isAligned && numbers < cells.length / 4 && even.length < rows.length - 1) return 0;
  const hasFittingHeader = rows.some((row, at) => at < 10 && Math.abs(row.length - width) <= 1 && !row.some(isNumber));
  const content = (numbers + 0.3 * clean + 0.01) / Math.max(1, countFilled(cells));
  // Nothing but numbers between the spaces, as in 12,5 2,3.
  const isPlainlyAligned = isAligned && even.slice(-3).every((row) => row.every(isNumber));
  // A comma splits the 1,5 in a;b;1,5 too, but not the header above it.
  const hasLeftovers = (delimiter.includes(" ") || rows[0].length === 1) && leavesDelimiters(rows);
  const weight = (hasFittingHeader ? 1.2 : 1) * (isPlainlyAligned ? 1.4 : 1) * (hasLeftovers ? 0.2 : 1);
  return (even.length / rows.length) * content * weight;
}

/** Whether nearly every row still has a delimiter outside its numbers, as when spaces only follow the commas. */
function leavesDelimiters(rows: readonly (readonly string[])[]): boolean {
  const isUnsplit = (cell: string): boolean => /[,;|\t]/.test(cell) && !isNumber(cell);
  const firstWords = rows.find((row) => !row.some(isNumber)) ?? rows[0];
  return firstWords.some(isUnsplit) && rows.filter((row) => row.some(isUnsplit)).length >= 0.9 * rows.length;
}
