import { type Flags, groupFile } from "@varblind/flags";
import { registryOf } from "@varblind/varblind/for-cli";
import { formatCount, plural, printableLines, type Warning } from "@varblind/wording";
import { disk, loadPlugins } from "./disk.ts";
import type { Invocation } from "./invocation.ts";
import { ProgressLine } from "./progress.ts";
import { readFirstArgument } from "./saved-model.ts";
import { printJson, printWarning } from "./terminal.ts";

/** The command `apply`. */
export async function applyToFile(
  modelPath: string,
  file: string,
  flags: Flags,
  { signal }: Invocation,
): Promise<void> {
  const model = await readFirstArgument("apply", modelPath, file);
  const progress = new ProgressLine(flags);
  const warnings: Warning[] = [];
  try {
    progress.show(`Reading ${file === "-" ? "standard input" : file}`);
    const { groups, csv } = await groupFile(model, file, flags, {
      files: disk,
      registry: registryOf(await loadPlugins(flags)),
      signal,
      onWarning: (warning) => void warnings.push(warning),
      onRowsDone: (done, total) => progress.show(`${formatCount(done)} of ${plural(total, "row")} have their group`),
    });
    if (process.stdout.isTTY) progress.clear();
    else progress.show(`Writing ${plural(groups.length, "row")}`);
    if (flags.json) return printJson(groups);
    for (const text of csv()) {
      await new Promise((written) => process.stdout.write(process.stdout.isTTY ? printableLines(text) : text, written));
      // Writing to a file takes no turn by itself, in which a Ctrl-C would be heard.
      await new Promise(setImmediate);
      if (signal.aborted || process.stdout.destroyed) return;
    }
  } finally {
    progress.clear();
    if (!flags.quiet) for (const warning of warnings) printWarning(warning);
  }
}
