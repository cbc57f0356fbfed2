import type { Model } from "@varblind/core";
import { formatCount, percent, plural } from "@varblind/wording";
import type { ScoreCalculation } from "../calculation.ts";
import type { ExportPacer } from "../export-pacer.ts";
import { checkLimit } from "../limits.ts";
import { manyRowsSheet, oneRowSheet, READY_ROWS } from "./entry-sheets.ts";
import { linesFor } from "./layout.ts";
import { WeightsSheet } from "./weights-sheet.ts";
import { type Cell, type Sheet, writeWorkbook } from "./xlsx.ts";

/** Each is a formula in every ready row, and with more a spreadsheet takes minutes to open. */
const MOST_STEPS = 500;
/** Excel's limits. */
const [MOST_FORMULA_CHARACTERS, MOST_CELL_CHARACTERS] = [8192, 32_767];
const REMEDY = "Export to .sql, or save a model with fewer variables, levels or groups.";
const ABOUT_WIDTH = 100;

export function printWorkbook(calculation: ScoreCalculation, model: Model, pacer: ExportPacer): Promise<Uint8Array> {
  checkLimit("a workbook", "formulas in each row", calculation.steps.length, MOST_STEPS, REMEDY);
  const weights = new WeightsSheet(calculation);
  const sheets = [
    oneRowSheet(calculation, weights),
    manyRowsSheet(calculation, weights),
    weights.sheet,
    aboutSheet(model),
  ];
  const cells = sheets.flatMap(({ rows }) => rows.flat());
  const longest = (part: "formula" | "value"): number =>
    cells.reduce((most, cell) => Math.max(most, String(cell?.[part]).length), 0);
  checkLimit("a workbook", "characters in a formula", longest("formula"), MOST_FORMULA_CHARACTERS, REMEDY);
  checkLimit(
    "a workbook",
    "characters in a cell",
    longest("value"),
    MOST_CELL_CHARACTERS,
    "Shorten that name or label.",
  );
  return writeWorkbook(sheets, pacer);
}

function aboutSheet({ inputs, features, groups, training, claim, missing, rule, blinder }: Model): Sheet {
  const { rows: count, matches } = training;
  const asChosen = `Of the ${plural(count, "row")} that the variables were chosen for, ${formatCount(matches)} (${percent(matches / count)}) keep their group. On new rows, expect less.`;
  const sections: Record<string, readonly string[]> = {
    "What it does": [
      `It puts a person or a sample into one of ${plural(groups.length, "group")}, by ${formatCount(inputs.length)} of the ${plural(features.length, "variable")} that were studied.`,
    ],
    "How well it does": claim ?? [asChosen],
    "How to use it": [
      'For one case, type its answers on the sheet "One row".',
      `For up to ${formatCount(READY_ROWS)} cases, paste their answers under the names on the sheet "Many rows", as values and in that order.`,
      missing === "impute"
        ? "A missing answer is replaced by a typical one, which makes the group less sure. A row with no answer at all stays empty."
        : "A row with a missing answer gets no group.",
      "An answer that is off its scale turns red, and is used as it is. One that is not understood turns red, and leaves the row without a group.",
    ],
    "How it was made": [
      `By varblind, with the rule "${rule.id}" and the blinder "${blinder.id}". The variables that are not asked are guessed, and those guesses are part of the numbers on the sheet "Weights". There are no macros.`,
    ],
  };
  const rows: Cell[][] = [
    [{ value: "About this workbook", style: "title" }],
    ...Object.entries(sections).flatMap(([title, paragraphs]): Cell[][] => [
      [],
      [{ value: title, style: "section" }],
      ...paragraphs.map((value): Cell[] => [{ value, style: "paragraph" }]),
    ]),
  ];
  const lines = new Map(rows.map((cells, row) => [row, row === 0 ? 2 : linesFor(cells, [ABOUT_WIDTH])]));
  return { name: "About", rows, widths: [ABOUT_WIDTH], lines };
}
