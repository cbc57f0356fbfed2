import { type ErrorCode, messageOf, VarblindError } from "@varblind/core";
import { pathOf } from "../form/command.ts";
import { type Field, LABEL, MODEL, NEW_ROWS } from "../form/fields.ts";
import { PLACES, type Values, valueIn } from "../form/form.ts";
import { splitMessage } from "../form/mentions.ts";

/** An error, and the field or other place of the page beside which it belongs. */
export interface Fault {
  readonly place: string;
  readonly message: string;
}

const PLACE_OF_CODE: Partial<Record<ErrorCode, string>> = {
  "bad-label": LABEL.id,
  "bad-model": MODEL.id,
  "too-few-rows": NEW_ROWS.id,
  "ambiguous-file": PLACES.file,
};
/** Errors of these kinds come of the first option that they name. Others name options only as remedies. */
const ABOUT_OPTIONS: readonly ErrorCode[] = ["bad-option", "contradiction", "not-applicable", "unknown-column"];

/** `step` is the place for an error that points to no field. */
export function faultOf(error: unknown, step: string, fields: readonly Field[], values: Values): Fault {
  if (!(error instanceof VarblindError)) {
    return { place: step, message: `This is a bug in varblind. Please report it: ${messageOf(error)}` };
  }
  const { code, message } = error;
  const subject = fields.find((field) => openingsFor(field, values, fields).some((words) => message.startsWith(words)));
  const named = ABOUT_OPTIONS.includes(code)
    ? splitMessage(message, fields).find((piece) => typeof piece !== "string")
    : undefined;
  const place = subject?.id ?? PLACE_OF_CODE[code] ?? named?.id ?? step;
  const others: readonly string[] = step === PLACES.file ? [] : Object.values(PLACES);
  const isShown = others.includes(place) || fields.some(({ id }) => id === place);
  return { place: isShown ? place : step, message: subject ? besideField(message, subject, values) : message };
}

/** The message without what the field shows already, or what only a terminal could do. */
function besideField(message: string, field: Field, values: Values): string {
  const isFile = field.kind === "model" || field.kind === "table";
  if (isFile && !values[field.id]) return "This rule needs a file here.";
  if (message.includes("npm install")) return "This page cannot run this kind of ONNX model. The command line can.";
  return message.replace(`\n${field.id.split(":")[1]}: ${field.hint}`, "");
}

/** How messages about a field's value begin. */
function openingsFor(field: Field, values: Values, fields: readonly Field[]): string[] {
  const value = valueIn(values, field);
  const [kind, option] = field.id.split(":");
  const owner = fields.find(({ id }) => option && id === `--${kind}`);
  const part = owner && valueIn(values, owner);
  return [
    `${field.id} `,
    `The reader: ${field.id.slice(2)} `,
    ...(part ? [`${part}: ${option} `, `${part} needs the option "${option}"`] : []),
    ...(value instanceof File ? [" ", ",", ":"].map((next) => pathOf(value) + next) : []),
    ...(value instanceof File && field.kind === "model" ? ["The model ", "This ONNX model "] : []),
  ];
}
