import { isAnnotation } from "./annotations.ts";
import { type Cells, isHeader, isWord, numericColumns } from "./header.ts";
import { commonest, countFilled } from "./rows.ts";

/** How far below a short row a header is looked for. */
const MOST_TITLES = 100;

/** How many of the `rows` at the top are comments or titles. The `body` is a sample of the data, `width` cells wide. */
export function countTitles(rows: readonly Cells[], body: readonly Cells[], width: number): number {
  const usual = commonest(body.map(countFilled));
  const numeric = numericColumns(body, width);
  const namesColumns = (cells: Cells): boolean =>
    2 * numeric.filter((column) => isWord(cells[column])).length > numeric.length;

  function isTitle(cells: Cells, at: number): boolean {
    const next = rows[at + 1];
    if (!next) return false;
    const filled = countFilled(cells);
    const hasHash = cells[0].startsWith("#");
    // In a row of the full width, "#" and "# of rooms" are names.
    if (hasHash && cells.length !== width) return true;
    if (isAnnotation(cells, width) && (isAnnotation(next, width) || namesColumns(next))) return true;
    if (/^(#\s(?!of )|##|\/\/|[!^](dataset|series|sample|platform)[_ ])/i.test(cells[0])) return true;
    // The names of samples, above a line of their classes.
    const isAboveClasses =
      filled >= width - 1 && new Set(cells).size === cells.length && 2 * new Set(next).size <= width + 1;
    if (width > 3 && isAboveClasses && !hasHash && namesColumns(next)) return false;
    if (namesColumns(next) && (hasHash || width === 1 || countFilled(next) > filled)) return true;
    if (filled === 1 && usual > 2 && cells.some(isWord)) return true;
    // Too few names above rows of data are an error to report, so a short row is a title only above a header.
    const isShort = 2 * filled <= usual || cells.length < width - 1;
    const isFullerHeader = (row: Cells): boolean =>
      countFilled(row) > filled && (namesColumns(row) || isHeader(row, body) === true);
    const firstFull = rows.slice(at, at + MOST_TITLES).find((row) => countFilled(row) >= usual);
    if (firstFull && filled < usual && rows[at + 1] !== firstFull && namesColumns(firstFull)) return true;
    return isShort && rows.slice(at + 1, at + MOST_TITLES).some(isFullerHeader);
  }
  return rows.findIndex((cells, at) => !isTitle(cells, at));
}
