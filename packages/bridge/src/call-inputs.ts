import { findDefinition, type Kind, type Plugin, type Table } from "@varblind/core";
import { type Flags, Inputs, libraryOptions, readOptionsOf } from "@varblind/flags";
import { DECLARATIONS } from "@varblind/options";
import { registryOf } from "@varblind/varblind/for-cli";
import { option, quote, say, suggest, VarblindError } from "@varblind/wording";
import type { Host } from "./host.ts";
import type { WireData, WireOptions } from "./protocol.ts";
import { inCamelCase, inSnakeCase } from "./spelling.ts";
import { tableOf, wireTableIn } from "./tables.ts";

/** The library's options that only a program in JavaScript can give, and the command line's for its output. */
const NOT_FOR_CLIENTS = ["container", "signal", "onProgress", "onWarning", "model", "json", "report", "format"];
/** The types of option whose text may be a path, which is then read as on the command line. */
const WITH_PATHS = ["part", "table", "rows", "shareOrRows", "costs"];
const WITH_COLUMNS = ["name", "label", "names", "someNames"];

/** The options under the library's names. */
export function flagsOf(options: WireOptions = {}): Flags {
  const known = [...DECLARATIONS.keys()].filter((name) => !NOT_FOR_CLIENTS.includes(name));
  const entries = Object.entries(options).flatMap(([given, value]) => {
    const name = inCamelCase(given);
    if (known.includes(name)) return value === null ? [] : [[name, libraryValue(name, value)]];
    throw new VarblindError(
      "unknown-option",
      `There is no option ${quote(given)}. ${suggest(given, known.map(inSnakeCase))}`,
    );
  });
  return Object.fromEntries(entries);
}

function libraryValue(name: string, value: unknown): unknown {
  if (name === "plugins") return [value].flat();
  if (name === "label" && Array.isArray(value))
    return Object.assign(value, { knownLevels: [...new Set(value)].map((one) => String(one ?? "").trim()) });
  if (!WITH_COLUMNS.includes(typeOf(name))) return value;
  // A pandas column may have a number for its name.
  const asName = (item: unknown): unknown => (typeof item === "number" ? String(item) : item);
  return Array.isArray(value) ? value.map(asName) : asName(value);
}

function typeOf(name: string): string {
  return DECLARATIONS.get(name)?.type ?? "";
}

interface CallInputs {
  readonly table: Table;
  /** As the library takes them. */
  readonly options: Readonly<Record<string, unknown>> & { readonly plugins: readonly Plugin[] };
  readonly inputs: Inputs;
}

/** Reads the data, and whatever the options name by a path. `named` are further columns that the call needs. */
export async function readInputs(
  data: WireData,
  flags: Flags,
  named: readonly string[],
  { files, loadPlugins }: Host,
  signal: AbortSignal,
): Promise<CallInputs> {
  const given = Object.entries(flags) as [string, unknown][];
  const columns = given.flatMap(([name, value]) =>
    WITH_COLUMNS.includes(typeOf(name)) && name !== "label" ? value : [],
  );
  const names = new Set([...named, ...columns, flags.label]);
  const asTable = (value: unknown): unknown => {
    const wire = wireTableIn(value);
    return wire ? tableOf(wire, (name) => names.has(name)) : value;
  };
  const inputs = new Inputs(flags, files, signal);
  const reading = readOptionsOf(flags);
  const [unused] = Object.keys(reading);
  if (unused && typeof data !== "string")
    throw new VarblindError("bad-option", say`${option(unused)} is for reading a file. Give a path, or leave it out.`);
  const table = typeof data === "string" ? await inputs.read(data, reading) : (asTable(data) as Table);
  const plugins = await loadPlugins(flags);
  const registry = registryOf(plugins);

  async function partOf(kind: Kind, { id, ...own }: Record<string, unknown>): Promise<unknown> {
    const schemas = (typeof id === "string" && findDefinition(registry, kind, id).options) || {};
    const part: Record<string, unknown> = { id };
    for (const [written, value] of Object.entries(own)) {
      const key = Object.hasOwn(schemas, written) ? written : inCamelCase(written);
      part[key] = (typeof value === "string" && (await inputs.fileFor(schemas[key], value))) || asTable(value);
    }
    return part;
  }

  const options: Record<string, unknown> = {};
  for (const [name, value] of given) {
    const { type, takenBy } = DECLARATIONS.get(name) ?? {};
    if (takenBy === "reader" || takenBy === "terminal") continue;
    if (typeof value === "string" && WITH_PATHS.includes(typeOf(name)))
      Object.assign(options, await libraryOptions({ ...reading, [name]: value } as Flags, table, inputs, registry));
    else if (type === "part" && typeof value === "object") options[name] = await partOf(name as Kind, { ...value });
    else options[name] = asTable(value);
  }
  return { table, options: { ...options, plugins }, inputs };
}
