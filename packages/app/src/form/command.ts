import type { ColumnPreview } from "@varblind/dataset";
import { joinList } from "@varblind/flags";
import { VarblindError } from "@varblind/wording";
import type { Field } from "./fields.ts";
import { type Form, type Values, valueIn } from "./form.ts";

// The form becomes a command line, and the worker runs that. So the command that the page shows is what it did.

/** A flag, with its value if it takes one. */
export type GivenFlag = readonly string[];

/** A name that starts with a dash would be taken for a flag. */
export function pathOf({ name }: File): string {
  return name.startsWith("-") ? `./${name}` : name;
}

/** People type 95 for 95%, and many a decimal comma: 0,95 or 97,5%. Any other comma separates two targets. */
function asTargets(text: string): string {
  return text
    .replace(/(?<![\d.])0,(?=\d)/g, "0.")
    .replace(/(?<=(?<![\d.])\d\d),(?=\d(?![\d.]))/g, ".")
    .replace(/(?<![\d.])[1-9]\d+(\.\d+)?(?![\d.]| *%)/g, "$&%");
}

export function flagsOf(fields: readonly Field[], values: Values): GivenFlag[] {
  const textOf = (field: Field): string => {
    const value = valueIn(values, field);
    if (typeof value !== "string") return pathOf(value);
    return field.id === "--target" ? asTargets(value.trim()) : value.trim();
  };
  const isGiven = (field: Field): boolean => textOf(field) !== "" && textOf(field) !== field.implied;
  return fields.flatMap((field): GivenFlag[] => {
    const { id, kind } = field;
    const text = textOf(field);
    const options = fields
      .filter((other) => other.id.startsWith(`${id.slice(2)}:`) && isGiven(other))
      .map((option) => `${option.id.split(":")[1]}=${textOf(option)}`);
    if (options.length > 0) return [[id, `${text}:${options.join()}`]];
    if (id.includes(":") || !isGiven(field)) return [];
    if (!id.startsWith("--")) return [text.split(" ")];
    if (kind === "check") return [[id]];
    return (kind === "lines" ? text.split("\n").filter((line) => line.trim()) : [text]).map((value) => [id, value]);
  });
}

export function takesPart({ name, reason, use }: ColumnPreview, switched: Form["switched"]): boolean {
  return canSwitch({ reason, use }) ? (switched.get(name) ?? !reason) : !reason;
}

const FIXED: readonly ColumnPreview["reason"][] = [
  "the label",
  "the subjects' names",
  "the weights",
  "the rows' names",
  "not read by the model",
];

export function canSwitch({ reason, use }: Pick<ColumnPreview, "reason" | "use">): boolean {
  return !reason || (use !== undefined && !FIXED.includes(reason));
}

/** The flags that give the ticked columns. All others are excluded, so that no warning repeats what the user has seen. */
export function columnFlags(columns: readonly ColumnPreview[], switched: Form["switched"]): GivenFlag[] {
  if (!columns.some((column) => takesPart(column, switched))) {
    throw new VarblindError("bad-option", "No column is ticked yet. Tick some, or check the first rows above.");
  }
  const isAdded = (column: ColumnPreview): boolean => Boolean(column.reason) && takesPart(column, switched);
  // Numbers that were set aside, such as an id, come in only by a list of all the variables.
  const listsAll = columns.some((column) => isAdded(column) && column.use === "numbers");
  const lists = {
    "--variables": namesOf(columns, (column) => listsAll && takesPart(column, switched) && column.use === "numbers"),
    // Weights are set aside anyway, with a note that offers to use them.
    "--exclude": namesOf(
      columns,
      (column) => ![...FIXED, "weights"].includes(column.reason) && !takesPart(column, switched),
    ),
    "--categorical": namesOf(columns, (column) => isAdded(column) && column.use === "levels"),
  };
  return Object.entries(lists).flatMap(([flag, names]) => (names.length > 0 ? [[flag, joinList(names)]] : []));
}

/** Three or more neighbours become a range, unless a colon in a name could make that ambiguous. */
function namesOf(columns: readonly ColumnPreview[], isWanted: (column: ColumnPreview) => boolean): string[] {
  const runs: string[][] = [[]];
  for (const column of columns) {
    // A range leaves the weights aside.
    if (isWanted(column) && column.reason === "weights") runs.push([column.name], []);
    else if (isWanted(column)) runs[runs.length - 1].push(column.name);
    else runs.push([]);
  }
  const hasColons = columns.some(({ name }) => name.includes(":"));
  return runs.flatMap((run) => (run.length < 3 || hasColons ? run : `${run[0]}:${run.at(-1)}`));
}
