import { type Matrix, range } from "@varblind/numeric";
import { plural, quote, VarblindError } from "@varblind/wording";
import type { Awaitable, PartitionRule } from "../contracts/index.ts";
import { contractError } from "../plugins/parts.ts";
import { levelOf, type ModelInput, numberIn } from "./model-inputs.ts";
import { predictingRule } from "./predicting.ts";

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
  /** For a model whose calls cost far more than their rows: about how many rows a call should hold. */
  readonly batch?: number;
}

const TITLE = "The function given to fromPredict";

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
  const { columns, records, handlesGaps, batch } = checkPredictOptions(options);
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

  return predictingRule({ title: TITLE, labelsOf, reads: columns && { columns }, handlesGaps, batch });
}

function checkPredictOptions(options: PredictOptions): PredictOptions {
  const { columns, records = false, handlesGaps = false, batch, ...others } = options ?? {};
  const areNames =
    columns === undefined ||
    (Array.isArray(columns) && columns.length > 0 && columns.every((name) => typeof name === "string"));
  const areSwitches = typeof records === "boolean" && typeof handlesGaps === "boolean";
  const isBatch = batch === undefined || (Number.isInteger(batch) && batch > 0);
  if (areNames && areSwitches && isBatch && Object.keys(others).length === 0)
    return { columns, records, handlesGaps, batch };
  throw new VarblindError(
    "bad-option",
    "The options of fromPredict are columns, a list of names, and records and handlesGaps, true or false, and batch, a number of rows.",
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
