import { type Matrix, range, sliceRows } from "@varblind/numeric";
import { formatCount, plural, quote, VarblindError } from "@varblind/wording";
import type { Awaitable, Column, Partition, PartitionRule, RuleContext } from "../contracts/index.ts";
import { levelMatcher, sortLabels } from "../data/levels.ts";
import { MAX_GROUPS } from "../data/limits.ts";
import { contractError } from "../plugins/parts.ts";
import { allInputs, levelOf, type ModelInput, matchInputs } from "./model-inputs.ts";

type Label = string | number | boolean | bigint;

/** Gets rows in the data's own units, and gives one label for each. */
type Predict<Row> = (rows: Row[]) => Awaitable<ArrayLike<Label>>;
type NamedRow = Record<string, number | string>;

interface PredictOptions {
  /** The columns that the model reads, in its order. Without them, all that take part, in the data's order. */
  readonly columns?: readonly string[];
  /**
   * Rows are objects keyed by name, with a categorical as one level: the one with the largest share, if it is blinded.
   * Otherwise they are numbers, with a categorical as a share for each level, in sorted order.
   */
  readonly records?: boolean;
  /** The model has its own way with missing values. It gets them as NaN, and a missing level in a record as "". */
  readonly handlesGaps?: boolean;
}

const TITLE = "The function given to fromPredict";
const BATCH_ROWS = 1024;

/** Wraps a model that is already fitted. A label that only a blinded row gets is simply a mismatch. */
export function fromPredict(
  predict: Predict<number[]>,
  options?: PredictOptions & { readonly records?: false },
): PartitionRule;
export function fromPredict(
  predict: Predict<NamedRow>,
  options: PredictOptions & { readonly records: true },
): PartitionRule;
export function fromPredict(predict: Predict<never>, options: PredictOptions = {}): PartitionRule {
  const { columns, records, handlesGaps } = checkPredictOptions(options);
  if (typeof predict !== "function") {
    throw new VarblindError(
      "bad-option",
      `fromPredict takes a function, such as (rows) => model.predict(rows), not ${quote(predict)}.`,
    );
  }

  async function labelsOf(unscaled: Matrix, inputs: readonly ModelInput[]): Promise<string[]> {
    const rows = records ? toNamedRows(unscaled, inputs) : toOrderedRows(unscaled, inputs);
    const labels = await predict(rows as never[]);
    if (typeof labels !== "object" || labels?.length !== rows.length) {
      const got =
        typeof labels === "object" && labels?.length !== undefined ? plural(labels.length, "label") : quote(labels);
      throw contractError(TITLE, `it returned ${got} for ${plural(rows.length, "row")}`);
    }
    return Array.from(labels, (label) => {
      const isLabel = ["string", "number", "boolean", "bigint"].includes(typeof label) && !Number.isNaN(label);
      if (!isLabel) throw contractError(TITLE, `it returned ${quote(label)} as a label`);
      return String(label);
    });
  }

  async function partitionOn(data: Matrix, unscaled: Matrix, context: RuleContext): Promise<Partition> {
    const inputs = columns ? matchInputs(columns, context) : allInputs(context.columns);
    const seen = new Set<string>();
    for (let start = 0; start < data.rows; start += BATCH_ROWS) {
      for (const label of await labelsOf(sliceRows(unscaled, start, start + BATCH_ROWS), inputs)) seen.add(label);
      if (seen.size > MAX_GROUPS) {
        throw contractError(TITLE, `it gave over ${formatCount(MAX_GROUPS)} labels; it must give classes, not scores`);
      }
      await context.pause();
    }
    const classes = context.countsLabels ? (context.classes ?? []) : [];
    const matchClass = levelMatcher(classes);
    const predicted = new Set<string | undefined>([...seen].map((name) => classes[matchClass(name) ?? -1]));
    // A rare class may be one that the model gives to no row as it stands, but does give to a blinded one.
    const unpredicted = predicted.has(undefined) ? [] : classes.filter((name) => !predicted.has(name));
    const names = sortLabels([...seen, ...unpredicted]);
    const groupOf = new Map(names.map((name, group) => [name, group]));
    let other = "(other)";
    while (seen.has(other)) other = `(${other})`;
    const unscale = unscaler(data.values, unscaled, context.columns);
    return {
      groups: names.length + 1,
      names: [...names, other],
      otherGroup: names.length,
      renew: (rows, originals) => partitionOn(rows, originals, context),
      async assign(rows) {
        const labels = await labelsOf({ ...rows, values: rows.values.map(unscale) }, inputs);
        return labels.map(
          (label) => groupOf.get(label) ?? groupOf.get(classes[matchClass(label) ?? -1]) ?? names.length,
        );
      },
    };
  }

  return {
    reads: columns && { columns },
    handlesGaps,
    isTrained: true,
    fit: (data, context) => partitionOn(data, context.unscaled, context),
  };
}

function checkPredictOptions(options: PredictOptions): PredictOptions {
  const { columns, records = false, handlesGaps = false, ...others } = options ?? {};
  const areNames =
    columns === undefined ||
    (Array.isArray(columns) && columns.length > 0 && columns.every((name) => typeof name === "string"));
  const areSwitches = typeof records === "boolean" && typeof handlesGaps === "boolean";
  if (areNames && areSwitches && Object.keys(others).length === 0) return { columns, records, handlesGaps };
  throw new VarblindError(
    "bad-option",
    "The options of fromPredict are columns, a list of names, and records and handlesGaps, true or false.",
  );
}

function toNamedRows(rows: Matrix, inputs: readonly ModelInput[]): NamedRow[] {
  const cell = (row: number, input: ModelInput): number | string =>
    input.levels ? levelOf(rows, row, input) : numberIn(rows, row, input);
  return range(rows.rows).map((row) => Object.fromEntries(inputs.map((input) => [input.name, cell(row, input)])));
}

function toOrderedRows(rows: Matrix, inputs: readonly ModelInput[]): number[][] {
  const order = inputs.flatMap(
    (input) => input.levels?.map((_, level) => ({ ...input, column: input.column + level })) ?? input,
  );
  return range(rows.rows).map((row) => order.map((input) => numberIn(rows, row, input)));
}

/** The rows are unscaled already, so only a dummy's own shift and spread are left to apply. */
function numberIn({ columns, values }: Matrix, row: number, { column, shift, spread, gap }: ModelInput): number {
  const value = values[row * columns + column];
  if (gap === undefined) return value;
  return Number.isNaN(value) ? gap : value * spread + shift;
}

/** Undoes the scaling. Values of the data come back to the last bit, since a model may test them with ≥ or ===. */
function unscaler(
  scaled: Float64Array,
  unscaled: Matrix,
  columns: readonly Column[],
): (value: number, at: number) => number {
  const undo = (value: number, at: number): number => {
    const { shift, spread } = columns[at % columns.length];
    return value * spread + shift;
  };
  const originals = columns.map(() => new Map<number, number>());
  for (const [at, original] of unscaled.values.entries()) {
    if (undo(scaled[at], at) !== original) originals[at % columns.length].set(scaled[at], original);
  }
  return (value, at) => originals[at % columns.length].get(value) ?? undo(value, at);
}
