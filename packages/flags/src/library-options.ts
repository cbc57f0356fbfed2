import type { Options, Registry, Table } from "@varblind/core";
import type { Flags } from "./flags.ts";
import type { Inputs } from "./inputs.ts";
import { numberOr, parseBundles } from "./values.ts";

/** Paths become values. The library checks the rest. */
export async function libraryOptions(flags: Flags, table: Table, inputs: Inputs, registry: Registry): Promise<Options> {
  const { rule, blinder, search, bundle, costs, test, join, calibration, save, ...others } = flags;
  const { delimiter, decimal, encoding, sheet, header, skip, plugin, json, report, quiet, ...asGiven } = others;
  const named = { expected: table.columns.map(({ name }) => name) };
  const readRows = (path: string): Promise<Table> => inputs.read(path, { delimiter, decimal, encoding, header }, named);
  const isShare = calibration === undefined || typeof numberOr(calibration.replace(/%\s*$/, "")) === "number";
  return {
    ...asGiven,
    ...(await inputs.shape()),
    rule: await inputs.setting(registry, "rule", rule, named),
    blinder: await inputs.setting(registry, "blinder", blinder, named),
    search: await inputs.setting(registry, "search", search, named),
    bundle: bundle && parseBundles(bundle),
    costs: costs === undefined ? undefined : await inputs.costs(costs),
    test: test === undefined ? undefined : await readRows(test),
    calibration: isShare ? calibration : await readRows(calibration),
    model: save !== undefined,
  };
}
