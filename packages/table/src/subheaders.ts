import { option, plural, say, VarblindError } from "@varblind/wording";
import { type Cells, isWord, numericColumns } from "./header.ts";
import { isNumber } from "./numbers.ts";
import type { Reading } from "./options.ts";
import type { Row } from "./rows.ts";

const UNIT =
  /^([([].*[)\]]|-+|\D*[/%°µ²³\p{Sc}].*|[kcmnhM]?([mglLsVAWJKN]|Wh|Pa|Hz|mol)[23]?|h|min|ppm|years?|days?|hours?|units?|points?|count|score)$/u;

/** A title is not split into so many pieces by chance. */
const LEAST_SURE_WIDTH = 5;

/**
 * How many rows right under the header are more of it: units, or a questionnaire's wording. `top` starts with the
 * header, and `body` with the row after it. Words that are neither are left to be reported as stray words.
 */
export function countSubheaders(top: readonly Row<string>[], body: readonly Cells[], reading: Reading): number {
  const [header, ...below] = top;
  const numeric = numericColumns(body.slice(Math.min(2, body.length >> 1)), header.cells.length);
  const textsOf = ({ cells }: Row<string>): string[] => {
    const above = numeric.map((column) => cells[column] ?? "");
    const texts = above.filter((cell) => (isWord(cell) || /^-+$/.test(cell)) && !reading.na?.includes(cell));
    // A value below a limit of detection, such as <0.1, is data.
    const isData = above.some((cell) => isNumber(cell.replace(/^[<>~≤≥=\s]+/, "")));
    return !isData && 2 * texts.length > above.length ? texts : [];
  };
  const count = [...below.map(textsOf), []].findIndex((texts) => texts.length === 0);
  if (count === 0 || count === body.length) return 0;
  const texts = textsOf(below[0]);
  const areUnits = 2 * texts.filter((text) => UNIT.test(text)).length > texts.length;
  const areNames = new Set(texts).size > 1;
  if (texts.length < 2 || !(areUnits || areNames)) return 0;
  if (!areUnits && count === 1 && header.cells.length < LEAST_SURE_WIDTH) {
    const problem = `${reading.name}: lines ${header.line} and ${below[0].line} both look like the columns' names.`;
    const remedy = say`If the first is a title, give ${option("skip", below[0].line - 1)}. Else remove the second.`;
    throw new VarblindError("ambiguous-file", say`${problem}\n${remedy}`);
  }
  const finding = `Passed over ${plural(count, "line")} of text under the header, such as units`;
  reading.warn(
    "lines-skipped",
    say`${finding}. If line ${below[0].line} is the header, give ${option("skip", below[0].line - 1)}.`,
  );
  return count;
}
