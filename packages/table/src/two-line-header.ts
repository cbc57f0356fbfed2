import { distinctNames } from "@varblind/core";
import type { Cells } from "./header.ts";
import { countFilled } from "./rows.ts";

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
