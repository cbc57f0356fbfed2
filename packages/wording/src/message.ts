// A message names options as data, and each front end words them for its reader: the library as `foldBy`, the command
// line as a flag, and the page as a button.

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
  readonly code: string;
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

export function warning(code: string, text: MessageText): Warning {
  return { code, ...worded(text) };
}

/** The message of a warning or an error, to be made part of another. */
export function textOf({ message, parts = [message] }: Worded): Message {
  return new Message(parts);
}

/** Warnings about other rows than the data's, each with their place in front. */
export function warningsIn(place: string, warnings: readonly Warning[]): Warning[] {
  return warnings.map((one) => warning(one.code, say`In ${place}: ${textOf(one)}`));
}

const NOTES = [
  "k-chosen",
  "neighbors-chosen",
  "more-solutions",
  "level-as-trained",
  "percent-as-trained",
  "rows-paired",
  "weights-unused",
  "numbered-answers",
  "option-unused",
];

/** A note tells of a choice, and not of a risk. */
export function isNote(code: string): boolean {
  return NOTES.includes(code);
}
