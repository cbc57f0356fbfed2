import { inertText } from "@varblind/core";
import { quote, VarblindError } from "@varblind/wording";
import Papa from "papaparse";
import type { ScoreCalculation } from "./calculation.ts";

/** One row for each group, as the rule `linear` reads it. */
export function printWeights({ tables: [{ of, rows }], steps }: ScoreCalculation): string {
  const header = ["group", "intercept", ...of.map((step) => steps[step].name)];
  const repeated = header.find((name, at) => header.indexOf(name) < at);
  if (repeated !== undefined) {
    const problem = `A table of weights would have two columns named ${quote(repeated)}.`;
    throw new VarblindError(
      "not-applicable",
      `${problem}\nExport to .xlsx or .sql, or rename that column and save the model again.`,
    );
  }
  const body = rows.map(({ name, intercept, weights }) => [inertText(name), intercept, ...weights]);
  return `${Papa.unparse([header.map(inertText), ...body], { newline: "\n" })}\n`;
}
