import type { Result } from "@varblind/core";
import { type Flags, Inputs, libraryOptions, readOptionsOf } from "@varblind/flags";
import { registryOf, score, select } from "@varblind/varblind/for-cli";
import type { Options, ScoreOptions } from "@varblind/varblind/options";
import { disk, loadPlugins } from "./disk.ts";
import type { Invocation } from "./invocation.ts";
import { checkOutputs, writeEach, writeOutput } from "./outputs.ts";
import { formatResult } from "./print-result.ts";
import { ProgressLine } from "./progress.ts";
import { printJson, printNote, printWarning } from "./terminal.ts";

/** The commands `select` and `score`. */
export async function analyse(
  command: "select" | "score",
  file: string,
  flags: Flags,
  { args, signal }: Invocation,
): Promise<void> {
  const progress = new ProgressLine(flags);
  const inputs = new Inputs(flags, disk, signal);
  let found: Result;
  try {
    progress.show(`Reading ${file === "-" ? "standard input" : file}`);
    const table = await inputs.read(file, readOptionsOf(flags));
    const plugins = await loadPlugins(flags);
    const asked = await libraryOptions(flags, table, inputs, registryOf(plugins));
    const options = { ...asked, plugins, signal, onProgress: progress.listener } as Options;
    const outputs = [
      { flag: "--save", kind: "model", path: flags.model },
      { flag: "--report", kind: "report", path: flags.report },
    ] as const;
    await checkOutputs(outputs, [...inputs.paths, ...(flags.plugins ?? [])]);
    found = await (command === "select" ? select(table, options) : score(table, options as ScoreOptions));
  } finally {
    progress.clear();
  }

  const result = inputs.complete(found, file, args);
  const write = async (what: string, path: string | undefined, make: () => Promise<string>): Promise<void> => {
    if (path === undefined) return;
    await writeOutput(path, await make());
    if (!flags.quiet) printNote(`Wrote the ${what} to ${path}.`);
  };
  await writeEach([
    () => {
      if (flags.json) printJson(result);
      else process.stdout.write(formatResult(result));
      if (!flags.quiet) for (const warning of result.warnings) printWarning(warning);
    },
    () => write("model", flags.model, async () => `${JSON.stringify(result.model)}\n`),
    () => write("report", flags.report, async () => (await import("@varblind/report")).renderReport(result)),
  ]);
}
