import type { Matrix } from "@varblind/numeric";
import { listSome, option, plural, quote, say, VarblindError } from "@varblind/wording";
import type { Column, RuleContext } from "../contracts/index.ts";
import { findModelColumns } from "../data/model-columns.ts";
import { largestLevel } from "./ensemble.ts";

/** One variable of a model that was fitted elsewhere, among the columns of the matrix. Plain data. */
export interface ModelInput {
  readonly name: string;
  /** Its one column or, for a categorical, the first of one for each level. */
  readonly column: number;
  readonly levels?: readonly string[];
  readonly shift: number;
  readonly spread: number;
  /** For a 0/1 column of one level, what stands there where the categorical is missing. */
  readonly gap?: number;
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
  if (typeof wanted !== "number") return namedInputs(wanted, variables, warn);
  const inputs =
    wanted === variables.length
      ? variables
      : columns.map(({ name, shift, spread, indicator }, column) => ({
          name,
          column,
          shift,
          spread,
          ...(indicator && { gap: 0 }),
        }));
  const order = listSome(
    inputs.map(({ name }) => quote(name)),
    60,
  );
  if (inputs.length !== wanted) {
    const problem = `The model reads ${plural(wanted, "column")} and does not name them, and the data has ${variables.length}: ${order}.`;
    throw new VarblindError(
      "bad-option",
      say`${problem}\nChoose them with ${option("label")}, ${option("exclude")} or ${option("variables")}, or export the model with their names.`,
    );
  }
  warn(
    "columns-by-position",
    `The model does not name its columns, so it gets them in this order: ${order}. Check that it was trained so.`,
  );
  return inputs;
}

function namedInputs(
  wanted: readonly string[],
  variables: readonly ModelInput[],
  warn: RuleContext["warn"],
): ModelInput[] {
  const found = findModelColumns(
    wanted,
    variables.map(({ name, levels }) => ({ name, levels: () => levels })),
  );
  const absent = wanted.filter((_, at) => found[at].dummy === "absent").map(quote);
  if (absent.length > 0) {
    const finding = `The model reads ${listSome(absent)}, and no row has such a level, so it gets 0 there.`;
    warn("dummy-without-level", `${finding} If the data spells the level in another way, spell it as in training.`);
  }
  return found.map(({ index, dummy }, at): ModelInput => {
    if (dummy === undefined) return variables[index];
    const [name, { column }] = [wanted[at], variables[index]];
    if (typeof dummy === "number") return { name, column: column + dummy, shift: 0, spread: 1, gap: 0 };
    return { name, column, shift: Number(dummy === "all"), spread: 0, gap: Number(dummy !== "absent") };
  });
}

/** A row's number for an input, in a matrix that is in the data's units. A dummy's own shift and spread still apply. */
export function numberIn({ columns, values }: Matrix, row: number, { column, shift, spread, gap }: ModelInput): number {
  const value = values[row * columns + column];
  if (gap === undefined) return value;
  return Number.isNaN(value) ? gap : value * spread + shift;
}

/** A row's level of a categorical: the one with the largest share, if it is blinded. A gap gives "". */
export function levelOf({ columns, values }: Matrix, row: number, { column, levels = [] }: ModelInput): string {
  const start = row * columns + column;
  return levels[largestLevel(values.subarray(start, start + levels.length))] ?? "";
}
