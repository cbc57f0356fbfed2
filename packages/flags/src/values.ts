import { type OptionSchema, plainNumber } from "@varblind/core";
import { option, quote, say, VarblindError } from "@varblind/wording";

/** Splits at commas. An item in double quotes may hold them. */
export function splitList(text: string): string[] {
  const items = text.match(/\s*"(?:[^"]|"")*"\s*(?=,|$)|[^,]+/g) ?? [];
  const unquote = (item: string): string => item.trim().slice(1, -1).replaceAll('""', '"');
  return items.filter((item) => item.trim() !== "").map((item) => (/^\s*".*"\s*$/s.test(item) ? unquote(item) : item));
}

/** The text that `splitList` splits into these items. */
export function joinList(items: readonly string[]): string {
  return items.map((item) => (/[,"]|^\s*$/.test(item) ? `"${item.replaceAll('"', '""')}"` : item)).join();
}

/** Text that is no number goes on as text, so that the library can say what it wants instead. */
export function numberOr(text: string): number | string {
  const value = plainNumber(text.trim());
  return Number.isFinite(value) ? value : text;
}

/** The value of a part's option, read as its schema says. */
export function optionValue(value: string, schema: OptionSchema): unknown {
  const alternatives = schema.anyOf ?? [schema];
  const listed = alternatives.flatMap((one) => one.enum ?? []).find((one) => String(one) === value.trim());
  if (listed !== undefined) return listed;
  if (alternatives.every(({ type }) => type === "string")) return value;
  return /^(true|false)$/.test(value) ? value === "true" : numberOr(value);
}

export function parseBundles(specs: readonly string[]): Record<string, string[]> {
  const bundles = new Map<string, string[]>();
  for (const spec of specs) {
    const [, name, members] = /^\s*([^=]+?)\s*=(.*)$/s.exec(spec) ?? [];
    if (!name) throw new VarblindError("bad-option", `--bundle: cannot use ${quote(spec)}. Write NAME=column,column.`);
    if (bundles.has(name))
      throw new VarblindError("contradiction", `The bundle ${quote(name)} is given twice. Join the lists.`);
    bundles.set(name, splitList(members));
  }
  return Object.fromEntries(bundles);
}

/** Adds one `COLUMNS=VALUES` to those before it. */
export function withColumnMarkers(spec: string, previous: Record<string, string[]> = {}): Record<string, string[]> {
  const [, columns = "", values = ""] = /^((?:"[^"]*"|[^="])+)=(.*)$/s.exec(spec) ?? [];
  const key = splitList(columns).join();
  if (key === "" || splitList(values).length === 0)
    throw new VarblindError(
      "bad-option",
      say`${option("naIn")}: cannot use ${quote(spec)}. Write COLUMNS=VALUES, as in Q1,Q2=8,9.`,
    );
  return { ...previous, [key]: [...(Object.hasOwn(previous, key) ? previous[key] : []), ...splitList(values)] };
}
