import { listSome, printable } from "@varblind/wording";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { fieldOf } from "../form/fields.ts";
import type { Values } from "../form/form.ts";
import type { Format } from "../worker/model-jobs.ts";
import type { Backend } from "./backend.ts";
import { type Controls, elementId } from "./controls.ts";
import { Download } from "./download.tsx";
import { Fields } from "./field.tsx";
import { useLatest } from "./hooks.ts";
import { Message } from "./message.tsx";

export const HAND_OVER = "hand-over";
const MOST_INPUTS = 30;
const TABLE = fieldOf("table");
const EXPORTS: Record<Format, [what: string, hint: string]> = {
  xlsx: ["workbook", "A typing tool for a spreadsheet: enter the answers, and read the group."],
  sql: ["query", "For SQLite or PostgreSQL."],
  csv: ["weights", "For a programmer: the group with the highest weighted sum wins."],
};

interface Props {
  readonly backend: Backend;
  readonly model: File;
  /** It is not that of an answer on this page, so it must introduce itself. */
  readonly wasDropped: boolean;
  /** Of the question, where a refusal's remedy lies. */
  readonly controls: Controls;
}

/** A model as a workbook, a query and a table of weights. */
export function HandOverStep({ backend, model, wasDropped, controls }: Props): ComponentChildren {
  const [values, setValues] = useState<Values>({});
  const table = String(values[TABLE.id] ?? "").trim();
  const view = useLatest(model, [table], () => backend.viewModel(model, table));
  const own: Controls = { fields: [TABLE], values, columns: [], set: (id, value) => setValues({ [id]: value }) };
  if (!view || "place" in view) {
    return (
      <p class={view ? "message fault" : "hint"} role={view ? "alert" : undefined}>
        {view ? <Message of={view} controls={own} /> : "Making the workbook…"}
      </p>
    );
  }
  return (
    <section>
      <h2 id={elementId(HAND_OVER)} tabIndex={-1}>
        {wasDropped ? `The saved model ${printable(model.name)}` : "5. Hand it over"}
      </h2>
      {wasDropped && (
        <p>{printable([`It reads ${listSome(view.inputs, MOST_INPUTS)}.`, ...(view.claim ?? [])].join(" "))}</p>
      )}
      {Object.entries(EXPORTS).map(([format, [what, hint]]) => {
        const made = view.exports[format];
        const notes = format === "csv" ? view.weightsNotes : [];
        return (
          <Download key={format} file={made instanceof File ? made : undefined} what={what}>
            {made instanceof File ? printable([hint, ...notes].join(" ")) : <Message of={made} controls={controls} />}
          </Download>
        );
      })}
      {view.exports.sql instanceof File && <Fields section="export" controls={own} />}
    </section>
  );
}
