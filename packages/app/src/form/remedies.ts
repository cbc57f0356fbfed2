import { asFlag, flagOf, typedValue } from "@varblind/flags";
import { listSome, type Mention } from "@varblind/wording";
import type { Field } from "./fields.ts";
import { PLACES } from "./form.ts";

/** An option in a message, as the control of the page that does the same. */
export interface Remedy {
  /** A field's id, or the place of the columns. */
  readonly id: string;
  readonly text: string;
  /** What the message proposes for the field, if anything. */
  readonly value?: string;
  /** The columns that it proposes to leave out. */
  readonly unticks?: readonly string[];
}

/** Gives nothing where the page has no control for the option. */
export function remedyOf(mention: Mention, fields: readonly Field[]): Remedy | undefined {
  const { option, key, value } = mention;
  if (option === "exclude" && Array.isArray(value))
    return { id: PLACES.columns, text: `Columns to untick: ${listSome(value)}`, unticks: value };
  if (option === "exclude" || option === "variables") return { id: PLACES.columns, text: "the ticks under Columns" };
  const flag = key ? `${option}:${key}` : option === "k" ? "rule:k" : flagOf(option, value === false);
  const field = fields.find(
    ({ id, choices }) => id === flag || choices?.some((choice) => choice.value.split(" ")[0] === flag),
  );
  if (!field) return undefined;
  const { id, label, kind, choices } = field;
  if (kind === "column" && typeof value === "string") return { id, text: `${label}: ${value}`, value };
  const typed =
    value === undefined || kind === "check" ? undefined : typedValue(kind === "list" ? [value].flat() : value);
  const choice = choices?.find((one) => one.value === (id === flag ? typed : asFlag(mention)));
  if (choice) return { id, text: `${label}: ${choice.label.split(": ")[0]}`, value: choice.value };
  if (typed !== undefined && !choices)
    return { id, text: `${label}: ${kind === "list" ? value : typed}`, value: typed };
  return { id, text: label, value: kind === "check" ? "on" : undefined };
}
