import type { Input, ScoreCalculation, WeightTable } from "../calculation.ts";
import { linesFor, widthFor } from "./layout.ts";
import type { Style } from "./styles.ts";
import { type Cell, columnName, type Sheet } from "./xlsx.ts";

/** Where an input's numbers stand. */
interface InputPlaces {
  readonly fill: string;
  readonly low: string;
  readonly high: string;
  readonly gapMarks?: string;
  readonly choices?: { readonly listed: string; readonly spellings: string; readonly values: string };
}

const WIDTH = 14;

/** The sheet with all the numbers and names that the formulas use, and where each stands. */
export class WeightsSheet {
  readonly sheet: Sheet;
  readonly groups: string;
  readonly gapMarks?: string;
  readonly inputs: readonly InputPlaces[];
  private readonly rows: (Cell | undefined)[][] = [];
  private readonly firstRows = new Map<WeightTable, number>();

  constructor({ tables, steps, inputs, gapMarks, groups }: ScoreCalculation) {
    const { rows } = this;
    rows.push([{ value: "Weights", style: "title" }]);
    rows.push([
      {
        value: "A row gives its intercept, plus each weight times its answer. The group with the highest score wins.",
        style: "note",
      },
    ]);
    rows.push([
      { value: "The formulas on the other sheets read these cells, so leave them as they are.", style: "note" },
    ]);
    for (const table of tables) {
      const header = ["group", "intercept", ...table.of.map((step) => steps[step].name)];
      const body = table.rows.map(({ name, intercept, weights }) => [name, intercept, ...weights]);
      this.firstRows.set(table, this.addBlock(table.title, header, body));
    }
    const ofScores = this.firstRows.get(tables[tables.length - 1]) as number;
    this.groups = reference(0, ofScores, 0, ofScores + groups.length - 1);

    const limits = ({ isScale, range = [0, 0] }: Input): readonly (number | string)[] => (isScale ? range : ["", ""]);
    const body = inputs.map((input) => [input.name, input.fill ?? "no group", ...limits(input)]);
    const first = this.addBlock(
      "How answers are read",
      ["variable", "a gap counts as", "scale from", "scale to"],
      body,
    );
    this.inputs = inputs.map((input, at) => {
      const [fill, low, high] = [1, 2, 3].map((column) => reference(column, first + at));
      const gapMarks = this.addGapMarks(`Entries that are gaps in ${input.name}`, input.gapMarks);
      return { fill, low, high, gapMarks, choices: input.choices && this.addChoices(input.name, input.choices) };
    });
    this.gapMarks = this.addGapMarks("Entries that are gaps", gapMarks);

    const names = [...groups, ...inputs.map(({ name }) => name), "beside an empty cell"];
    const widths = [widthFor(names, 40), ...new Array(Math.max(...rows.map(({ length }) => length)) - 1).fill(WIDTH)];
    const lines = new Map(rows.map((cells, row) => [row, row === 0 ? 2 : linesFor(cells, widths)]));
    this.sheet = { name: "Weights", rows, widths, lines };
  }

  intercept(table: WeightTable, row: number): string {
    return reference(1, (this.firstRows.get(table) as number) + row);
  }

  /** Of the table's columns from `from` up to and with `to`. */
  weights(table: WeightTable, row: number, from: number, to: number): string {
    return reference(2 + from, (this.firstRows.get(table) as number) + row, 2 + to);
  }

  private addGapMarks(title: string, marks: readonly string[]): string | undefined {
    if (marks.length === 0) return undefined;
    return reference(1, this.addBlock(title, [], [["beside an empty cell", ...marks]]), marks.length);
  }

  private addChoices(name: string, { spellings, listed }: NonNullable<Input["choices"]>): InputPlaces["choices"] {
    const body = [
      ["answer", ...spellings.map(({ text }) => text)],
      ["counts as", ...spellings.map(({ value }) => value)],
    ];
    const row = this.addBlock(`The answers to ${name}`, [], body);
    return {
      listed: reference(1, row, listed),
      spellings: reference(1, row, spellings.length),
      values: reference(1, row + 1, spellings.length),
    };
  }

  /** Gives the position of the body's first row. */
  private addBlock(title: string, header: readonly string[], body: readonly (readonly (string | number)[])[]): number {
    const { rows } = this;
    rows.push([], [{ value: title, style: "section" }]);
    if (header.length > 0) rows.push(header.map((value) => ({ value, style: "heading" })));
    for (const values of body) rows.push(values.map((value) => ({ value, style: styleOf(value) })));
    return rows.length - body.length;
  }
}

/** It rounds what is shown, and not what is stored. */
function styleOf(value: string | number): Style {
  if (typeof value === "string") return "text";
  return Number.isInteger(value) ? "number" : Math.abs(value) < 0.001 ? "tiny" : "fraction";
}

/** A cell of this sheet, or the range from it to another. */
function reference(column: number, row: number, lastColumn?: number, lastRow = row): string {
  const end = lastColumn === undefined ? "" : `:$${columnName(lastColumn)}$${lastRow + 1}`;
  return `Weights!$${columnName(column)}$${row + 1}${end}`;
}
