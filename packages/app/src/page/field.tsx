import type { ColumnPreview } from "@varblind/dataset";
import { printable, worded } from "@varblind/wording";
import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import type { Field } from "../form/fields.ts";
import { valueIn } from "../form/form.ts";
import { type Controls, elementId } from "./controls.ts";
import { FileButton } from "./file-button.tsx";
import { FaultAt, Message } from "./message.tsx";

/** In a wider table, the columns of text come first in a menu, since a label is usually among them. */
const MOST_COLUMNS_IN_ORDER = 100;

export function Fields({ section, controls }: { section: Field["section"]; controls: Controls }): ComponentChildren {
  const fields = controls.fields.filter((field) => field.section === section);
  return fields.map((field) => {
    const id = elementId(field.id, controls.scope);
    return (
      <div key={field.kind === "model" ? "model" : field.id} class="field">
        <label for={id}>{field.label}</label>
        <div>
          <Control field={field} controls={controls} />
          {field.hint && (
            <p id={`${id}-hint`} class="hint">
              <Message of={worded(field.hint)} controls={controls} />
            </p>
          )}
          <FaultAt place={field.id} controls={controls} />
        </div>
      </div>
    );
  });
}

function Control({ field, controls }: { field: Field; controls: Controls }): ComponentChildren {
  const { kind, choices, placeholder } = field;
  const id = elementId(field.id, controls.scope);
  const value = valueIn(controls.values, field);
  const set = (next: string | File | undefined): void => controls.set(field.id, next);
  const common = {
    id,
    "aria-describedby": `${id}-hint ${id}-fault`,
    "aria-invalid": controls.fault?.place === field.id,
  };
  const text = {
    ...common,
    value: String(value),
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => set(currentTarget.value),
  };
  const line = <input {...text} type="text" placeholder={placeholder} spellcheck={false} autocomplete="off" />;
  if (kind === "table" || kind === "model" || kind === "textOrTable") {
    const takesText = kind === "textOrTable" && !(value instanceof File);
    return (
      <div class="row">
        {takesText && line}
        <FileButton
          {...(!takesText && common)}
          text="Choose a file"
          onFile={(kind === "model" && controls.setModel) || set}
        />
        {value instanceof File && (
          <>
            <span>{printable(value.name)}</span>
            <button type="button" class="link" onClick={() => set(undefined)}>
              Remove
            </button>
          </>
        )}
      </div>
    );
  }
  if (kind === "check") {
    return (
      <input
        {...common}
        type="checkbox"
        checked={value !== ""}
        onInput={({ currentTarget }) => set(currentTarget.checked ? "on" : "")}
      />
    );
  }
  if (kind === "lines") return <textarea {...text} rows={2} spellcheck={false} />;
  if (kind !== "column" && !choices) return line;
  return (
    <select {...text}>
      {choices?.map((choice) => (
        <option key={choice.value} value={choice.value}>
          {choice.label}
        </option>
      )) ?? <ColumnOptions none={placeholder} chosen={text.value} columns={controls.columns} />}
    </select>
  );
}

function ColumnOptions({
  none,
  chosen,
  columns,
}: {
  none?: string;
  chosen: string;
  columns: readonly ColumnPreview[];
}): ComponentChildren {
  // There may be tens of thousands.
  return useMemo(() => {
    const rank = ({ use }: ColumnPreview): number =>
      Number(columns.length > MOST_COLUMNS_IN_ORDER && use === "numbers");
    const names = columns.toSorted((a, b) => rank(a) - rank(b)).map(({ name }) => name);
    // A name that another reading of the file has lost stays in the menu, beside its error.
    return [...new Set(["", ...names, chosen])].map((name) => (
      <option key={name} value={name}>
        {name === "" ? none : printable(name)}
      </option>
    ));
  }, [none, chosen, columns]);
}
