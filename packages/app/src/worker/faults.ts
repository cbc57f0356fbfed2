import {
  type ErrorCode,
  type Mention,
  type MessageText,
  messageOf,
  textOf,
  VarblindError,
  type Worded,
  worded,
} from "@varblind/wording";
import { type Field, LABEL, MODEL, NEW_ROWS } from "../form/fields.ts";
import { PLACES, type Values } from "../form/form.ts";
import { remedyOf } from "../form/remedies.ts";

/** An error, and the field or other place of the page beside which it belongs. */
export interface Fault extends Worded {
  readonly place: string;
  readonly code?: ErrorCode;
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
  const { code, parts = [] } = error;
  const named = parts.filter((part) => typeof part !== "string" && ABOUT_OPTIONS.includes(code)) as Mention[];
  const [subject, ...remedies] = [error.place, ...named].map((mention) => mention && remedyOf(mention, fields)?.id);
  // Where the rule is a file, what is wrong with the rule is wrong with that file.
  const own = subject === "--rule" && values[MODEL.id] ? MODEL.id : subject;
  const place = own ?? PLACE_OF_CODE[code] ?? remedies.find(Boolean) ?? step;
  const others: readonly string[] = step === PLACES.file ? [] : Object.values(PLACES);
  const isShown = others.includes(place) || fields.some(({ id }) => id === place);
  return { place: isShown ? place : step, code, ...worded(besideField(error, values)) };
}

/** The message without what only a terminal could do. */
function besideField(error: VarblindError, values: Values): MessageText {
  const { place, code } = error;
  if (!place?.key) return textOf(error);
  if (code === "not-applicable") return "This page cannot run this kind of ONNX model. The command line can.";
  return place.key === "from" && !values[MODEL.id] ? "This rule needs a file here." : textOf(error);
}
