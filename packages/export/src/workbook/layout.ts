// A spreadsheet does not size its rows and columns to their text when it opens a file, so that is estimated here.
import { sum } from "@varblind/numeric";
import type { Cell } from "./xlsx.ts";

/** A column's width counts digits, and other letters may be a little wider. */
const LETTER_WIDTH = 1.15;
const MOST_LINES = 12;

export function widthFor(texts: readonly string[], most: number, least = 10): number {
  const longest = Math.max(...texts.flatMap((text) => text.split("\n").map(({ length }) => length)));
  return Math.max(least, Math.min(most, Math.ceil(LETTER_WIDTH * longest) + 2));
}

/** The lines that a row needs for the cells whose text wraps. */
export function linesFor(cells: readonly (Cell | undefined)[], widths: readonly number[]): number {
  const counts = cells.map((cell, column) => {
    if (typeof cell?.value !== "string" || !["heading", "text", "paragraph", "result"].includes(cell.style ?? ""))
      return 1;
    return sum(cell.value.split("\n").map(({ length }) => Math.ceil((LETTER_WIDTH * length + 1) / widths[column])));
  });
  return Math.min(MOST_LINES, Math.max(1, ...counts));
}
