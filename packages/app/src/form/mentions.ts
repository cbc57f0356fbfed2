import type { Field } from "./fields.ts";
import { PLACES } from "./form.ts";

/** A flag in a message, as the control of the page that does the same. */
export interface Mention {
  /** A field's id, or the place of the columns. */
  readonly id: string;
  readonly text: string;
  /** What the message proposes for the field, if anything. */
  readonly value?: string;
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
/** What is quoted is the user's own text, and is passed over whatever it looks like. */
const QUOTED_OR_FLAG = new RegExp(
  String.raw`${QUOTED}|(?<![^\s(])(--[a-z]+(?:-[a-z]+)*|-k)\b(?: (${QUOTED}|[\w%-]+))?`,
  "g",
);

/** The library's messages give their remedies as flags. This cuts one into its plain text and those mentions. */
export function splitMessage(message: string, fields: readonly Field[]): (string | Mention)[] {
  const pieces: (string | Mention)[] = [];
  let end = 0;
  for (const { 1: flag, 2: word, index } of message.matchAll(QUOTED_OR_FLAG)) {
    if (!flag) continue;
    const proposal = word && mentionWithValue(flag, word, fields);
    const mention = proposal || mentionOf(flag, fields);
    pieces.push(message.slice(end, index), mention || `${flag} (on the command line)`);
    end = index + flag.length + (proposal ? 1 + word.length : 0);
  }
  // A full stop after a button would often stand on a line by itself.
  return [...pieces, message.slice(end).replace(/^\.$/, "")];
}

function fieldOf(flag: string, fields: readonly Field[]): Field | undefined {
  const id = flag === "-k" ? "rule:k" : flag;
  return fields.find((field) => field.id === id || field.choices?.some(({ value }) => value.split(" ")[0] === flag));
}

function mentionOf(flag: string, fields: readonly Field[]): Mention | undefined {
  if (flag === "--exclude" || flag === "--variables") return { id: PLACES.columns, text: "the list of columns" };
  const field = fieldOf(flag, fields);
  if (!field) return undefined;
  return chosen(field, flag) ?? { id: field.id, text: field.label, value: field.kind === "check" ? "on" : undefined };
}

function mentionWithValue(flag: string, word: string, fields: readonly Field[]): Mention | undefined {
  const field = fieldOf(flag, fields);
  const value = word.startsWith('"') ? unquote(word) : word;
  if (!field || field.kind === "check" || value === undefined) return undefined;
  if (field.choices) return chosen(field, field.id === flag ? value : `${flag} ${value}`);
  return /^["\d]/.test(word) ? { id: field.id, text: `${field.label}: ${value}`, value } : undefined;
}

function chosen({ id, label, choices }: Field, value: string): Mention | undefined {
  const choice = choices?.find((one) => one.value === value);
  return choice && { id, text: `${label}: ${choice.label}`, value };
}

/** Gives nothing for text that the message has shortened. */
function unquote(quoted: string): string | undefined {
  try {
    return quoted.endsWith('…"') ? undefined : JSON.parse(quoted);
  } catch {
    return undefined;
  }
}
