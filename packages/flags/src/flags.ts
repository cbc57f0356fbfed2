import { VarblindError } from "@varblind/core";
import type { ReadOptions } from "@varblind/table";
import { quote } from "@varblind/wording";
import { numberOr, splitList } from "./values.ts";

/** The flags' values, by their names in camelCase. Most go to the library as they are, named here or not. */
export interface Flags extends Omit<ReadOptions, "name" | "signal"> {
  readonly rule?: string;
  readonly blinder?: string;
  readonly search?: string;
  readonly target?: readonly (number | string)[];
  readonly variables?: readonly string[];
  readonly exclude?: readonly string[];
  readonly categorical?: readonly string[];
  readonly bundle?: readonly string[];
  readonly costs?: string;
  readonly test?: string;
  readonly join?: string;
  readonly levels?: readonly string[][];
  readonly transpose?: boolean;
  readonly pivot?: readonly string[];
  readonly defaultNa?: boolean;
  readonly calibration?: string;
  readonly plugin?: readonly string[];
  readonly missing?: "impute" | "keep" | "drop" | "error";
  readonly json?: boolean;
  readonly report?: string;
  readonly save?: string;
  readonly quiet?: boolean;
}

type Parser = (value: string, previous: never, flag: string) => unknown;

function once(read: (value: string) => unknown): Parser {
  return (value, previous, flag) => {
    if (previous === undefined || previous === read(value)) return read(value);
    throw new VarblindError(
      "contradiction",
      `${flag} is given twice, as ${quote(previous)} and ${quote(read(value))}. Keep one.`,
    );
  };
}

const text = once((value) => value);
const number = once(numberOr);
const repeated: Parser = (value, previous: string[] | undefined) => [...(previous ?? []), value];
const list: Parser = (value, previous: string[] | undefined) => [...(previous ?? []), ...splitList(value)];
const lists: Parser = (value, previous: string[][] | undefined) => [...(previous ?? []), splitList(value)];
const numbers: Parser = (value, previous: unknown[] | undefined) => [
  ...(previous ?? []),
  ...splitList(value).map(numberOr),
];

export type Command = "select" | "score" | "apply" | "list" | "app";
type FlagRow = [flags: string, description: string, parser?: Parser, commands?: readonly Command[]];

export const ANALYSES: readonly Command[] = ["select", "score"];
const READERS: readonly Command[] = [...ANALYSES, "apply"];
const ALL: readonly Command[] = [...READERS, "list"];

