import { distinctNames } from "@varblind/core";
import { type Cells, isAxisLine, numericColumns } from "./header.ts";
import { isNumber } from "./numbers.ts";
import type { Reading } from "./options.ts";
import { countFilled, type Row } from "./rows.ts";

/** What survey tools write under a question that has one answer. */
const PLACEHOLDER = /^(open-ended )?response$/i;

/** A column's name, and others that find it too. */
interface ColumnName {
  readonly name: string;
  readonly aliases: readonly string[];
}

/**
 * Survey tools write each question above its first column, and the items under it. Gives nothing where the two lines
 * are not like that. `wasUpper` tells which line names the columns if they are read singly; those names keep working.
 */
export function joinHeaders(upper: Cells, lower: Cells, wasUpper: boolean): ColumnName[] | undefined {
  // An empty corner alone is no sign, where the upper line names each column.
  const from = new Set(upper).size === upper.length && upper.length > 3 ? 1 : 0;
  const spans = lower.some((item, at) => at >= from && item !== "" && upper[at] === "");
  if (upper.length !== lower.length || countFilled(upper) < 2 || !spans) return undefined;
  const singles = distinctNames((wasUpper ? upper : lower).map((name, at) => name || `V${at + 1}`));
  let question = "";
  return lower.map((item, at) => {
    question = upper[at] || (item ? question : "");
    const isBare = item === "" || PLACEHOLDER.test(item);
    const both = isBare || !question ? question || item : `${question} - ${item}`;
    const isClear = !isBare && !wasUpper && lower.indexOf(item) === lower.lastIndexOf(item) && !upper.includes(item);
    return { name: isClear ? item : both, aliases: [singles[at], both] };
  });
}

/** A numeric axis under the header is no case. It names its columns, unless the header is such an axis itself. */
export function namesByAxis(
  header: Cells,
  { cells, line }: Row<string>,
  body: readonly Cells[],
  reading: Reading,
): ColumnName[] | undefined {
  const numeric = numericColumns(body, header.length).filter((column) => isNumber(cells[column] ?? ""));
  if (!isAxisLine(cells, body, numeric)) return undefined;
  const isNamed =
    numeric.every((column) => isNumber(header[column])) ||
    new Set(numeric.map((column) => cells[column])).size < numeric.length;
  const finding = `Line ${line} runs in order and is unlike the rows below, so it was taken for an axis, such as wavelengths, and for no case.`;
  reading.warn("two-line-header", isNamed ? finding : `${finding} It names the columns.`);
  return header.map((name, at) =>
    isNamed || !numeric.includes(at) ? { name, aliases: [] } : { name: cells[at], aliases: [name] },
  );
}
