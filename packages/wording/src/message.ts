// A message names options as data, and each front end words them for its reader: the library as `foldBy`, the command
// line as a flag, and the page as a button.

import type { WarningCode } from "./warning-codes.ts";

/** An option that a message names, with the value that it proposes, if any. */
export interface Mention {
  readonly option: string;
  /** One option of the rule, blinder or search that `option` chooses, and that part's id. */
  readonly key?: string;
  readonly id?: string;
  readonly value?: unknown;
}

export type MessagePart = string | Mention;

/** A warning or an error. Where it names options, `parts` holds the same message with those as data. */
export interface Worded {
  readonly message: string;
  readonly parts?: readonly MessagePart[];
}

export interface Warning extends Worded {
  /** A plugin may have codes of its own. */
  readonly code: WarningCode | (string & Record<never, never>);
}

export class Message {
  constructor(readonly parts: readonly MessagePart[]) {}

  /** With the options as the library spells them. One that opens the message is its subject, and needs no marks. */
  toString(): string {
    const spell = ({ option, key = option, value }: Mention): string =>
      value === undefined ? key : `${key}: ${JSON.stringify(value)}`;
    return this.parts
      .map((part, at) => (typeof part === "string" ? part : at === 0 ? spell(part) : `\`${spell(part)}\``))
      .join("");
  }
}

export type MessageText = string | Message;

/** Like a template string, but the options in it stay data. */
export function say(strings: TemplateStringsArray, ...values: readonly (MessageText | number | undefined)[]): Message {
  return joinTexts(
    strings.flatMap((string, at) => [string, values[at] instanceof Message ? values[at] : String(values[at] ?? "")]),
  );
}

export function joinTexts(texts: readonly MessageText[], separator = ""): Message {
  const parts: MessagePart[] = [];
  for (const part of texts.flatMap((text, at) => [
    at > 0 ? separator : "",
    ...(text instanceof Message ? text.parts : [text]),
  ])) {
    if (typeof part === "string" && typeof parts.at(-1) === "string") parts[parts.length - 1] += part;
    else if (part !== "") parts.push(part);
  }
  return new Message(parts);
}

/** Names an option in a message, as the library spells it. */
export function option(name: string, value?: unknown): Message {
  return new Message([{ option: name, ...(value !== undefined && { value }) }]);
}

/** Names an option of the rule, the blinder or the search. */
export function partOption(kind: "rule" | "blinder" | "search", key: string, value: unknown, id?: string): Message {
  return new Message([{ option: kind, key, value, ...(id && { id }) }]);
}

export function worded(text: MessageText): Worded {
  const hasMentions = text instanceof Message && text.parts.some((part) => typeof part !== "string");
  return { message: String(text), ...(hasMentions && { parts: text.parts }) };
}

export function warning(code: WarningCode, text: MessageText): Warning {
  return { code, ...worded(text) };
}

/** The message of a warning or an error, to be made part of another. */
export function textOf({ message, parts = [message] }: Worded): Message {
  return new Message(parts);
}

/** Warnings about other rows than the data's, each with their place in front. */
export function warningsIn(place: string, warnings: readonly Warning[]): Warning[] {
  return warnings.map((one) => ({ code: one.code, ...worded(say`In ${place}: ${textOf(one)}`) }));
}
