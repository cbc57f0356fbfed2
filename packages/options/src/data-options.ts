// The options that say how a file becomes a table, and which of its columns take part.
import { option, say } from "@varblind/wording";
import type { Topic } from "./declaration.ts";

export const READERS = ["select", "score", "apply"] as const;
const FOR_READER = { commands: READERS, takenBy: "reader" } as const;
const DETECTED = "detected";

export const COLUMNS = {
  variables: {
    type: "someNames",
    help: "the columns that take part: names, ranges first:last, or patterns with *",
    usually: "all measurements",
  },
  exclude: { type: "names", help: "columns that take no part" },
  categorical: {
    type: "names",
    help: "text or coded columns to use, or all",
    control: { label: "Categories", hint: "Columns whose numbers are only codes, as in region,sex." },
  },
  missing: {
    type: "choice",
    enum: ["impute", "keep", "drop", "error"],
    help: "impute, keep, drop or error",
    usually: "keep for a model that handles gaps, else impute; for apply, as saved",
    commands: READERS,
    control: {
      section: "more",
      label: "Missing values",
      choices: {
        "": "as suits the rule",
        impute: "fill in",
        keep: "leave to the model",
        drop: "drop the row",
        error: "refuse",
      },
    },
  },
  na: {
    type: "markers",
    help: "further values that mean missing",
    commands: READERS,
    control: { label: "Marks of missing values", hint: "Beside empty cells and NA, as in -99,refused." },
  },
  naIn: {
    type: "markersByColumn",
    value: "columns=values",
    help: "values, or SPSS value labels, that mean missing in these columns alone, as Q*=8,9; repeats",
    commands: READERS,
    control: {
      label: "Marks in some columns",
      hint: "Values that mean missing in some columns only, as in Q*=8,9. One such entry a line.",
    },
  },
  multiple: {
    type: "names",
    help: "columns whose cells list several answers; each answer becomes a tick box",
    control: { section: "reading", label: "Several answers in a cell", hint: "Columns with cells such as “Bus; Car”." },
  },
  defaultNa: {
    type: "boolean",
    helpOff: "only empty cells and --na are missing",
    commands: READERS,
    control: { label: "NA is a value", hint: "As where it stands for North America." },
  },
  levels: {
    type: "scales",
    help: "answers in words, lowest first, to be read as 1, 2, …; repeats",
    commands: READERS,
    control: {
      label: "Answer scale",
      hint: "Words to read as 1, 2, 3 and so on, the lowest first, as in Never,Sometimes,Often. One scale a line.",
    },
  },
} as const satisfies Topic;

export const SHAPE = {
  transpose: {
    type: "boolean",
    help: "the variables are in the rows",
    commands: READERS,
    conflicts: {
      pivot: say`Give either ${option("transpose")}, for variables in rows, or ${option("pivot")}, for one reading a line.`,
    },
    control: { label: "Variables are in the rows", hint: "As in a gene table, with a column for each sample." },
  },
  samples: {
    type: "someNames",
    help: "with --transpose: the file's columns that become rows",
    usually: "all that hold measurements",
    commands: READERS,
    needs: { transpose: say`${option("samples")} names the columns that become rows. Add ${option("transpose")}.` },
    control: {
      label: "Columns of the samples",
      hint: "With variables in the rows. A * stands for any text, as in LFQ *.",
    },
  },
  pivot: {
    type: "pivot",
    value: "id,name,value",
    help: "one reading a line: make a row for each id, and a column for each name",
    commands: READERS,
    control: {
      label: "One reading a line",
      hint: "Three columns, as in meter,time,kWh: whose reading it is, which one, and its value.",
    },
  },
  cycle: {
    type: "choice",
    enum: ["day", "week"],
    help: "with --pivot: a column for each time of the day or week, holding the mean",
    commands: READERS,
    needs: {
      pivot: say`${option("cycle")} averages readings by their time. Name their columns with ${option("pivot")}.`,
    },
    control: { label: "Average profile", choices: { "": "none", day: "of a day", week: "of a week" } },
  },
  meanBy: {
    type: "name",
    help: "one row for each value of this column, holding the means",
    commands: READERS,
    control: {
      label: "Average the rows of each",
      placeholder: "no averaging",
      hint: "As with a line for each meter and day.",
    },
  },
  join: {
    type: "table",
    help: "add this table's columns, such as labels, by row name or else in order",
    commands: READERS,
    control: { label: "Second table" },
  },
} as const satisfies Topic;

export const READING = {
  delimiter: {
    type: "string",
    value: "char",
    help: "a character, or tab or space",
    ...FOR_READER,
    control: {
      label: "Separator",
      choices: { "": DETECTED, comma: "comma", semicolon: "semicolon", tab: "tab", pipe: "pipe", space: "space" },
    },
  },
  decimal: {
    type: "choice",
    enum: [".", ","],
    value: "mark",
    help: "the decimal mark: a point or a comma",
    ...FOR_READER,
    control: { label: "Decimal mark", choices: { "": DETECTED, ".": "point", ",": "comma" } },
  },
  encoding: {
    type: "string",
    help: "such as utf-8 or windows-1250",
    ...FOR_READER,
    control: { label: "Encoding", placeholder: DETECTED },
  },
  sheet: {
    type: "string",
    help: "a workbook's sheet, by name or number",
    ...FOR_READER,
    control: { label: "Sheet", placeholder: DETECTED },
  },
  header: {
    type: "boolean",
    help: "the first row names the columns",
    helpOff: "the first row is data",
    ...FOR_READER,
    control: { label: "First row", choices: { "": DETECTED, "--header": "the columns' names", "--no-header": "data" } },
  },
  skip: {
    type: "integer",
    minimum: 0,
    help: "lines to pass over at the top",
    ...FOR_READER,
    control: { label: "Lines to skip", placeholder: DETECTED },
  },
} as const satisfies Topic;