/** By the heading in the help. A flag serves `select` and `score` unless it names its commands. */
export const FLAGS: Record<string, readonly FlagRow[]> = {
  Method: [
    ["--rule <spec>", "ID or ID:key=value,… (default: lda with --label, else kmeans)", text],
    ["-k <n>", "the rule's option k (default for clusters: the best silhouette of 2 to 10)", number],
    ["--label <column>", "the classes; never a variable", text],
    ["--classes <list>", "the names of an imported model's classes 0, 1, … (default: the sorted labels)", list],
    ["--blinder <spec>", "such as local-mean:neighbors=10 (default: mean; for new rows, regression)", text],
    ["--search <spec>", "such as exhaustive or auto:effort=5 (default: auto)", text, ["select"]],
    ["--scale <how>", "none, standard, range or robust (default: none)", text],
  ],
  Question: [
    ["--keep <list>", "the variables of the subset to score", list, ["score"]],
    [
      "--target <list>",
      "shares of rows that must keep their group, as 0.95 or 95% (default: 90%,95%,100%; for new rows, 90%,95%)",
      numbers,
      ["select"],
    ],
    ["--size <list>", "the best subsets of these sizes, instead of targets", numbers, ["select"]],
    ["--per-group", "every group must reach the target"],
    ["--require <list>", "variables that are always kept", list],
    ["--forbid <list>", "variables that the rule sees, but that are never kept", list],
    ["--bundle <name=list>", "columns that are kept or blinded as one; repeats", repeated],
    ["--window <n>", "bundle each run of n neighbouring columns", number],
    ["--costs <file>", "columns variable and cost: find the cheapest subset", text],
  ],
  Columns: [
    ["--variables <list>", "the columns that take part: names, or ranges first:last (default: all measurements)", list],
    ["--exclude <list>", "columns that take no part", list],
    ["--categorical <list>", "text or coded columns to use, or all", list],
    [
      "--missing <how>",
      "impute, keep, drop or error (default: keep for a model that handles gaps, else impute; for apply, as saved)",
      text,
      READERS,
    ],
    ["--na <list>", "further values that mean missing", list, READERS],
    ["--no-default-na", "only empty cells and --na are missing", undefined, READERS],
    ["--levels <list>", "answers in words, lowest first, to be read as 1, 2, …; repeats", lists, READERS],
  ],
  Shape: [
    ["--transpose", "the variables are in the rows", undefined, READERS],
    [
      "--pivot <id,name,value>",
      "one reading a line: make a row for each id, and a column for each name",
      list,
      READERS,
    ],
    ["--join <file>", "add this table's columns, such as labels, by row name", text, READERS],
  ],
  "Reading (detected unless given)": [
    ["--delimiter <char>", "a character, or tab or space", text, READERS],
    ["--decimal <mark>", "the decimal mark: a point or a comma", text, READERS],
    ["--encoding <name>", "such as utf-8 or windows-1250", text, READERS],
    ["--sheet <name>", "a workbook's sheet, by name or number", text, READERS],
    ["--header", "the first row names the columns", undefined, READERS],
    ["--no-header", "the first row is data", undefined, READERS],
    ["--skip <n>", "lines to pass over at the top", number, READERS],
  ],
  "New rows": [
    ["--for-new-rows", "choose the size so that the target is expected to hold on new rows", undefined, ["select"]],
    ["--confidence <level>", "guarantee the target on new rows, with a confidence such as 90%", number, ["select"]],
    [
      "--calibration <share|file>",
      "the rows that test the guarantee: a share of the data, or a further file (default: a third)",
      text,
      ["select"],
    ],
    [
      "--fold-by <column>",
      "rows with one value, such as a subject's, stay together in folds, calibration and resamples",
      text,
    ],
    ["--validate <folds>", "repeat everything in so many folds, and check it on the held-out rows", number],
    ["--test <file>", "check the final subsets on this file", text],
    ["--bootstrap <n>", "how often each variable is chosen in n resamples", number, ["select"]],
    ["--save <model.json>", "save a model for apply, for one target or size (default: 95%)", text],
  ],
  Running: [
    ["--plugin <module>", "a path or a package's name; repeats", repeated, ALL],
    ["--seed <n>", "for all random choices (default: 1)", number],
    ["--threads <n>", "the most threads to use (default: the cores)", number],
    ["--time-limit <seconds>", "stop then, and give the best so far", number],
    ["--max-solutions <n>", "the most tied subsets to list (default: 100)", number],
  ],
  Output: [
    ["--json", "print JSON", undefined, ALL],
    ["--report <file.html>", "also write a page with charts", text],
    ["--quiet", "no progress and no warnings on standard error", undefined, READERS],
  ],
};

/** The values of flags that are given one by one, as `["--scale", "standard"]` or `["--transpose"]`. */
export function parseFlags(given: readonly (readonly string[])[]): Flags {
  const rows = Object.values(FLAGS).flat();
  const flags: Record<string, unknown> = {};
  for (const [flag, value] of given) {
    const [, , parser] = rows.find(([usage]) => usage.split(" ")[0] === flag) as FlagRow;
    const key = flag.replace(/^--?(no-)?/, "").replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    flags[key] = parser ? parser(value, flags[key] as never, flag) : !flag.startsWith("--no-");
  }
  return flags;
}
