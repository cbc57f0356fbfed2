import { type Matrix, sliceRows, toRows } from "@varblind/numeric";
import { formatCount, plural, quote } from "@varblind/wording";
import type { Awaitable, Column } from "../contracts/context.ts";
import type { Partition, PartitionRule, RuleContext } from "../contracts/rule.ts";
import { MAX_GROUPS } from "../data/limits.ts";
import { sortLabels } from "../data/read-column.ts";
import { VarblindError } from "../errors.ts";
import { contractError } from "../plugins/parts.ts";

type Label = string | number | boolean | bigint;

/** Gets rows in the data's own units, with the variables in the data's order, and gives one label for each. */
type Predict = (rows: number[][]) => Awaitable<ArrayLike<Label>>;

const TITLE = "The function given to fromPredict";
const BATCH_ROWS = 1024;

/** Wraps a model that is already fitted. A label that only a blinded row gets is simply a mismatch. */
export function fromPredict(predict: Predict): PartitionRule {
  if (typeof predict !== "function") {
    throw new VarblindError(
      "bad-option",
      `fromPredict takes a function, such as (rows) => model.predict(rows), not ${quote(predict)}.`,
    );
  }

  async function labelsOf(rows: number[][]): Promise<string[]> {
    const labels = await predict(rows);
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
    const seen = new Set<string>();
    for (let start = 0; start < data.rows; start += BATCH_ROWS) {
      for (const label of await labelsOf(toRows(sliceRows(unscaled, start, start + BATCH_ROWS)))) seen.add(label);
      if (seen.size > MAX_GROUPS) {
        throw contractError(TITLE, `it gave over ${formatCount(MAX_GROUPS)} labels; it must give classes, not scores`);
      }
      await context.pause();
    }
    const names = sortLabels([...seen]);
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
        const labels = await labelsOf(toRows({ ...rows, values: rows.values.map(unscale) }));
        return labels.map((label) => groupOf.get(label) ?? names.length);
      },
    };
  }

  return { fit: (data, context) => partitionOn(data, context.unscaled, context) };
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
