import { argMax, type Matrix } from "@varblind/numeric";
import { listSome, plural, quote } from "@varblind/wording";
import type { Column } from "../contracts/context.ts";
import type { RuleContext } from "../contracts/rule.ts";
import { findModelColumns } from "../data/model-columns.ts";
import { VarblindError } from "../errors.ts";

/** One variable of a model that was fitted elsewhere, among the columns of the matrix. Plain data. */
export interface ModelInput {
  readonly name: string;
  /** Its one column or, for a categorical, the first of one for each level. */
  readonly column: number;
  readonly levels?: readonly string[];
  readonly shift: number;
  readonly spread: number;
}

export function allInputs(columns: readonly Column[]): ModelInput[] {
  const inputs: (ModelInput & { levels?: string[] })[] = [];
  for (const [column, { name, shift, spread, level }] of columns.entries()) {
    const last = inputs.at(-1);
    if (!level) inputs.push({ name, column, shift, spread });
    else if (last?.levels && last.name === level.of) last.levels.push(level.name);
    else inputs.push({ name: level.of, column, levels: [level.name], shift, spread });
  }
  return inputs;
}

/** The inputs with these names, in their order. Given only their number, it takes them by position, and says so. */
export function matchInputs(
  wanted: readonly string[] | number,
  { columns, warn }: Pick<RuleContext, "columns" | "warn">,
): ModelInput[] {
  const variables = allInputs(columns);
  if (typeof wanted !== "number")
    return findModelColumns(
      wanted,
      variables.map(({ name }) => name),
    ).map((at) => variables[at]);
  const inputs =
    wanted === variables.length
      ? variables
      : columns.map(({ name, shift, spread }, column) => ({ name, column, shift, spread }));
  const order = listSome(
    inputs.map(({ name }) => quote(name)),
    60,
  );
  if (inputs.length !== wanted) {
    const problem = `The model reads ${plural(wanted, "column")} and does not name them, and the data has ${variables.length}: ${order}.`;
    throw new VarblindError(
      "bad-option",
      `${problem}\nChoose them with --label, --exclude or --variables, or export the model with their names.`,
    );
  }
  warn(
    "columns-by-position",
    `The model does not name its columns, so it gets them in this order: ${order}. Check that it was trained so.`,
  );
  return inputs;
}

/** A row's level of a categorical: the one with the largest share, if it is blinded. */
export function levelOf({ columns, values }: Matrix, row: number, { column, levels = [] }: ModelInput): string {
  const start = row * columns + column;
  return levels[argMax(values.subarray(start, start + levels.length))];
}
