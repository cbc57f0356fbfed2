import { printable } from "@varblind/wording";
import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import { MODEL } from "../form/fields.ts";
import type { Fault } from "../worker/faults.ts";
import type { Backend } from "./backend.ts";
import type { Controls } from "./controls.ts";
import { AS_DATA, AS_MEASUREMENTS, AS_NEW_ROWS, AS_SAVED_MODEL, type Draft, without, withTable } from "./draft.ts";
import { useLatest } from "./hooks.ts";
import { Message } from "./message.tsx";

const USES: Readonly<Record<string, string>> = {
  "--join": "Labels or more columns",
  "--costs": "Costs",
  "--test": "Test rows",
  [AS_MEASUREMENTS]: "The measurements, which the first file labels",
  [AS_NEW_ROWS]: "New rows to group",
  [AS_DATA]: "Another table to analyse",
};

interface Props {
  readonly backend: Backend;
  readonly draft: Draft;
  readonly controls: Controls;
  /** The size of the data, or else how far its reading has come. */
  readonly dataStatus: string;
  readonly isDataUnreadable: boolean;
  readonly savedModelFault?: Fault;
  onChange(change: (draft: Draft) => Draft): void;
}

/** Every file that was given, with its use, what is wrong with it, and a way to remove it. */
export function FileList(props: Props): ComponentChildren {
  const { backend, draft, controls, dataStatus, savedModelFault } = props;
  const { data, values } = draft.form;
  const model = values[MODEL.id] as File | undefined;
  // Beside a table, the model is checked together with that.
  const alone = useLatest(data ? undefined : model, [], (file) => backend.check(file, String(values["--rule"])));
  const row = (file: File | string | undefined, use: string, text: string, fault?: Fault): ComponentChildren =>
    file instanceof File && (
      <FileRow key={use} {...props} file={file} use={use} fault={fault}>
        {text}
      </FileRow>
    );
  const modelText =
    data || alone ? ": a trained model" : " is a model. Now give the table that it was trained on, or one like it.";
  return (
    <ul class="files" aria-label="Your files" aria-live="polite">
      {row(data, AS_DATA, dataStatus)}
      {controls.fields.map(({ id, label }) => {
        const fault = controls.fault?.place === id ? controls.fault : undefined;
        return id === MODEL.id
          ? row(model, id, modelText, alone ?? fault)
          : row(values[id], id, `: ${(USES[id] ?? label).toLowerCase()}`, fault);
      })}
      {row(draft.savedModel, AS_SAVED_MODEL, ": a saved model", savedModelFault)}
      {row(draft.newRows, AS_NEW_ROWS, ": new rows to group, once there is an answer or a saved model")}
      {draft.unplaced.map((file) => (
        <Unplaced key={file} {...props} file={file} />
      ))}
    </ul>
  );
}

function show(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

function fieldsOnJoined({ fields, values, columns }: Controls): string[] {
  const joined = columns.flatMap(({ name, isJoined }) => (isJoined ? name : []));
  return fields.flatMap(({ id, kind }) => (kind === "column" && joined.includes(String(values[id])) ? id : []));
}

function FileRow(
  props: Props & { file: File; use?: string; fault?: Fault; children: ComponentChildren },
): ComponentChildren {
  const { file, use, fault, controls, onChange, children } = props;
  const name = printable(file.name);
  return (
    <li>
      <button
        type="button"
        class="link"
        aria-label={`Remove ${name}`}
        onClick={() => onChange((draft) => without(draft, file, use, use === "--join" ? fieldsOnJoined(controls) : []))}
      >
        Remove
      </button>
      <strong>{name}</strong>
      {children}
      {fault && (
        <p class="message fault" role="alert" ref={show}>
          <Message of={fault} controls={controls} />
        </p>
      )}
    </li>
  );
}

function focus(element: HTMLElement | null): void {
  element?.focus();
}

/** A further table is read first, and only then asked about. Where the first file is no table, it takes that one's place. */
function Unplaced(props: Props & { file: File }): ComponentChildren {
  const { backend, file, isDataUnreadable, onChange } = props;
  const checked = useLatest(file, [], async () => ({ fault: await backend.check(file) }));
  const fault = checked?.fault?.code === "bad-file" ? checked.fault : undefined;
  const isTable = checked !== undefined && !fault;
  useEffect(() => {
    if (!isTable || !isDataUnreadable) return;
    onChange((draft) => ({
      ...withTable(draft, file, AS_DATA),
      unplaced: draft.unplaced.flatMap((one) => (one === file ? (draft.form.data ?? []) : one)),
    }));
  }, [isTable, isDataUnreadable]);
  return (
    <FileRow {...props} fault={fault}>
      {!checked && " is being read…"}
      {fault && ": not used"}
      {isTable && (
        <fieldset class="message" tabIndex={-1} ref={focus}>
          <legend>What does this file hold?</legend>
          <div class="row">
            {Object.entries(USES).map(([use, text]) => (
              <button
                key={use}
                type="button"
                onClick={() => onChange((draft) => withTable(without(draft, file), file, use))}
              >
                {text}
              </button>
            ))}
          </div>
        </fieldset>
      )}
    </FileRow>
  );
}
