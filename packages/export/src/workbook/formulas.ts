// The steps as formulas, in a row of working cells. Only functions that Excel 2016 and Google Sheets have are used.
import { argMax, range, sum } from "@varblind/numeric";
import {
  type Arithmetic,
  LEAST_EXPONENT,
  type ScoreCalculation,
  type Step,
  type StepIndex,
  type WeightTable,
} from "../calculation.ts";
import { CELLS_FOR_AN_ENTRY, entryFormulas } from "./entry-formulas.ts";
import { GAP, type WeightsSheet } from "./weights-sheet.ts";
import { address, type Cell } from "./xlsx.ts";

/** Where one row's answers are entered, and where its working cells start. */
interface RowPlaces {
  entry(input: number): string;
  /** All of an input's entries on the sheet. */
  entries(input: number): string;
  readonly column: number;
  readonly row: number;
}

const [OFF_SCALE, UNREADABLE] = ["off the scale", "missing or not understood"];

/** The formulas for one row of answers. The first working cell counts what was entered. Each step has one after it, and then each entry has its own. */
export class RowFormulas {
  constructor(
    private readonly calculation: ScoreCalculation,
    private readonly weights: WeightsSheet,
    private readonly places: RowPlaces,
  ) {}

  /** `values` are the steps' results, or nothing in a row without answers. */
  workingCells(values?: readonly number[]): Cell[] {
    const { inputs } = this.calculation;
    const { entry, entries } = this.places;
    const words = `${this.ofEntry(0, 0)}:${this.ofEntry(inputs.length - 1, 0)}`;
    const count = { formula: `SUMPRODUCT(--(${words}<>""))`, value: values ? inputs.length : 0 };
    const byInput = inputs.map((input, at) => {
      const own = { entry: entry(at), column: entries(at), word: this.ofEntry(at, 0), number: this.ofEntry(at, 1) };
      return entryFormulas(input, { ...this.weights.inputs[at], ...own, gapMarks: this.weights.gapMarks });
    });
    const ofEntries = range(CELLS_FOR_AN_ENTRY).flatMap((part) =>
      byInput.map((formulas, at) => ({ formula: formulas[part], value: values?.[at] ?? "" })),
    );
    const steps = this.calculation.steps.map((step, at) => ({
      formula: this.ifAnswered(this.formulaOf(step)),
      value: values?.[at] ?? "",
    }));
    return [count, ...steps, ...ofEntries];
  }

  group(): string {
    return this.ifAnswered(
      `IFERROR(INDEX(${this.weights.groups},1+${this.step(this.calculation.steps.length - 1)}),"")`,
    );
  }

  score(group: number): string {
    return `IFERROR(${this.step(this.calculation.scores[group])},"")`;
  }

  /** What is wrong with the answers of these inputs, if anything. They must follow one another. */
  check(inputs: readonly number[], prefix = ""): string {
    const isUnreadable = `COUNT(${this.range(inputs)})<${inputs.length}`;
    const offScale = inputs
      .filter((input) => this.calculation.inputs[input].isScale)
      .map(
        (input) =>
          `(${this.step(input)}<${this.weights.inputs[input].low})+(${this.step(input)}>${this.weights.inputs[input].high})`,
      );
    const otherwise = offScale.length > 0 ? `IF(${offScale.join("+")}>0,"${prefix}${OFF_SCALE}","")` : '""';
    return this.ifAnswered(`IF(${isUnreadable},"${prefix}${UNREADABLE}",${otherwise})`);
  }

  /** The same as a test for one input. Google Sheets lets such a test read no other sheet, so it holds its own numbers. */
  isFaulty(input: number): string {
    const { isScale, range: [low, high] = [0, 0] } = this.calculation.inputs[input];
    const value = this.step(input);
    return `IF(ISNUMBER(${value}),${isScale ? `OR(${value}<${low},${value}>${high})` : "FALSE"},ISERROR(${value}))`;
  }

  private ifAnswered(formula: string): string {
    return `IF(${address(this.places.column, this.places.row)}=0,"",${formula})`;
  }

  private step(step: StepIndex): string {
    return address(this.places.column + 1 + step, this.places.row);
  }

  private ofEntry(input: number, part: number): string {
    const { steps, inputs } = this.calculation;
    return this.step(steps.length + part * inputs.length + input);
  }

  private range(steps: readonly StepIndex[]): string {
    return `${this.step(steps[0])}:${this.step(steps[steps.length - 1])}`;
  }

  private formulaOf(step: Step<Arithmetic>): string {
    switch (step.kind) {
      case "answer":
        return this.answer(step.input);
      case "equals":
        return `IF(${this.step(step.of)}=${step.value},1,0)`;
      case "weighted":
        return `${this.weights.intercept(step.table, step.row)}+${this.products(step.table, step.row)}`;
      case "highest":
        return `MAX(${this.range(step.among)})`;
      case "odds":
        return `EXP(MAX(${LEAST_EXPONENT},${this.step(step.of)}-${this.step(step.highest)}))`;
      case "mixed":
        return `${this.step(step.base)}+(${this.products(step.table, step.row)})/SUM(${this.range(step.table.of)})`;
      case "best":
        return `MATCH(MAX(${this.range(step.among)}),${this.range(step.among)},0)-1`;
    }
  }

  /** One SUMPRODUCT for each run of neighbouring steps. */
  private products(table: WeightTable, row: number): string {
    const { of } = table;
    const starts = of.flatMap((step, at) => (step === of[at - 1] + 1 ? [] : at));
    const runs = starts.map((start, at) => {
      const end = starts[at + 1] ?? of.length;
      return `SUMPRODUCT(${this.range(of.slice(start, end))},${this.weights.weights(table, row, start, end - 1)})`;
    });
    return runs.join("+");
  }

  /** An error where the entry cannot be read, or is a gap that may not be filled. */
  private answer(input: number): string {
    const meaning = this.ofEntry(input, 2);
    const ofGap = this.calculation.inputs[input].fill === undefined ? "NA()" : this.weights.inputs[input].fill;
    return `IF(ISNUMBER(${meaning}),${meaning},IF(${meaning}="${GAP}",${ofGap},NA()))`;
  }
}

/** What the formulas give for these answers' numbers, to be cached. */
export function evaluate({ steps }: ScoreCalculation, answers: readonly number[]): number[] {
  const values: number[] = [];
  const all = (some: readonly StepIndex[]): number[] => some.map((step) => values[step]);
  const products = ({ of, rows }: WeightTable, row: number): number =>
    sum(all(of).map((value, at) => value * rows[row].weights[at]));
  const resultOf = (step: Step<Arithmetic>): number => {
    switch (step.kind) {
      case "answer":
        return answers[step.input];
      case "equals":
        return Number(values[step.of] === step.value);
      case "weighted":
        return step.table.rows[step.row].intercept + products(step.table, step.row);
      case "highest":
        return Math.max(...all(step.among));
      case "odds":
        return Math.exp(Math.max(LEAST_EXPONENT, values[step.of] - values[step.highest]));
      case "mixed":
        return values[step.base] + products(step.table, step.row) / sum(all(step.table.of));
      case "best":
        return argMax(all(step.among));
    }
  };
  for (const step of steps) values.push(resultOf(step));
  return values;
}
