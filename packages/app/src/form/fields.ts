/** One control of the form. Like a flag, it holds text, or else a file. */
export interface Field {
  /** Its flag. A part's option has the form "rule:k", and a field with neither form holds a whole flag as its value. */
  readonly id: string;
  readonly section: "reading" | "question" | "more";
  readonly label: string;
  /** By default one line of text, or a menu where it has `choices`. */
  readonly kind?: "check" | "list" | "lines" | "column" | "table" | "model";
  readonly choices?: readonly Choice[];
  readonly hint?: string;
  readonly placeholder?: string;
  /** Its value until the user gives another. */
  readonly initial?: string;
  /** The value that the command line takes without being told. */
  readonly implied?: string;
}

export interface Choice {
  readonly value: string;
  readonly label: string;
  readonly about?: string;
}

function choices(...pairs: readonly [value: string, label: string][]): Choice[] {
  return pairs.map(([value, label]) => ({ value, label }));
}

function inSection(section: Field["section"], fields: readonly Omit<Field, "section">[]): Field[] {
  return fields.map((field) => ({ ...field, section }));
}

const DETECTED = "detected";

export const READING_FIELDS: readonly Field[] = inSection("reading", [
  {
    id: "--transpose",
    label: "Variables are in the rows",
    kind: "check",
    hint: "As in a gene table, with a column for each sample.",
  },
  {
    id: "--join",
    label: "Second table",
    kind: "table",
    hint: "Its columns, such as labels, are added by the rows' names.",
  },
  {
    id: "--pivot",
    label: "One reading a line",
    hint: "Three columns, as in meter,time,kWh: whose reading it is, which one, and its value.",
  },
  {
    id: "--levels",
    label: "Answer scale",
    kind: "lines",
    hint: "Words to read as 1, 2, 3 and so on, the lowest first, as in Never,Sometimes,Often. One scale a line.",
  },
  { id: "--na", label: "Marks of missing values", kind: "list", hint: "Beside empty cells and NA, as in -99,refused." },
  { id: "--no-default-na", label: "NA is a value", kind: "check", hint: "As where it stands for North America." },
  {
    id: "header",
    label: "First row",
    choices: choices(["", DETECTED], ["--header", "the columns' names"], ["--no-header", "data"]),
  },
  { id: "--skip", label: "Lines to skip", placeholder: DETECTED },
  { id: "--decimal", label: "Decimal mark", choices: choices(["", DETECTED], [".", "point"], [",", "comma"]) },
  {
    id: "--delimiter",
    label: "Separator",
    choices: choices(
      ["", DETECTED],
      ...["comma", "semicolon", "tab", "pipe", "space"].map((name): [string, string] => [name, name]),
    ),
  },
  { id: "--encoding", label: "Encoding", placeholder: DETECTED, hint: "Such as utf-8 or windows-1250." },
  { id: "--sheet", label: "Sheet", placeholder: DETECTED, hint: "Of a workbook, by name or number." },
]);

export const [LABEL, MODEL, SCALE, TARGET, NEW_ROWS] = inSection("question", [
  {
    id: "--label",
    label: "Label column",
    kind: "column",
    placeholder: "none: find clusters",
    hint: "The column with the groups, if you know them. If they are in another file, add it as --join.",
  },
  {
    id: "rule:from",
    label: "Model file",
    kind: "model",
    hint: "Optional: a model from XGBoost, LightGBM or ONNX, to take as the rule.",
  },
  {
    id: "--scale",
    label: "Scale",
    initial: "standard",
    implied: "none",
    choices: [
      { value: "standard", label: "standard", about: "Every variable gets the same spread." },
      { value: "none", label: "none", about: "For variables in one unit, as on a curve." },
      { value: "range", label: "range", about: "Every variable runs from 0 to 1." },
      { value: "robust", label: "robust", about: "Like standard, but not swayed by outliers." },
    ],
  },
  {
    id: "--target",
    label: "Target",
    initial: "95%",
    placeholder: "90%,95%,100%",
    hint: "The share of rows that must stay in their group when the other variables are blinded.",
  },
  {
    id: "new-rows",
    label: "Must hold on new rows",
    choices: choices(
      ["", "no"],
      ["--for-new-rows", "on average"],
      ["--confidence 90%", "with 90% confidence"],
      ["--confidence 95%", "with 95% confidence"],
    ),
    hint: "With “no”, the target holds for this table only. A confidence makes it a guarantee for further rows like these, and takes some hundreds of rows.",
  },
]);

export const FURTHER_FIELDS: readonly Field[] = inSection("more", [
  { id: "--per-group", label: "Every group must reach the target", kind: "check" },
  {
    id: "--categorical",
    label: "Categories",
    kind: "list",
    hint: "Columns whose numbers are only codes, as in region,sex.",
  },
  {
    id: "--classes",
    label: "Names of the classes",
    kind: "list",
    hint: "For a model's classes 0, 1 and so on, in that order.",
  },
  { id: "--require", label: "Always keep", kind: "list", hint: "Variables, separated by commas." },
  {
    id: "--forbid",
    label: "Never keep",
    kind: "list",
    hint: "Variables that the rule sees, but that may not be in the answer.",
  },
  {
    id: "--missing",
    label: "Missing values",
    choices: choices(
      ["", "as suits the rule"],
      ["impute", "fill in"],
      ["keep", "leave to the model"],
      ["drop", "drop the row"],
      ["error", "refuse"],
    ),
  },
  {
    id: "--fold-by",
    label: "Subject column",
    kind: "column",
    placeholder: "none",
    hint: "Where one person or meter has several rows. They are then held out together.",
  },
  { id: "--validate", label: "Validation folds", hint: "Such as 5, to check the answer on held-out rows." },
  { id: "--bootstrap", label: "Resamples", hint: "Such as 100, to see how often each variable is chosen." },
  { id: "--max-solutions", label: "Most alternatives", placeholder: "100" },
  { id: "--time-limit", label: "Time limit", placeholder: "none", hint: "In seconds." },
  { id: "--seed", label: "Seed", placeholder: "1", hint: "For all random choices." },
]);
