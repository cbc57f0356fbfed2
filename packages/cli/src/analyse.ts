import type { Options, Result, ScoreOptions, Table } from "@varblind/core";
import { registryOf, score, select } from "@varblind/varblind/for-cli";
import { type Flags, type Invocation, numberOr } from "./flags.ts";
import { Inputs, loadPlugins, parseBundles, readOptionsOf } from "./inputs.ts";
import { checkOutputs, writeOutput } from "./outputs.ts";
import { formatResult } from "./print-result.ts";
import { ProgressLine } from "./progress.ts";
import { printJson, printWarning } from "./terminal.ts";

/** The commands `select` and `score`. */
export async function analyse(
  command: "select" | "score",
  file: string,
  flags: Flags,
  { args, signal }: Invocation,
): Promise<void> {
  const progress = new ProgressLine(!flags.quiet && process.stderr.isTTY);
  const inputs = new Inputs(flags, signal);
  let found: Result;
  try {
    progress.show(`Reading ${file === "-" ? "standard input" : file}`);
    const table = await inputs.read(file, readOptionsOf(flags));
    const options = { ...(await libraryOptions(flags, table, inputs)), signal, onProgress: progress.listener };
    checkOutputs({ "--save": flags.save, "--report": flags.report }, [...inputs.paths, ...(flags.plugin ?? [])]);
    found = await (command === "select" ? select(table, options) : score(table, options as ScoreOptions));
  } finally {
    progress.clear();
  }

  const result: Result = {
    ...found,
    warnings: [...inputs.warnings, ...found.warnings],
    stats: { ...found.stats, file, command: args },
  };
  if (flags.json) printJson(result);
  else process.stdout.write(formatResult(result));
  if (!flags.quiet) for (const warning of result.warnings) printWarning(warning);
  const write = async (path: string, what: string, content: string): Promise<void> => {
    await writeOutput(path, content);
    if (!flags.quiet) printWarning({ code: "written", message: `Wrote the ${what} to ${path}.` });
  };
  if (flags.save) await write(flags.save, "model", `${JSON.stringify(result.model)}\n`);
  if (flags.report) await write(flags.report, "report", (await import("@varblind/report")).renderReport(result));
}

/** Paths become values. The library checks the rest. */
async function libraryOptions(flags: Flags, table: Table, inputs: Inputs): Promise<Options> {
  const { rule, blinder, search, bundle, costs, test, join, calibration, save, ...others } = flags;
  const { delimiter, decimal, encoding, sheet, header, skip, plugin, json, report, quiet, ...asGiven } = others;
  const plugins = await loadPlugins(flags);
  const registry = registryOf(plugins);
  const named = { expected: table.columns.map(({ name }) => name) };
  const readRows = (path: string): Promise<Table> => inputs.read(path, { delimiter, decimal, encoding, header }, named);
  const isShare = calibration === undefined || typeof numberOr(calibration.replace(/%\s*$/, "")) === "number";
  return {
    ...asGiven,
    ...(await inputs.shape()),
    plugins,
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
