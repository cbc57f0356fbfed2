import { checkOptions, type GivenOptions, type OptionSchema, schemaOf } from "@varblind/core";
import { DECLARATIONS, type NamesWhere } from "@varblind/options";
import { type MessageText, option, quote, say, VarblindError, type WarningCode } from "@varblind/wording";

/** Each of these overrides what is detected. */
export interface ReadOptions extends GivenOptions<Exclude<NamesWhere<{ takenBy: "reader" }>, "sheet"> | "na"> {
  /** A workbook's sheet, by name or by its number from 1. */
  readonly sheet?: string | number;
  /** How messages name the data. */
  readonly name?: string;
  readonly signal?: AbortSignal;
}

/** What the command line knows about a file beyond the user's options. */
export interface Purpose {
  /** Keep every cell as it was written and every row of empty cells, so that the table can be written out again. */
  readonly verbatim?: boolean;
  /** Names that the header should have. They tell a header of numbers from data, also above very few rows. */
  readonly expected?: readonly string[];
  /** The options of another file of the same run. They hold for this one too, unless it plainly is otherwise. */
  readonly preferred?: Pick<ReadOptions, "delimiter" | "decimal" | "encoding">;
}

/** The options of one reading, and where its warnings go. */
export interface Reading extends ReadOptions, Purpose {
  readonly name: string;
  warn(code: WarningCode, message: MessageText): void;
}

const SCHEMAS: Record<string, OptionSchema> = {
  ...Object.fromEntries(
    [...DECLARATIONS].flatMap(([name, declared]) =>
      declared.takenBy === "reader" ? [[name, schemaOf(declared)]] : [],
    ),
  ),
  sheet: { anyOf: [{ type: "string" }, { type: "integer", minimum: 1 }] },
  na: {},
  name: { type: "string" },
  signal: {},
};

const DELIMITER_NAMES = new Map(
  Object.entries({ tab: "\t", "\\t": "\t", space: " ", spaces: " ", comma: ",", semicolon: ";", pipe: "|" }),
);

export function checkReadOptions(given: ReadOptions): ReadOptions {
  const options: ReadOptions = checkOptions("The reader", SCHEMAS, { ...given });
  const delimiter = DELIMITER_NAMES.get(options.delimiter?.toLowerCase() ?? "") ?? options.delimiter;
  if (delimiter !== undefined && !/^[^"\r\n]+$/.test(delimiter)) {
    const choices = 'a character such as ";", or tab or space';
    throw new VarblindError("bad-option", say`${option("delimiter")} must be ${choices}, not ${quote(delimiter)}.`);
  }
  return { ...options, delimiter, na: options.na === undefined ? undefined : [options.na].flat() };
}

export function badFile({ name }: Pick<Reading, "name">, problem: string, remedy: MessageText): VarblindError {
  return new VarblindError("bad-file", say`${name} ${problem}.\n${remedy}`);
}

/** Without a `line`, the problem is that of the whole file. */
export function badLine({ name }: Reading, line: number | undefined, problem: string, remedy: MessageText): Error {
  return badFile({ name: line === undefined ? name : `${name}, line ${line}:` }, problem, remedy);
}

export function noRows(reading: Reading): VarblindError {
  return badFile(reading, "has no rows", "Give a table with a row for each case.");
}

export function checkNotStopped({ signal, name }: Reading): void {
  if (signal?.aborted) throw new VarblindError("aborted", `Stopped while reading ${name}.`);
}

export function warnOfWeights(reading: Reading, finding: string, column?: string): void {
  const remedy =
    column === undefined
      ? say`To use them, put them in a column, and name it in ${option("rowWeights")}.`
      : say`To use them, give ${option("rowWeights", column)}.`;
  reading.warn("weights-unused", say`${finding}. Weights are not used: every row counts the same. ${remedy}`);
}
