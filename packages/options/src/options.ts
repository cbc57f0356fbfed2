// Every option, declared once. Its check, its type, its flag, its control on the page, its row in the manual and its
// place in the result's settings all follow from its entry here. The help lists them in this order.
import { option, say } from "@varblind/wording";
import type { Declaration } from "./declaration.ts";

type Topic = Readonly<Record<string, Declaration>>;

const SELECT = ["select"] as const;
const READERS = ["select", "score", "apply"] as const;
const ALL = [...READERS, "list"] as const;
const FOR_READER = { commands: READERS, takenBy: "reader" } as const;
const DETECTED = "detected";

const choosesTheSize = (name: string): Declaration["conflicts"] => ({
  size: say`${option(name)} chooses the size, so it takes no ${option("size")}. Give a ${option("target")}, or check a size with ${option("validate", 5)}.`,
});

const METHOD = {
  rule: {
    type: "part",
    help: "ID or ID:key=value,… (default: lda with --label, else kmeans)",
    control: { section: "question", label: "Rule", hint: "What puts the rows into groups." },
  },
  k: { type: "partOption", help: "the rule's option k (default for clusters: the best silhouette of 2 to 10)" },
  label: {
    type: "label",
    help: "the classes; never a variable",
    control: {
      section: "question",
      label: "Label column",
      placeholder: "none: find clusters",
      hint: say`The column with the groups, if you know them. If they are in another file, add it as ${option("join")}.`,
    },
  },
  classes: {
    type: "classes",
    help: "the names of an imported model's classes 0, 1, … (default: the sorted labels)",
    control: { label: "Names of the classes" },
  },
  blinder: {
    type: "part",
    help: "such as local-mean:neighbors=10 (default: mean; for new rows, regression)",
    control: {
      section: "question",
      label: "Blinder",
      hint: "What replaces a variable that is left out, or “blinded”.",
    },
  },
  search: {
    type: "part",
    help: "such as exhaustive or auto:effort=5 (default: auto)",
    commands: SELECT,
    control: { label: "Search" },
  },
  scale: {
    type: "choice",
    enum: ["none", "standard", "range", "robust"],
    default: "none",
    help: "none, standard, range or robust",
    control: {
      section: "question",
      label: "Scale",
      initial: "standard",
      choices: {
        standard: "standard: Every variable gets the same spread.",
        none: "none: For variables in one unit, as on a curve.",
        range: "range: Every variable runs from 0 to 1.",
        robust: "robust: Like standard, but not swayed by outliers.",
      },
    },
  },
} as const satisfies Topic;

const QUESTION = {
  keep: { type: "someNames", help: "the variables of the subset to score", commands: ["score"] },
  target: {
    type: "shares",
    help: "shares of rows that must keep their group, as 0.95 or 95% (default: 90%,95%,100%; for new rows, 90%,95%)",
    commands: SELECT,
    conflicts: { size: say`Give either ${option("target")} or ${option("size")}, not both.` },
    control: {
      section: "question",
      label: "Target",
      initial: "95%",
      placeholder: "90%,95%,100%",
      hint: "The share of rows that must stay in their group when the other variables are blinded.",
    },
  },
  size: { type: "sizes", help: "the best subsets of these sizes, instead of targets", commands: SELECT },
  perGroup: {
    type: "boolean",
    default: false,
    help: "every group must reach the target",
    control: { label: "Every group must reach the target" },
  },
  require: { type: "names", help: "variables that are always kept", control: { label: "Always keep" } },
  forbid: {
    type: "names",
    help: "variables that the rule sees, but that are never kept",
    control: { label: "Never keep" },
  },
  bundle: { type: "bundles", value: "name=list", help: "columns that are kept or blinded as one; repeats" },
  window: { type: "integer", minimum: 1, help: "bundle each run of n neighbouring columns" },
  costs: { type: "costs", help: "columns variable and cost: find the cheapest subset" },
} as const satisfies Topic;

