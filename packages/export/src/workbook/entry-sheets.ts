import { argMax, range } from "@varblind/numeric";
import type { Input, ScoreCalculation } from "../calculation.ts";
import { CELLS_FOR_AN_ENTRY } from "./entry-formulas.ts";
import { evaluate, RowFormulas } from "./formulas.ts";
import { linesFor, widthFor } from "./layout.ts";
import type { Style } from "./styles.ts";
import type { WeightsSheet } from "./weights-sheet.ts";
import { address, type Cell, columnName, type Sheet } from "./xlsx.ts";

export const READY_ROWS = 1000;
const MOST_CHOICES_SHOWN = 12;
const CHECK_WIDTH = 28;

const heading = (value: string): Cell => ({ value, style: "heading" });

/** A form: the group at the top, an entry for each variable, and each group's score. */
export function oneRowSheet(calculation: ScoreCalculation, weights: WeightsSheet): Sheet {
  const { inputs, groups, scores } = calculation;
  const first = 6;
  const workingRow = first + inputs.length + groups.length + 3;
  const entry = (input: number): string => address(1, first + input);
  const formulas = new RowFormulas(calculation, weights, { entry, entries: entry, column: 0, row: workingRow });
  const examples = inputs.map(typicalAnswer);
  const values = evaluate(
    calculation,
    examples.map(({ value }) => value),
  );
  const descriptions = inputs.some(({ description }) => description) ? ["Description"] : [];
  const rows: Cell[][] = [
    [{ value: "Find the group", style: "title" }],
    [{ value: "Type the answers into the yellow cells. They start out with typical ones.", style: "note" }],
    [],
    [
      { value: "Group", style: "result" },
      { formula: formulas.group(), value: groups[values[values.length - 1]], style: "result" },
    ],
    [],
    ["Variable", "Answer", ...descriptions, "Allowed", "Check"].map(heading),
    ...inputs.map((input, at): Cell[] => [
      { value: input.name, style: "text" },
      { value: examples[at].cell, style: entryStyle(input) },
      ...descriptions.map((): Cell => ({ value: input.description ?? "", style: "text" })),
      { value: allowedAnswers(input), style: "text" },
      { formula: formulas.check([at]), value: "", style: "problem" },
    ]),
    [],
    [...["Group", "Score"].map(heading), { value: " The highest score wins.", style: "note" }],
    ...groups.map((name, group): Cell[] => [
      { value: name, style: "text" },
      { formula: formulas.score(group), value: values[scores[group]], style: "score" },
    ]),
    [],
    formulas.workingCells(values),
  ];
  const answers = inputs.flatMap(answerTexts);
  const widths = [
    widthFor([...groups, ...inputs.map(({ name }) => name)], 40, 14),
    widthFor([...groups, ...answers], 40, 16) + 2,
    ...descriptions.map(() => 50),
    widthFor(inputs.map(allowedAnswers), 50, 24),
    CHECK_WIDTH,
  ];
  return {
    name: "One row",
    rows,
    widths,
    lines: new Map([
      ...rows.map((cells, row) => [row, linesFor(cells, widths)] as const),
      [0, 2],
      [3, 2],
      [workingRow, 0],
    ]),
    alerts: inputs.map((_, input) => ({ cells: entry(input), formula: formulas.isFaulty(input) })),
    menus: weights.inputs.flatMap(({ menu }, input) => (menu ? { cells: entry(input), choices: menu } : [])),
  };
}

/** The variables from column A, then the group and a check, and then the hidden working cells. */
export function manyRowsSheet(calculation: ScoreCalculation, weights: WeightsSheet): Sheet {
  const { inputs, groups, steps, groupColumn } = calculation;
  const entries = (input: number): string => `${address(input, 1)}:${address(input, READY_ROWS)}`;
  const formulas = new RowFormulas(calculation, weights, {
    entry: (input) => address(input, 1),
    entries: (input) => `${columnName(input)}$2:${columnName(input)}$${READY_ROWS + 1}`,
    column: inputs.length + 2,
    row: 1,
  });
  const header = [...inputs.map(({ name }) => name), groupColumn, "check"].map(heading);
  const readyRow: Cell[] = [
    ...inputs.map((input): Cell => ({ style: entryStyle(input) })),
    { formula: formulas.group(), value: "", style: "group" },
    { formula: formulas.check(range(inputs.length), "an answer is "), value: "", style: "problem" },
    ...formulas.workingCells(),
  ];
  const widths = [
    ...inputs.map((input) => widthFor([input.name, ...answerTexts(input)], 24)),
    widthFor(groups, 40, 12),
    CHECK_WIDTH + 12,
  ];
  return {
    name: "Many rows",
    rows: [header, readyRow],
    repeats: READY_ROWS - 1,
    widths: [...widths, ...range(1 + steps.length + CELLS_FOR_AN_ENTRY * inputs.length).map(() => 0)],
    lines: new Map([[0, linesFor(header, widths)]]),
    freezesFirstRow: true,
    alerts: inputs.map((_, input) => ({ cells: entries(input), formula: formulas.isFaulty(input) })),
    menus: weights.inputs.flatMap(({ menu }, input) => (menu ? { cells: entries(input), choices: menu } : [])),
  };
}

function answerTexts({ answers }: Input): string[] {
  return answers.map(({ cell }) => String(cell));
}

/** In an ordinary cell, a spreadsheet would make a date of the answer "3-5", and 7 of "007". */
function entryStyle({ reading: { exact, loose }, percent }: Input): Style {
  if (percent) return "percentEntry";
  return [...exact, ...loose].some(({ cell }) => /\d|^[=+-]/.test(cell)) ? "textEntry" : "entry";
}

/** The fill, or else the middle of the range; among answers, the nearest. */
function typicalAnswer({ fill, range: [low, high] = [0, 0], answers, percent }: Input): Input["answers"][number] {
  const middle = fill ?? (low + high) / 2;
  if (answers.length > 0) return answers[argMax(answers.map(({ value }) => -Math.abs(value - middle)))];
  const value = Number(middle.toPrecision(6));
  return { cell: percent === "points" ? value / 100 : value, value };
}

function allowedAnswers(input: Input): string {
  const { answers, range: ends, isScale, percent, reading, meanings } = input;
  const listed = answerTexts(input);
  const inUnit = (end: number): string =>
    `${Number((percent === "fraction" ? 100 * end : end).toPrecision(6))}${percent ? "%" : ""}`;
  const span = ends?.map(inUnit).join(" to ");
  const numbers = isScale
    ? `${span}`
    : `${percent ? "a percentage" : "a number"}${span ? `; so far from ${span}` : ""}`;
  return [
    answers.some(({ cell }) => typeof cell === "string")
      ? [...listed.slice(0, MOST_CHOICES_SHOWN), ...(listed.length > MOST_CHOICES_SHOWN ? ["…"] : [])].join(" / ")
      : numbers,
    ...(meanings.length > 0 && meanings.length <= MOST_CHOICES_SHOWN ? [meanings.join(", ")] : []),
    ...(Number.isNaN(reading.blank) ? [] : ["empty if not ticked"]),
  ].join("; ");
}
