// What the worker does with a saved model, be it of the last answer or dropped on the page.

import type { Model } from "@varblind/core";
import { groupFile, howToReadWeights, parseFlags, readModel } from "@varblind/flags";
import { groupBy } from "@varblind/numeric";
import { environment } from "@varblind/varblind/own-inversify";
import { exportSaved } from "@varblind/varblind/run";
import type { Warning } from "@varblind/wording";
import { flagsOf, pathOf } from "../form/command.ts";
import { APPLY_FIELDS, EXPORT_FIELDS } from "../form/fields.ts";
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
  readonly weightsNotes: readonly string[];
}

export interface GroupedRows {
  readonly file: File;
  /** The rows in each group, and under "" those without one. */
  readonly counts: readonly (readonly [group: string, rows: number])[];
  readonly warnings: readonly Warning[];
}

function open(file: File): Promise<Model> {
  return readModel(pathOf(file), filesOf({ data: file, values: {} }));
}

function refusal(error: unknown): Fault {
  return faultOf(error, PLACES.file, [], {});
}

export function viewModel(file: File): Promise<ModelView | Fault> {
  return open(file)
    .then((model) => ({ inputs: model.inputs, claim: model.claim, weightsNotes: howToReadWeights(model) }))
    .catch(refusal);
}

/** `values` are those of the fields for the query. */
export async function exportFile(file: File, format: Format, values: Values): Promise<File | Fault> {
  const [name, type] = EXPORTS[format];
  try {
    const { table, schema } = parseFlags(flagsOf(format === "sql" ? EXPORT_FIELDS : [], values));
    const bytes = await exportSaved(await open(file), { format, table, schema }, environment);
    return new File([bytes.slice()], `${stemOf(file)}-${name}`, { type });
  } catch (error) {
    return refusal(error);
  }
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
    const pieces = [...csv()];
    // Without the mark, Excel garbles every letter beyond ASCII.
    if (pieces[0] !== "\ufeff" && pieces.some((piece) => /\P{ASCII}/u.test(piece))) pieces.unshift("\ufeff");
    const counts = [...groupBy(groups, (group) => group)].map(([group, { length }]) => [group, length] as const);
    return { file: new File(pieces, `${stemOf(data)}-grouped.csv`, { type: "text/csv" }), counts, warnings };
  } catch (error) {
    return faultOf(error, PLACES.file, APPLY_FIELDS, values);
  }
}
