import type { TableColumn } from "@varblind/core";
import type { Cells } from "./header.ts";

/** As in "!Sample_title" or "#tissue". */
const MARK = /^(!sample_|[!#^]+ *)(?=\p{L})/iu;
const NAMED_VALUE = /^([^:]{1,60}): +(.*)$/s;

/** A marked line above the header that has a value for the columns after the first. */
export function isAnnotation(cells: Cells, width: number): boolean {
  return width > 2 && cells.length === width && MARK.test(cells[0]) && 2 * cells.filter(Boolean).length > width + 1;
}

/** What those lines say of one column. Where a line's cells are like "tissue: normal", each brings its own name. */
export function annotationsOf(lines: readonly Cells[]): (column: number) => TableColumn["annotations"] {
  const areNamed = lines.map((cells) => cells.slice(1).every((cell) => cell === "" || NAMED_VALUE.test(cell)));
  return (column) =>
    lines.flatMap((cells, line): [string, string][] => {
      const [, name, value] = (areNamed[line] && NAMED_VALUE.exec(cells[column])) || [
        "",
        cells[0].replace(MARK, ""),
        cells[column],
      ];
      return value === "" ? [] : [[name, value]];
    });
}
