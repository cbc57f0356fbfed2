import { serve } from "@varblind/bridge";
import { disk, loadPlugins } from "./disk.ts";
import { writeExport } from "./export.ts";
import { checkOutputs, writeOutput } from "./outputs.ts";
import { formatResult } from "./print-result.ts";
import { ProgressLine } from "./progress.ts";

/** The command `bridge`. */
export function serveClient(): Promise<void> {
  return serve({
    files: disk,
    loadPlugins,
    progressLine: (flags) => new ProgressLine(flags),
    formatResult,
    writeExport,
    async write(kind, path, text) {
      await checkOutputs([{ flag: "varblind", kind, path }], []);
      await writeOutput(path, text);
    },
  });
}
