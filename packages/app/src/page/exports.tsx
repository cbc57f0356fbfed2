import { printable } from "@varblind/wording";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { EXPORT_FIELDS } from "../form/fields.ts";
import type { Values } from "../form/form.ts";
import type { Format } from "../worker/model-jobs.ts";
import type { Backend } from "./backend.ts";
import type { Controls } from "./controls.ts";
import { Download } from "./download.tsx";
import { Fields } from "./field.tsx";

interface Props {
  readonly backend: Backend;
  readonly model: File;
  /** Of the question, where a refusal's remedy lies. */
  readonly controls: Controls;
}

function Export(
  props: Props & { format: Format; what: string; values?: Values; children: ComponentChildren },
): ComponentChildren {
  const { backend, model, controls, format, what, values = {}, children } = props;
  return (
    <Download what={what} file={{ make: () => backend.exportFile(model, format, values), controls }}>
      {children}
    </Download>
  );
}

export function Workbook(props: Props): ComponentChildren {
  return (
    <Export {...props} format="xlsx" what="workbook">
      A typing tool for a spreadsheet: enter the answers, and read the group.
    </Export>
  );
}

/** A model as a query, and as a table of weights. */
export function ExportsForPrograms({ notes, ...props }: Props & { notes: readonly string[] }): ComponentChildren {
  const [values, setValues] = useState<Values>({});
  const set: Controls["set"] = (id, value) => setValues((before) => ({ ...before, [id]: value }));
  return (
    <>
      <Export {...props} format="csv" what="weights">
        {printable(["The group with the highest weighted sum wins.", ...notes].join(" "))}
      </Export>
      <Export {...props} format="sql" what="query" values={values}>
        For SQLite or PostgreSQL.
      </Export>
      <Fields section="export" controls={{ fields: EXPORT_FIELDS, values, columns: [], set }} />
    </>
  );
}
