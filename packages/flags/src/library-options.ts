import type { Kind, Options, Registry, Table } from "@varblind/core";
import { DECLARATIONS, type OptionType } from "@varblind/options";
import { textOf, VarblindError } from "@varblind/wording";
import type { Flags } from "./flags.ts";
import type { Inputs } from "./inputs.ts";
import { numberOr, parseBundles } from "./values.ts";

/** Paths become values, and the flags that the library does not take are left out. The library checks the rest. */
export async function libraryOptions(flags: Flags, table: Table, inputs: Inputs, registry: Registry): Promise<Options> {
  const { delimiter, decimal, encoding, header } = flags;
  const named = { expected: table.columns.map(({ name }) => name) };
  const rows = (path: string): Promise<Table> => inputs.read(path, { delimiter, decimal, encoding, header }, named);
  const readers: Partial<Record<OptionType, (value: never, name: string) => unknown>> = {
    part: (spec: string, kind) => inputs.setting(registry, kind as Kind, spec, named),
    table: (path: string) => inputs.read(path, { header: true }, { preferred: { delimiter, decimal, encoding } }),
    rows,
    shareOrRows: (text: string) => (typeof numberOr(text.replace(/%\s*$/, "")) === "number" ? text : rows(text)),
    costs: (path: string) => inputs.costs(path),
    bundles: parseBundles,
    plugins: () => undefined,
    // A flag that only switches off is on without being given, and then says nothing. `model` is given as a path.
    boolean: (value, name) => (value && DECLARATIONS.get(name)?.helpOff ? undefined : value !== false),
  };
  const options: Record<string, unknown> = {};
  for (const [name, { type, takenBy }] of DECLARATIONS) {
    const value = flags[name as keyof Flags];
    if (value === undefined || takenBy === "reader" || takenBy === "terminal") continue;
    try {
      options[name] = readers[type] ? await readers[type](value as never, name) : value;
    } catch (error) {
      if (!(error instanceof VarblindError)) throw error;
      throw new VarblindError(error.code, textOf(error), { cause: error, place: { option: name } });
    }
  }
  return options;
}
