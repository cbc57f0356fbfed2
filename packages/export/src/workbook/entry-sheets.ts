import { range } from "@varblind/numeric";
import type { Input, ScoreCalculation } from "../calculation.ts";
import { evaluate, RowFormulas } from "./formulas.ts";
import { linesFor, widthFor } from "./layout.ts";
import type { WeightsSheet } from "./weights-sheet.ts";
import { address, type Cell, type Sheet } from "./xlsx.ts";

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
  const entries = `${entry(0)}:${entry(inputs.length - 1)}`;
  const formulas = new RowFormulas(calculation, weights, { entry, entries, column: 0, row: workingRow });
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
      { value: examples[at].text ?? examples[at].value, style: "entry" },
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
  const answers = inputs.flatMap(({ choices }) => choices?.spellings.map(({ text }) => text) ?? []);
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
    menus: weights.inputs.flatMap(({ choices }, input) =>
      choices ? { cells: entry(input), choices: choices.listed } : [],
    ),
  };
}

/** The variables from column A, then the group and a check, and then the hidden working cells. */
export function manyRowsSheet(calculation: ScoreCalculation, weights: WeightsSheet): Sheet {
  const { inputs, groups, steps } = calculation;
  const formulasOf = (row: number): RowFormulas => {
    const entry = (input: number): string => address(input, row);
    const entries = `${entry(0)}:${entry(inputs.length - 1)}`;
    return new RowFormulas(calculation, weights, { entry, entries, column: inputs.length + 2, row });
  };
  const header = [...inputs.map(({ name }) => name), "group", "check"].map(heading);
  const body = range(READY_ROWS).map((at): Cell[] => {
    const formulas = formulasOf(1 + at);
    return [
      ...inputs.map((): Cell => ({ style: "entry" })),
      { formula: formulas.group(), value: "", style: "group" },
      { formula: formulas.check(range(inputs.length), "an answer is "), value: "", style: "problem" },
      ...formulas.workingCells(),
    ];
  });
  const textsOf = ({ name, choices }: Input): string[] => [name, ...(choices?.spellings.map(({ text }) => text) ?? [])];
  const widths = [...inputs.map((input) => widthFor(textsOf(input), 24)), widthFor(groups, 40, 12), CHECK_WIDTH + 12];
  return {
    name: "Many rows",
    rows: [header, ...body],
    widths: [...widths, ...range(1 + steps.length).map(() => 0)],
    lines: new Map([[0, linesFor(header, widths)]]),
    freezesFirstRow: true,
    alerts: inputs.map((_, input) => ({
      cells: `${address(input, 1)}:${address(input, READY_ROWS)}`,
      formula: formulasOf(1).isFaulty(input),
    })),
  };
}

/** The fill, or else the middle of the range; among choices, the nearest. */
function typicalAnswer({ fill, range: [low, high] = [0, 0], choices, isScale }: Input): {
  text?: string;
  value: number;
} {
  const middle = fill ?? (low + high) / 2;
  const value = choices || isScale ? Math.round(middle) : Number(middle.toPrecision(6));
  return choices ? (choices.spellings.find((spelling) => spelling.value === value) ?? choices.spellings[0]) : { value };
}

function allowedAnswers({ choices, range: ends, isScale, isInPercentPoints, blank, meanings }: Input): string {
  const listed = choices?.spellings.slice(0, choices.listed).map(({ text }) => text);
  const span = ends?.map((end) => Number(end.toPrecision(6))).join(" to ");
  const numbers = isScale ? `${span}` : `a number${span ? `; so far from ${span}` : ""}`;
  return [
    listed
      ? [...listed.slice(0, MOST_CHOICES_SHOWN), ...(listed.length > MOST_CHOICES_SHOWN ? ["…"] : [])].join(" / ")
      : numbers,
    ...(meanings.length > 0 && meanings.length <= MOST_CHOICES_SHOWN ? [meanings.join(", ")] : []),
    ...(isInPercentPoints ? ["type 50 for 50%"] : []),
    ...(blank === undefined ? [] : ["empty if not ticked"]),
  ].join("; ");
}
