import { extname } from "node:path";
import type { Model } from "@varblind/core";
import { type Flags, howToReadWeights } from "@varblind/flags";
import { OPTIONS } from "@varblind/options";
import { environment, exportSaved } from "@varblind/varblind/for-cli";
import { formatCount, plural, quote, VarblindError } from "@varblind/wording";
import { loadPlugins } from "./disk.ts";
import type { Invocation } from "./invocation.ts";
import { checkOutputs, writeOutput } from "./outputs.ts";
import { ProgressLine } from "./progress.ts";
import { readFirstArgument } from "./saved-model.ts";
import { printNote } from "./terminal.ts";

const KINDS = { csv: "table of weights", sql: "query", xlsx: "workbook" } as const;

/** The command `export`. */
export async function exportToFile(
  modelPath: string,
  path: string,
  flags: Flags,
  { signal }: Invocation,
): Promise<void> {
  const model = await readFirstArgument("export", modelPath, path);
  const notes = await writeExport(model, path, flags, signal, [modelPath]);
  if (!flags.quiet) for (const note of notes) printNote(note);
}

/** Gives what to tell the user: that it is written, and how to read it. */
export async function writeExport(
  model: Model,
  path: string,
  flags: Flags,
  signal: AbortSignal,
  inputs: readonly string[] = [],
): Promise<string[]> {
  const format = OPTIONS.format.enum.find((ending) => extname(path).toLowerCase() === `.${ending}`);
  if (!format) {
    const remedy = "End its name in .xlsx for a workbook, .sql for a query or .csv for a table of weights.";
    throw new VarblindError("bad-option", `The name ${quote(path)} does not tell what to write.\n${remedy}`);
  }
  await checkOutputs([{ flag: "varblind export", kind: KINDS[format], path }], inputs);
  const options = { format, table: flags.table, schema: flags.schema, plugins: await loadPlugins(flags), signal };
  const progress = new ProgressLine(flags);
  const onProgress = (done: number, total: number): void =>
    progress.show(`Making the ${KINDS[format]}: ${formatCount(done)} of ${plural(total, "part")}`);
  const bytes = await exportSaved(model, options, environment, onProgress).finally(() => progress.clear());
  // A Ctrl-C during the last of the work is heard only in the next turn.
  await new Promise(setImmediate);
  if (signal.aborted) throw new VarblindError("aborted", `Stopped before ${path} was written.`);
  await writeOutput(path, bytes);
  return format === "csv"
    ? [`Wrote the weights to ${path}.`, ...howToReadWeights(model)]
    : [`Wrote the ${KINDS[format]} to ${path}.`];
}
