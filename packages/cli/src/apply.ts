import { printableLines } from "@varblind/core";
import { type Flags, groupFile, readModel } from "@varblind/flags";
import { registryOf } from "@varblind/varblind/for-cli";
import { disk, loadPlugins } from "./disk.ts";
import type { Invocation } from "./invocation.ts";
import { printJson, printWarning } from "./terminal.ts";

/** The command `apply`. */
export async function applyToFile(
  modelPath: string,
  file: string,
  flags: Flags,
  { signal }: Invocation,
): Promise<void> {
  const model = await readModel(modelPath, disk);
  const { groups, csv } = await groupFile(model, file, flags, {
    files: disk,
    registry: registryOf(await loadPlugins(flags)),
    signal,
    onWarning: (warning) => void (flags.quiet || printWarning(warning)),
  });
  if (flags.json) return printJson(groups);
  for (const text of csv()) {
    await new Promise((written) => process.stdout.write(process.stdout.isTTY ? printableLines(text) : text, written));
    if (signal.aborted || process.stdout.destroyed) return;
  }
}
