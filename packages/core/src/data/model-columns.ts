import { listSome, quote } from "@varblind/wording";
import { VarblindError } from "../errors.ts";
import { nameFinder } from "./names.ts";

/** Exporters write "D.Circ" and "2nd try" as "D_Circ" and "_2nd_try". */
function exported(name: string): string {
  return name.replace(/[^A-Za-z0-9]/g, "_").replace(/^_(?=\d)/, "");
}

/** Where each of a model's columns is among the data's `names`. It throws if one is not there. */
export function findModelColumns(wanted: readonly string[], names: readonly string[]): number[] {
  const exact = new Map(names.map((name, at) => [name, at]));
  const respelt = new Map<string, number | undefined>();
  for (const [at, name] of names.entries()) respelt.set(exported(name), respelt.has(exported(name)) ? undefined : at);
  const findLoosely = nameFinder(names, "The model");
  const found = wanted.map((name) => exact.get(name) ?? respelt.get(exported(name)) ?? findLoosely(name));
  const absent = wanted.filter((_, at) => found[at] === undefined || found.indexOf(found[at]) < at);
  if (absent.length === 0) return found as number[];
  const remedy =
    "Give the data that it was trained on, with those names. To keep a column from being selected, use --forbid.";
  throw new VarblindError(
    "unknown-column",
    `The model reads ${listSome(absent.map(quote))}, which the data lacks or leaves out.\n${remedy}`,
  );
}
