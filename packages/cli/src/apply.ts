import { readFile } from "node:fs/promises";
import {
  loadModel,
  type Model,
  printableLines,
  reshape,
  VarblindError,
  type Warning,
  withModelMarkers,
} from "@varblind/core";
import { type Flags, Inputs, readOptionsOf } from "@varblind/flags";
import { applyModel, cannotRead } from "@varblind/varblind/for-cli";
import { quote } from "@varblind/wording";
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
  const shape = await inputs.shape();
  const table = reshape(read, withModelMarkers(shape, model));
  const onWarning = (warning: Warning): void => void (flags.quiet || printWarning(warning));
  const groups = await applyModel(model, table, {
    plugins,
    signal,
    onWarning,
    missing: flags.missing,
    na: flags.na,
    defaultNa: shape.defaultNa,
    levels: flags.levels,
  });
  if (flags.json) return printJson(groups);

  const taken = new Set(table.columns.map(({ name }) => name));
  let name = "group";
  for (let copy = 2; taken.has(name); copy++) name = `group_${copy}`;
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
      ? new VarblindError(error.code, `${path}: ${error.message}`)
      : cannotRead(path, error);
  }
}
