import { flagOf } from "@varblind/flags";
import { type Control, DECLARATIONS, type Declaration, type OptionType } from "@varblind/options";
import { asSentence, type MessageText } from "@varblind/wording";

/** One control of the form. Like a flag, it holds text, or else a file. */
export interface Field {
  /** Its flag. A part's option has the form "rule:k", and a field with neither form holds a whole flag as its value. */
  readonly id: string;
  readonly section: NonNullable<Control["section"]>;
  readonly label: string;
  /** By default one line of text, or a menu where it has `choices`. */
  readonly kind?: "check" | "list" | "lines" | "column" | "table" | "textOrTable" | "model";
  readonly choices?: readonly Choice[];
  readonly hint?: MessageText;
  readonly placeholder?: string;
  /** Its value until the user gives another. */
  readonly initial?: string;
  /** The value that the command line takes without being told. */
  readonly implied?: string;
}

export interface Choice {
  readonly value: string;
  /** Its name, and after a colon what it does. */
  readonly label: string;
}

const KINDS: Partial<Record<OptionType, Field["kind"]>> = {
  boolean: "check",
  names: "list",
  classes: "list",
  markers: "list",
  scales: "lines",
  name: "column",
  label: "column",
  weights: "column",
  table: "table",
  rows: "table",
  costs: "table",
  shareOrRows: "textOrTable",
  someNames: "list",
  groups: "list",
  bundles: "lines",
  markersByColumn: "lines",
};

function menu(choices: Readonly<Record<string, string>>): Choice[] {
  return Object.entries(choices).map(([value, label]) => ({ value, label }));
}

/** The control that an option declares. Where it has a flag for on and one for off, its menu holds those. */
export function fieldOf(name: string): Field {
  const { type, help = "", helpOff, commands, control, default: usual } = DECLARATIONS.get(name) as Declaration;
  const { choices, ...words } = control as Control;
  const implied = usual ? String(usual) : undefined;
  const shape = choices ? { choices: menu(choices) } : { kind: KINDS[type], placeholder: implied };
  const section = commands?.includes("apply") ? "reading" : "more";
  const isTyped = !choices && type !== "boolean" && type !== "part";
  const hint = isTyped ? asSentence(help) : undefined;
  return { id: help && helpOff ? name : flagOf(name, !help), section, hint, implied, ...shape, ...words };
}

/** The controls of a section, but for those of the parts, which are drawn from the plugins. */
export function fieldsIn(section: Field["section"]): Field[] {
  const names = [...DECLARATIONS].flatMap(([name, { type, control }]) => (control && type !== "part" ? name : []));
  return names.map(fieldOf).filter((field) => field.section === section);
}

export const READING_FIELDS: readonly Field[] = fieldsIn("reading");
export const APPLY_FIELDS: readonly Field[] = [...READING_FIELDS, { ...fieldOf("missing"), section: "reading" }];
export const LABEL: Field = fieldOf("label");
export const SIZE: Field = fieldOf("size");
export const GROUP_NAMES: Field = fieldOf("classes");
export const EXPORT_FIELDS: readonly Field[] = fieldsIn("export");

export const MODEL: Field = {
  id: "rule:from",
  section: "more",
  label: "Model file",
  kind: "model",
  hint: "Optional: a model from XGBoost, LightGBM or ONNX, to take as the rule.",
};

/** One menu for the two options that exclude each other. */
export const NEW_ROWS: Field = {
  id: "new-rows",
  section: "question",
  label: "Must hold on new rows",
  choices: menu({
    "": "no",
    "--for-new-rows": "on average",
    "--confidence 80%": "with 80% confidence",
    "--confidence 90%": "with 90% confidence",
    "--confidence 95%": "with 95% confidence",
    "--confidence 99%": "with 99% confidence",
  }),
  hint: "“On average” tells what to expect of further rows like these. A confidence makes that a guarantee, for the size or target that you ask beforehand, and takes some hundreds of rows.",
};
