import { readFile } from "node:fs/promises";
import { checkGivenOptions, distinctNames, loadModel, type Model, printableLines } from "@varblind/core";
import { reshape, withModelMarkers } from "@varblind/dataset";
import { type Flags, Inputs, libraryOptions, readOptionsOf } from "@varblind/flags";
import { applyModel, cannotRead, registryOf } from "@varblind/varblind/for-cli";
import { quote, say, textOf, VarblindError, type Warning } from "@varblind/wording";
import { csvOf } from "./csv.ts";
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
  const model = await readModel(modelPath);
  const plugins = await loadPlugins(flags);
  const inputs = new Inputs(flags, disk, signal);
  const isTurned = flags.transpose || flags.pivot;
  const read = await inputs.read(
    file,
    readOptionsOf(flags),
    isTurned ? {} : { verbatim: true, expected: model.inputs },
  );
  const options = checkGivenOptions("apply", await libraryOptions(flags, read, inputs, registryOf(plugins)));
  const table = reshape(read, withModelMarkers(options, model));
  const onWarning = (warning: Warning): void => void (flags.quiet || printWarning(warning));
  const asShaped = { transpose: undefined, pivot: undefined, join: undefined };
  const groups = await applyModel(model, table, { ...options, ...asShaped, plugins, signal, onWarning });
  if (flags.json) return printJson(groups);

  const [name] = distinctNames(
    ["group"],
    table.columns.map((column) => column.name),
  );
  if (name !== "group")
    onWarning({ code: "group-renamed", message: `The file has a column "group", so the new one is ${quote(name)}.` });
  for (const text of csvOf(table, name, groups)) {
    await new Promise((written) => process.stdout.write(process.stdout.isTTY ? printableLines(text) : text, written));
    if (signal.aborted || process.stdout.destroyed) return;
  }
}

async function readModel(path: string): Promise<Model> {
  try {
    return loadModel(await readFile(path, "utf8"));
  } catch (error) {
    throw error instanceof VarblindError
      ? new VarblindError(error.code, say`${path}: ${textOf(error)}`)
      : cannotRead(path, error);
  }
}
