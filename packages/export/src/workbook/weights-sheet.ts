import type { CellReading, Spelling } from "@varblind/dataset";
import type { Input, ScoreCalculation, WeightTable } from "../calculation.ts";
import { linesFor, widthFor } from "./layout.ts";
import type { Style } from "./styles.ts";
import { type Cell, columnName, type Sheet } from "./xlsx.ts";

/** A row of entries, above a row of what each counts as. */
export interface Lookup {
  readonly entries: string;
  readonly values: string;
}

/** Where an input's numbers stand. */
export interface InputPlaces {
  readonly fill: string;
  readonly low: string;
  readonly high: string;
  readonly menu?: string;
  readonly exact?: Lookup;
  readonly loose?: Lookup;
  readonly numbers?: Lookup;
}

/** What an entry counts as where that is no number. */
export const [GAP, UNSURE] = ["gap", "unclear"];
const WIDTH = 14;
const SHARED = ", and in the variables like it";

/** The sheet with all the numbers and names that the formulas use, and where each stands. */
export class WeightsSheet {
  readonly sheet: Sheet;
  readonly groups: string;
  /** The entries that are gaps in every input. */
  readonly gapMarks?: string;
  readonly inputs: readonly InputPlaces[];
  private readonly rows: (Cell | undefined)[][] = [];
  /** By their contents, the first rows of the lists, so that questions with one scale share them. */
  private readonly lists = new Map<string, number>();
  private readonly firstRows = new Map<WeightTable, number>();

  constructor({ tables, steps, inputs, groups }: ScoreCalculation) {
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
    const looseOf = inputs.map(({ reading }) => distinctInSheet(reading.loose));
    const isCommonGap = ({ cell }: Spelling): boolean =>
      looseOf.every((own) => own.some((other) => other.cell === cell && Number.isNaN(other.value)));
    this.inputs = inputs.map((input, at) => {
      const [fill, low, high] = [1, 2, 3].map((column) => reference(column, first + at));
      const { name, answers, reading } = input;
      const menu = answers.map(({ cell }) => cell);
      return {
        fill,
        low,
        high,
        menu: this.addList(`The answers to ${name}`, ["answer"], [menu])?.[0],
        exact: this.addLookup(`Entries in ${name} that count only as they are written`, reading.exact),
        loose: this.addLookup(
          `Words in ${name}`,
          looseOf[at].filter((one) => !isCommonGap(one)),
        ),
        numbers: this.addLookup(`Numbers in ${name}`, reading.numbers, unsureNumbers(reading)),
      };
    });
    const marks = looseOf[0].filter(isCommonGap).map(({ cell }) => cell);
    this.gapMarks = this.addList("Entries that are gaps", ["beside an empty cell"], [marks])?.[0];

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

  private addLookup(
    title: string,
    spellings: readonly Spelling<string | number>[],
    unsure: readonly number[] = [],
  ): Lookup | undefined {
    const entries = [...spellings.map(({ cell }) => cell), ...unsure];
    const values = [...spellings.map(({ value }) => (Number.isNaN(value) ? GAP : value)), ...unsure.map(() => UNSURE)];
    const places = this.addList(title, ["entry", "counts as"], [entries, values]);
    return places && { entries: places[0], values: places[1] };
  }

  /** Gives where each of the `rows` stands, unless they are empty. */
  private addList(
    title: string,
    names: readonly string[],
    rows: readonly (readonly (string | number)[])[],
  ): string[] | undefined {
    if (rows[0].length === 0) return undefined;
    const key = JSON.stringify(rows);
    const body = rows.map((cells, at) => [names[at], ...cells]);
    const known = this.lists.get(key);
    if (known !== undefined) {
      const [heading] = this.rows[known - 1];
      const value = String(heading?.value);
      if (!value.endsWith(SHARED)) this.rows[known - 1] = [{ ...heading, value: value + SHARED }];
    }
    const first = known ?? this.addBlock(title, [], body);
    this.lists.set(key, first);
    return rows.map((cells, at) => reference(1, first + at, cells.length));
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

/** One of each that the formulas cannot tell apart. */
function distinctInSheet(spellings: readonly Spelling[]): Spelling[] {
  const keys = spellings.map(({ cell }) => cell.replaceAll(" ", "").toLowerCase());
  return spellings.filter((_, at) => keys.indexOf(keys[at]) === at);
}

/** A spreadsheet takes the answer "(4)" for an accountant's −4. */
function unsureNumbers({ loose }: CellReading): number[] {
  return loose.flatMap(({ cell }) => (/^\(\d+\)$/.test(cell) ? -Number(cell.slice(1, -1)) : []));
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
