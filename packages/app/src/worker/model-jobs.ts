// What the worker does with a saved model, be it of the last answer or dropped on the page.
import type { Model } from "@varblind/core";
import { groupFile, howToReadWeights, parseFlags, readModel } from "@varblind/flags";
import { environment } from "@varblind/varblind/own-inversify";
import { exportSaved } from "@varblind/varblind/run";
import type { Warning } from "@varblind/wording";
import { flagsOf, pathOf } from "../form/command.ts";
import { APPLY_FIELDS } from "../form/fields.ts";
import { PLACES, type Values } from "../form/form.ts";
import { stemOf } from "./answer.ts";
import { filesOf } from "./dropped-files.ts";
import { type Fault, faultOf } from "./faults.ts";
import { registry } from "./jobs.ts";

const EXPORTS = {
  xlsx: ["typing-tool.xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"],
  sql: ["query.sql", "application/sql"],
  csv: ["weights.csv", "text/csv"],
};

export type Format = keyof typeof EXPORTS;

export interface ModelView extends Pick<Model, "inputs" | "claim"> {
  /** Each format's file, or why the model has none. */
  readonly exports: Readonly<Record<string, File | Fault>>;
  readonly weightsNotes: readonly string[];
}

export interface GroupedRows {
  readonly file: File;
  /** The rows in each group, and under "" those without one. */
  readonly counts: ReadonlyMap<string, number>;
  readonly warnings: readonly Warning[];
}

function open(file: File): Promise<Model> {
  return readModel(pathOf(file), filesOf({ data: file, values: {} }));
}

/** `table` is the one that the query reads. */
export async function viewModel(file: File, table: string): Promise<ModelView | Fault> {
  const refusal = (error: unknown): Fault => faultOf(error, PLACES.file, [], {});
  const model = await open(file).catch(refusal);
  if ("place" in model) return model;
  const exports: Record<string, File | Fault> = {};
  for (const [format, [name, type]] of Object.entries(EXPORTS)) {
    exports[format] = await exportSaved(
      model,
      { format, table: (format === "sql" && table) || undefined },
      environment,
    ).then((bytes) => new File([bytes.slice()], `${stemOf(file)}-${name}`, { type }), refusal);
  }
  const { inputs, claim } = model;
  return { inputs, claim, exports, weightsNotes: howToReadWeights(model) };
}

/** `values` are those of the fields for reading. */
export async function groupRows(model: File, data: File, values: Values): Promise<GroupedRows | Fault> {
  const warnings: Warning[] = [];
  try {
    const { groups, csv } = await groupFile(
      await open(model),
      pathOf(data),
      parseFlags(flagsOf(APPLY_FIELDS, values)),
      {
        files: filesOf({ data, values }),
        registry,
        signal: new AbortController().signal,
        onWarning: (warning) => void warnings.push(warning),
      },
    );
    const counts = new Map<string, number>();
    for (const group of groups) counts.set(group, (counts.get(group) ?? 0) + 1);
    return { file: new File([...csv()], `${stemOf(data)}-grouped.csv`, { type: "text/csv" }), counts, warnings };
  } catch (error) {
    return faultOf(error, PLACES.file, APPLY_FIELDS, values);
  }
}