const COLUMNS = {
  variables: {
    type: "someNames",
    help: "the columns that take part: names, or ranges first:last (default: all measurements)",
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
    help: "impute, keep, drop or error (default: keep for a model that handles gaps, else impute; for apply, as saved)",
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

const SHAPE = {
  transpose: {
    type: "boolean",
    help: "the variables are in the rows",
    commands: READERS,
    conflicts: {
      pivot: say`Give either ${option("transpose")}, for variables in rows, or ${option("pivot")}, for one reading a line.`,
    },
    control: { label: "Variables are in the rows", hint: "As in a gene table, with a column for each sample." },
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
  join: {
    type: "table",
    help: "add this table's columns, such as labels, by row name",
    commands: READERS,
    control: { label: "Second table" },
  },
} as const satisfies Topic;

const READING = {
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

const NEW_ROWS = {
  forNewRows: {
    type: "boolean",
    help: "choose the size so that the target is expected to hold on new rows",
    commands: SELECT,
    conflicts: {
      confidence: say`Give either ${option("forNewRows")}, for an expectation, or ${option("confidence")}, for a guarantee: each chooses the size in its own way.`,
      ...choosesTheSize("forNewRows"),
    },
  },
  confidence: {
    type: "share",
    value: "level",
    help: "guarantee the target on new rows, with a confidence such as 90%",
    commands: SELECT,
    conflicts: choosesTheSize("confidence"),
  },
  calibration: {
    type: "shareOrRows",
    value: "share|file",
    help: "the rows that test the guarantee: a share of the data, or a further file (default: a third)",
    commands: SELECT,
    needs: {
      confidence: say`${option("calibration")} gives the rows for a guarantee. Add ${option("confidence")}, such as ${option("confidence", "90%")}.`,
    },
  },
  foldBy: {
    type: "name",
    help: "rows with one value, such as a subject's, stay together in folds, calibration and resamples",
    control: {
      label: "Subject column",
      placeholder: "none",
      hint: "Where one person or meter has several rows. They are then held out together.",
    },
  },
  validate: {
    type: "integer",
    minimum: 2,
    value: "folds",
    help: "repeat everything in so many folds, and check it on the held-out rows",
    control: { label: "Validation folds", hint: "Such as 5, to check the answer on held-out rows." },
  },
  test: { type: "rows", help: "check the final subsets on this file" },
  bootstrap: {
    type: "integer",
    minimum: 1,
    help: "how often each variable is chosen in n resamples",
    commands: SELECT,
    control: { label: "Resamples" },
  },
  model: {
    type: "boolean",
    flag: "save",
    value: "model.json",
    help: "save a model for apply, for one target or size (default: 95%)",
  },
} as const satisfies Topic;

const RUNNING = {
  plugins: {
    type: "plugins",
    flag: "plugin",
    value: "module",
    help: "a path or a package's name; repeats",
    commands: ALL,
  },
  seed: { type: "integer", default: 1, help: "for all random choices", control: { label: "Seed" } },
  threads: { type: "integer", help: "the most threads to use (default: the cores)", takenBy: "node" },
  timeLimit: {
    type: "number",
    exclusiveMinimum: 0,
    value: "seconds",
    help: "stop then, and give the best so far",
    control: { label: "Time limit", placeholder: "none", hint: "In seconds." },
  },
  maxSolutions: {
    type: "integer",
    minimum: 1,
    default: 100,
    help: "the most tied subsets to list",
    control: { label: "Most alternatives" },
  },
  container: { type: "container", commands: READERS },
  signal: { type: "signal", commands: READERS },
  onProgress: { type: "onProgress" },
  onWarning: { type: "onWarning", commands: ["apply"] },
} as const satisfies Topic;

const OUTPUT = {
  json: { type: "boolean", help: "print JSON", commands: ALL, takenBy: "terminal" },
  report: { type: "string", value: "file.html", help: "also write a page with charts", takenBy: "terminal" },
  quiet: {
    type: "boolean",
    help: "no progress and no warnings on standard error",
    commands: READERS,
    takenBy: "terminal",
  },
} as const satisfies Topic;

export const OPTIONS = { ...METHOD, ...QUESTION, ...COLUMNS, ...SHAPE, ...READING, ...NEW_ROWS, ...RUNNING, ...OUTPUT };

/** By their headings in the help. */
export const TOPICS: Readonly<Record<string, Topic>> = {
  Method: METHOD,
  Question: QUESTION,
  Columns: COLUMNS,
  Shape: SHAPE,
  "Reading (detected unless given)": READING,
  "New rows": NEW_ROWS,
  Running: RUNNING,
  Output: OUTPUT,
};
