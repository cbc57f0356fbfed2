import { checkGivenOptions, distinctNames, type Model, type Registry } from "@varblind/core";
import { apply, reshape, withModelMarkers } from "@varblind/dataset";
import { csvOf } from "@varblind/table";
import { quote, type Warning, warning } from "@varblind/wording";
import type { Flags } from "./flags.ts";
import { type Files, Inputs, readOptionsOf } from "./inputs.ts";
import { libraryOptions } from "./library-options.ts";

interface Surroundings {
  readonly files: Files;
  readonly registry: Registry;
  readonly signal: AbortSignal;
  onWarning(warning: Warning): void;
  onRowsDone?(done: number, total: number): void;
}

/** The groups of a file's rows under a saved model, and that file as CSV with them added, in pieces. */
export async function groupFile(
  model: Model,
  path: string,
  flags: Flags,
  { files, registry, signal, onWarning, onRowsDone }: Surroundings,
): Promise<{ groups: string[]; csv(): Iterable<string> }> {
  const inputs = new Inputs(flags, files, signal);
  const isTurned = flags.transpose || flags.pivot;
  const read = await inputs.read(
    path,
    readOptionsOf(flags),
    isTurned ? {} : { verbatim: true, expected: model.inputs },
  );
  const options = checkGivenOptions("apply", await libraryOptions(flags, read, inputs, registry));
  const table = reshape(read, withModelMarkers(options, model));
  const { missing, na, defaultNa, levels } = options;
  const groups = await apply(model, table, { missing, na, defaultNa, levels, signal, onWarning }, registry, onRowsDone);
  const csv = (): Iterable<string> => {
    const [name] = distinctNames(
      ["group"],
      table.columns.map((column) => column.name),
    );
    if (name !== "group")
      onWarning(warning("group-renamed", `The file has a column "group", so the new one is ${quote(name)}.`));
    return csvOf({ ...table, hasByteOrderMark: read.hasByteOrderMark }, name, groups);
  };
  return { groups, csv };
}
