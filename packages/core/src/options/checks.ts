import type { Declaration, OptionType } from "@varblind/options";
import { type MessageText, option, quote, say, VarblindError } from "@varblind/wording";
import type { OptionSchema } from "../contracts/index.ts";
import { foldWord, plainNumber } from "../data/levels.ts";
import { accepts, describeSchema } from "../plugins/option-schema.ts";

/** Gives the value in its usual form, or throws. */
type Check = (value: unknown, name: MessageText) => unknown;

export function refuse(name: MessageText, wanted: string, value: unknown): never {
  throw new VarblindError("bad-option", say`${name} must be ${wanted}, not ${quote(value)}.`);
}

function satisfying(wanted: string, test: (value: unknown) => boolean): Check {
  return (value, name) => (test(value) ? value : refuse(name, wanted, value));
}

function matching(schema: OptionSchema): Check {
  return satisfying(describeSchema(schema), (value) => accepts(schema, value));
}

/** A single value stands for a list of one. */
function listOf(check: Check, mayBeEmpty = true): Check {
  return (value, name) => {
    const items: unknown[] = Array.isArray(value) ? value : [value];
    if (items.length === 0 && !mayBeEmpty)
      throw new VarblindError("bad-option", say`${name} is empty. Give at least one.`);
    return items.map((item) => check(item, name));
  };
}

function keyedBy(wanted: string, check: Check): Check {
  return (value, name) => {
    if (typeof value !== "object" || value === null || Symbol.iterator in value) refuse(name, wanted, value);
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, check(item, say`${name} ${quote(key)}`)]),
    );
  };
}

function checkTarget(value: unknown, name: MessageText): number {
  const text = typeof value === "string" ? value.trim() : "";
  const share = text.endsWith("%") ? Number(`${plainNumber(text.slice(0, -1).trim())}e-2`) : plainNumber(text);
  const target = typeof value === "number" ? value : share;
  if (target > 0 && target <= 1) return target;
  if (text.endsWith("%")) return refuse(name, "above 0% and at most 100%", value);
  if (!(target > 1)) return refuse(name, "a share above 0, such as 95% or 0.95", value);
  const hint = target <= 100 ? `Did you mean ${target}%?` : "Write it as 0.95 or 95%.";
  throw new VarblindError("bad-option", say`${name} must be above 0 and at most 1, not ${quote(value)}. ${hint}`);
}

function checkBelowAll(value: unknown, name: MessageText): number {
  const share = checkTarget(value, name);
  return share < 1 ? share : refuse(name, "below 100%", value);
}

function checkScale(words: unknown, name: MessageText): string[] {
  const isList = Array.isArray(words) && words.length > 1 && words.every((word) => typeof word === "string");
  if (isList && new Set(words.map(foldWord)).size === words.length) return words.map((word) => word.trim());
  const given = Array.isArray(words) ? words.join() : words;
  return refuse(name, "at least two different words, separated by commas and the lowest first", given);
}

function checkClasses(value: unknown, name: MessageText): string[] {
  const isName = (one: unknown): boolean => one !== "" && ["string", "number", "boolean"].includes(typeof one);
  const names = Array.isArray(value) && value.every(isName) ? value.map((one) => String(one).trim()) : [];
  const twice = names.find((one, at) => names.indexOf(one) < at);
  if (twice !== undefined)
    throw new VarblindError("bad-option", say`${quote(twice)} stands twice in ${name}. Give each group its own name.`);
  if (names.length > 1) return names;
  return refuse(name, "at least two different names", Array.isArray(value) ? value.join() : value);
}

const textOrNumber = matching({ anyOf: [{ type: "string" }, { type: "number" }] });
const asGiven: Check = (value) => value;
const columnName = satisfying("a column's name", (value) => typeof value === "string");
const hasMethod =
  (method: string) =>
  (value: unknown): boolean =>
    typeof (value as Record<string, unknown>)[method] === "function";

const aFunction = satisfying("a function", (value) => typeof value === "function");

/** For the types that no schema describes. The values of the first kind are plain data. */
const PLAIN_CHECKS: Partial<Record<OptionType, Check>> = {
  name: columnName,
  names: listOf(columnName),
  someNames: listOf(columnName, false),
  groups: listOf((value, name) => String(textOrNumber(value, name)), false),
  pivot: listOf(columnName, false),
  classes: checkClasses,
  markers: listOf(textOrNumber),
  markersByColumn: keyedBy("an object that gives the values for each column", listOf(textOrNumber, false)),
  scales: (value, name) =>
    listOf(checkScale)(Array.isArray(value) && !value.some(Array.isArray) && value.length > 0 ? [value] : value, name),
  bundles: keyedBy("an object that gives each bundle's columns", listOf(columnName, false)),
  costs: keyedBy("an object that gives each variable's cost", matching({ type: "number", minimum: 0 })),
  share: checkBelowAll,
  shares: listOf(checkTarget, false),
  sizes: listOf(matching({ type: "integer", minimum: 1 }), false),
};
const OTHER_CHECKS: Partial<Record<OptionType, Check>> = {
  part: asGiven,
  partOption: asGiven,
  label: satisfying("a column's name or an array of labels", (value) => typeof value === "string" || isList(value)),
  weights: satisfying("a column's name or an array of weights", (value) => typeof value === "string" || isList(value)),
  table: asGiven,
  rows: asGiven,
  shareOrRows: (value, name) => (typeof value === "object" ? value : checkBelowAll(value, name)),
  plugins: listOf(asGiven),
  container: satisfying("an inversify container", hasMethod("getAll")),
  signal: satisfying("an AbortSignal", hasMethod("addEventListener")),
  onProgress: aFunction,
  onWarning: aFunction,
};

export function isPlainData({ type }: Declaration): boolean {
  return !OTHER_CHECKS[type];
}

export function schemaOf({ type, enum: values, minimum, exclusiveMinimum }: Declaration): OptionSchema {
  return values ? { enum: values } : { type: type as OptionSchema["type"], minimum, exclusiveMinimum };
}

export function checkValue(name: string, declaration: Declaration, value: unknown): unknown {
  const check = PLAIN_CHECKS[declaration.type] ?? OTHER_CHECKS[declaration.type] ?? matching(schemaOf(declaration));
  return check(value, option(name));
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}
