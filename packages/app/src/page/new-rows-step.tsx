import { listSome, plural, printable } from "@varblind/wording";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { APPLY_FIELDS } from "../form/fields.ts";
import { PLACES, type Values } from "../form/form.ts";
import type { Backend } from "./backend.ts";
import { type Controls, elementId } from "./controls.ts";
import { Download } from "./download.tsx";
import { Fields } from "./field.tsx";
import { FileButton } from "./file-button.tsx";
import { useLatest } from "./hooks.ts";
import { FaultAt, Warnings } from "./message.tsx";

export const NEW_ROWS_SCOPE = "new-rows";
const MOST_GROUPS = 15;

interface Props {
  readonly backend: Backend;
  readonly model: File;
  readonly rows?: File;
  /** How the rows are read, until the user says otherwise. */
  readonly initial: Values;
  onRows(file: File): void;
}

/** New rows go in, and come out with their groups. */
export function NewRowsStep({ backend, model, rows, initial, onRows }: Props): ComponentChildren {
  const [values, setValues] = useState(initial);
  const outcome = useLatest(rows, [model, values], (file) => backend.groupRows(model, file, values));
  const [fault, grouped] = outcome && "place" in outcome ? [outcome] : [undefined, outcome];
  const controls: Controls = {
    scope: NEW_ROWS_SCOPE,
    fields: APPLY_FIELDS,
    values,
    columns: [],
    fault,
    set: (id, value) => setValues((before) => ({ ...before, [id]: value })),
  };
  const counts = (grouped?.counts ?? [])
    .toSorted((a, b) => b[1] - a[1])
    .map(([group, count]) => `${plural(count, "row")} ${group ? `in “${group}”` : "without a group"}`);
  return (
    <section id={NEW_ROWS_SCOPE}>
      <h2>Group new rows</h2>
      <div class="drop row">
        <span>Drop a file with the chosen variables here, or</span>
        <FileButton id={elementId(PLACES.file, NEW_ROWS_SCOPE)} text="Choose new rows" onFile={onRows} />
      </div>
      <p role="status">
        {rows && <strong>{printable(rows.name)}</strong>}
        {rows && (outcome ? grouped && `: ${printable(listSome(counts, MOST_GROUPS))}.` : " is being read…")}
      </p>
      <FaultAt place={PLACES.file} controls={controls} />
      {grouped && (
        <>
          <Warnings warnings={grouped.warnings} controls={controls} />
          <Download file={grouped.file} what="grouped rows">
            The same table as CSV, with a column “group”.
          </Download>
        </>
      )}
      {rows && (
        <details>
          <summary>How the new rows are read</summary>
          <Fields section="reading" controls={controls} />
        </details>
      )}
    </section>
  );
}
