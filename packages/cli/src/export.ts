import { extname } from "node:path";
import { type Flags, howToReadWeights, readModel } from "@varblind/flags";
import { OPTIONS } from "@varblind/options";
import { exportModel } from "@varblind/varblind/for-cli";
import { quote, VarblindError } from "@varblind/wording";
import { disk, loadPlugins } from "./disk.ts";
import { checkOutputs, writeOutput } from "./outputs.ts";
import { printNote } from "./terminal.ts";

const KINDS = { csv: "the weights", sql: "the query", xlsx: "the workbook" };

/** The command `export`. */
export async function exportToFile(modelPath: string, path: string, flags: Flags): Promise<void> {
  const format = OPTIONS.format.enum.find((ending) => extname(path).toLowerCase() === `.${ending}`);
  if (!format) {
    const remedy = "End its name in .xlsx for a workbook, .sql for a query or .csv for a table of weights.";
    throw new VarblindError("bad-option", `The name ${quote(path)} does not tell what to write.\n${remedy}`);
  }
  checkOutputs({ "varblind export": path }, [modelPath]);
  const model = await readModel(modelPath, disk);
  await writeOutput(path, await exportModel(model, { format, table: flags.table, plugins: await loadPlugins(flags) }));
  if (flags.quiet) return;
  printNote(`Wrote ${KINDS[format]} to ${path}.`);
  for (const note of format === "csv" ? howToReadWeights(model) : []) printNote(note);
}
