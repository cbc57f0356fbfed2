import type { Setting } from "@varblind/core";
import { DECLARATIONS } from "@varblind/options";
import { type Mention, quote, type Worded } from "@varblind/wording";
import { flagOf } from "./flags.ts";
import { joinList } from "./values.ts";

/** A proposed value as it is typed, without quotes. */
export function typedValue(value: unknown): string {
  if (Array.isArray(value)) return joinList(value.map(String));
  if (typeof value !== "object" || value === null) return String(value);
  const { id, ...options } = value as Setting;
  // Values by columns take a flag, or a line, for each entry.
  if (typeof id !== "string")
    return Object.entries(value)
      .map(([key, list]) => `${key.includes("=") ? `"${key}"` : key}=${typedValue(list)}`)
      .join("\n");
  return `${id}:${Object.entries(options).map(([key, one]) => `${key}=${one}`)}`;
}

export function asFlag({ option, key, id, value }: Mention): string {
  if (key) return `${id ? `${id}:` : ""}${key}=${value}`;
  if (value === undefined || typeof value === "boolean") return flagOf(option, value === false);
  const { type } = DECLARATIONS.get(option) ?? {};
  const text = typedValue(value);
  if (type === "markersByColumn")
    return text
      .split("\n")
      .map((line) => `${flagOf(option)} ${JSON.stringify(line)}`)
      .join(" ");
  const isOurWord =
    typeof value === "number" || type === "part" || type === "share" || (type === "choice" && /^\w/.test(text));
  const isSimpleList = Array.isArray(value) && type !== "pivot" && type !== "scales" && /^[\w.,+-]+$/.test(text);
  return `${flagOf(option)} ${isOurWord || isSimpleList ? text : Array.isArray(value) ? JSON.stringify(text) : quote(text)}`;
}

/** A warning's or an error's message, with its options as flags. */
export function messageWithFlags({ message, parts }: Worded): string {
  return parts?.map((part) => (typeof part === "string" ? part : asFlag(part))).join("") ?? message;
}
