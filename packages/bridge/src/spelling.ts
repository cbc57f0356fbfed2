import { DECLARATIONS } from "@varblind/options";
import type { Mention, Worded } from "@varblind/wording";
import type { Language } from "./protocol.ts";

export function inSnakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

export function inCamelCase(name: string): string {
  return name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

interface Syntax {
  readonly truths: readonly [string, string];
  /** What saves a model, where other front ends have an option. */
  readonly saving: string;
  list(items: readonly string[]): string;
  entry(key: string, value: string): string;
  mapping(entries: readonly string[]): string;
  argument(name: string, value: string): string;
}

const SYNTAX: Record<Language, Syntax> = {
  python: {
    truths: ["False", "True"],
    saving: "result.save()",
    list: (items) => `[${items.join(", ")}]`,
    entry: (key, value) => `${JSON.stringify(key)}: ${value}`,
    mapping: (entries) => `{${entries.join(", ")}}`,
    argument: (name, value) => `${name}=${value}`,
  },
  r: {
    truths: ["FALSE", "TRUE"],
    saving: "save_model()",
    list: (items) => `c(${items.join(", ")})`,
    entry: (key, value) => `${/^[a-z]\w*$/i.test(key) ? key : JSON.stringify(key)} = ${value}`,
    mapping: (entries) => `list(${entries.join(", ")})`,
    argument: (name, value) => `${name} = ${value}`,
  },
};

function literal(value: unknown, syntax: Syntax): string {
  if (typeof value === "boolean") return syntax.truths[Number(value)];
  if (Array.isArray(value)) return syntax.list(value.map((item) => literal(item, syntax)));
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return syntax.mapping(
    Object.entries(value).map(([key, item]) =>
      syntax.entry(Array.isArray(item) ? key : inSnakeCase(key), literal(item, syntax)),
    ),
  );
}

function spell({ option, key, id, value: given }: Mention, syntax: Syntax): string {
  const value = given ?? (!key && DECLARATIONS.get(option)?.type === "boolean" ? true : undefined);
  if (option === "model") return syntax.saving;
  if (key && id) return syntax.argument(option, literal({ id, [key]: value }, syntax));
  const name = inSnakeCase(key ?? option);
  return value === undefined ? name : (key ? syntax.entry : syntax.argument)(name, literal(value, syntax));
}

/** A warning's or an error's message, with its options as they are written in that language. */
export function messageIn(language: Language, { message, parts }: Worded): string {
  const spelt = parts?.map((part) => (typeof part === "string" ? part : `\`${spell(part, SYNTAX[language])}\``));
  return spelt?.join("") ?? message;
}
