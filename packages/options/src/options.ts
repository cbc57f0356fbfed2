// Every option, declared once. Its check, its type, its flag, its control on the page, its row in the manual and its
// place in the result's settings all follow from its entry here. The help lists them in this order.
import { option, say } from "@varblind/wording";
import { COLUMNS, READERS, READING, SHAPE } from "./data-options.ts";
import type { Topic } from "./declaration.ts";

const SELECT = ["select"] as const;
const ALL = [...READERS, "list"] as const;
const EXPORT = ["export"] as const;

const METHOD = {
  rule: {
    type: "part",
    help: "ID or ID:key=value,…",
    usually: "lda with --label, logistic with --against labels, else kmeans",
    control: { label: "Rule", hint: "What puts the rows into groups." },
  },
  k: { type: "partOption", help: "the rule's option k", usually: "for clusters, the best silhouette of 2 to 10" },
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
    help: "the names of the clusters, the largest first, or of an imported model's classes 0, 1, …",
    usually: "numbers, or the sorted labels",
    control: { label: "Names of the groups" },
  },
  blinder: {
    type: "part",
    help: "such as local-mean:neighbors=10",
    usually: "mean; for new rows or against the labels, regression",
    control: { label: "Blinder", hint: "What replaces a variable that is left out, or “blinded”." },
  },
  search: {
    type: "part",
    help: "such as exhaustive or auto:effort=5",
    usually: "auto",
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
  against: {
    type: "choice",
    enum: ["rule", "labels"],
    default: "rule",
    help: "what a blinded row must get: the rule's own answer (rule), or its label (labels)",
    control: {
      section: "question",
      label: "The variables should",
      choices: { labels: "give back my labels", rule: "explain the rule: give the answers that it gives with all" },
    },
  },
  target: {
    type: "shares",
    help: "shares of rows that must keep their group, as 0.95 or 95%",
    usually: "90%,95%,100%; for new rows, 90%,95%",
    commands: SELECT,
    conflicts: { size: say`Give either ${option("target")} or ${option("size")}, not both.` },
    control: {
      section: "question",
      label: "Target",
      initial: "95%",
      placeholder: "90%,95%,100%",
      hint: "The share of rows that must end up in the right group, by the few variables alone.",
    },
  },
  size: {
    type: "sizes",
    help: "the best subsets of these sizes, instead of targets",
    commands: SELECT,
    control: {
      section: "question",
      label: "Number of variables",
      placeholder: "as few as reach the target",
      hint: "Give a size, such as 8, if you have room for just so many.",
    },
  },
  perGroup: {
    type: "boolean",
    default: false,
    help: "every group must reach the target",
    control: { label: "Every group must reach the target" },
  },
  forGroup: {
    type: "groups",
    help: "the markers of each of these groups against the rest, or of all; the target is then 90% by default",
    conflicts: {
      perGroup: say`${option("forGroup")} gives each group a subset of its own, and ${option("perGroup")} one subset that serves all groups. Give one of the two.`,
      confidence: say`A group's losses and gains together are no share of rows, so ${option("confidence")} cannot guarantee them. With ${option("forGroup")}, use ${option("forNewRows")}.`,
      model: say`A model holds one subset, and ${option("forGroup")} gives one for each group. For a panel, leave that out, and give its markers to ${option("require")}.`,
      ...Object.fromEntries(
        ["validate", "test", "bootstrap"].map((name) => [
          name,
          say`${option(name)} checks one subset for all groups. With ${option("forGroup")}, select with ${option("forNewRows")}.`,
        ]),
      ),
    },
    control: {
      section: "question",
      label: "What decides each group",
      hint: "Write all, or some groups' names, to get a few markers for each in place of one list.",
    },
  },
  rowWeights: {
    type: "weights",
    help: "how much each row counts; never a variable",
    control: {
      section: "question",
      label: "Weights",
      placeholder: "none: all rows count the same",
      hint: "The column that says how many people each row stands for.",
    },
  },
  require: { type: "names", help: "variables that are always kept", control: { label: "Always keep" } },
  forbid: {
    type: "names",
    help: "variables that the rule sees, but that are never kept",
    control: { label: "Never keep" },
  },
  bundle: {
    type: "bundles",
    value: "name=list",
    help: "columns that are kept or blinded as one; repeats",
    control: {
      label: "Bundles",
      hint: "Columns that are kept or left out as one, as in size=height,width. One bundle a line.",
    },
  },
  window: {
    type: "integer",
    minimum: 1,
    help: "bundle each run of n neighbouring columns",
    control: { label: "Window" },
  },
  costs: { type: "costs", help: "columns variable and cost: find the cheapest subset", control: { label: "Costs" } },
} as const satisfies Topic;

const NEW_ROWS = {
  forNewRows: {
    type: "boolean",
    help: "choose the size so that the target is expected to hold on new rows, or tell what a size will reach there",
    commands: SELECT,
    conflicts: {
      confidence: say`Give either ${option("forNewRows")}, for an expectation, or ${option("confidence")}, for a guarantee: each holds rows out in its own way.`,
    },
  },
  confidence: {
    type: "share",
    value: "level",
    help: "guarantee the target, or what a size reaches, on new rows, with a confidence such as 90%",
    commands: SELECT,
  },
  calibration: {
    type: "shareOrRows",
    value: "share|file",
    help: "the rows that test the guarantee: a share of the data, or a further file",
    usually: "a third",
    commands: SELECT,
    control: {
      label: "Calibration rows",
      placeholder: "a third",
      hint: "The rows that test the guarantee: a share of the table, such as 25%, or a further file.",
    },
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
  test: { type: "rows", help: "check the final subsets on this file", control: { label: "Test rows" } },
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
    help: "save a model for apply, for one target or size",
    usually: "95%",
  },
} as const satisfies Topic;

const RUNNING = {
  plugins: {
    type: "plugins",
    flag: "plugin",
    value: "module",
    help: "a path or a package's name; repeats",
    commands: [...ALL, "export"],
  },
  seed: { type: "integer", default: 1, help: "for all random choices", control: { label: "Seed" } },
  threads: { type: "integer", help: "the most threads to use", usually: "the cores", takenBy: "node" },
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
  container: { type: "container", commands: [...READERS, "export"] },
  signal: { type: "signal", commands: [...READERS, "export"] },
  onProgress: { type: "onProgress" },
  onWarning: { type: "onWarning", commands: ["apply"] },
} as const satisfies Topic;

const OUTPUT = {
  format: { type: "choice", enum: ["csv", "sql", "xlsx"], commands: EXPORT },
  table: {
    type: "string",
    help: "for a query: the table that it reads",
    usually: "data",
    commands: EXPORT,
    control: {
      section: "export",
      label: "Table in the database",
      placeholder: "data",
      hint: "The one that the query reads.",
    },
  },
  schema: {
    type: "string",
    help: "for a query: the schema of that table",
    commands: EXPORT,
    control: { section: "export", label: "Its schema", placeholder: "none", hint: "If the table is in one." },
  },
  json: { type: "boolean", help: "print JSON", commands: ALL, takenBy: "terminal" },
  report: { type: "string", value: "file.html", help: "also write a page with charts", takenBy: "terminal" },
  quiet: {
    type: "boolean",
    help: "no progress and no warnings on standard error",
    commands: [...READERS, "export"],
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
