import type { ColumnPreview } from "@varblind/dataset";
import { type MessageText, option, say, worded } from "@varblind/wording";
import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { MODEL } from "../form/fields.ts";
import { type Form, fieldsFor, PLACES, type Values, valuesForNextTable, withValue } from "../form/form.ts";
import type { Fault } from "../worker/faults.ts";
import { AnswerStep } from "./answer-step.tsx";
import type { Backend } from "./backend.ts";
import { ColumnsStep } from "./columns-step.tsx";
import { type Controls, reveal } from "./controls.ts";
import { kindOf } from "./file-kind.ts";
import { type Run, useDrop, useRun, useView } from "./hooks.ts";
import { QuestionStep } from "./question-step.tsx";
import { TableStep } from "./table-step.tsx";

/** The form, which has no data at first. */
type Draft = Omit<Form, "data"> & { readonly data?: File };

const BLANK: Draft = { values: {}, switched: new Map() };
const EXAMPLE_VALUES: Values = { "rule:k": "3" };
const REFUSALS = {
  several: say`Those are several tables. Drop the one with the measurements alone, and then add the other as ${option("join")}.`,
  saved:
    "That is a model or a result that varblind has saved. The page does not open those: use “varblind apply” in a terminal.",
};

export function App({ backend, example }: { backend: Backend; example: File }): ComponentChildren {
  const [draft, setDraft] = useState(BLANK);
  const [refused, setRefused] = useState<{ draft: Draft; fault: Fault }>();
  const form = draft.data && (draft as Form);
  const view = useView(backend, form);
  const [run, start] = useRun(backend, draft.data);

  const change = (values: (before: Values) => Values): void =>
    setDraft((before) => ({ ...before, values: values(before.values) }));
  const refuse = (place: string, text: MessageText): void => setRefused({ draft, fault: { place, ...worded(text) } });
  const setModel = async (file: File, place: string = PLACES.file): Promise<void> => {
    const kind = await kindOf(file);
    if (kind === "saved") return refuse(place, REFUSALS.saved);
    // What does not look like a model gets the error of the likelier reader.
    const rule = kind !== "table" ? kind : /\.txt$/i.test(file.name) ? "lightgbm" : "xgboost";
    change((values) => withValue(withValue(values, "--rule", rule), MODEL.id, file));
  };
  const take = async (files: readonly File[]): Promise<void> => {
    const kinds = await Promise.all(files.map(kindOf));
    const [data, ...others] = files.filter((_, at) => kinds[at] === "table");
    if (kinds.includes("saved")) return refuse(PLACES.file, REFUSALS.saved);
    if (others.length > 0) return refuse(PLACES.file, REFUSALS.several);
    if (data) setDraft((before) => withData(before, data));
    for (const model of files.filter((_, at) => kinds[at] !== "table")) await setModel(model);
  };
  const switchColumns = (columns: readonly ColumnPreview[], isIn: boolean): void =>
    setDraft((before) => ({
      ...before,
      switched: new Map([...before.switched, ...columns.map(({ name }) => [name, isIn] as const)]),
    }));
  useDrop(take);
  useEffect(() => {
    if (run?.fault && run.form === form) reveal((view?.fault ?? run.fault).place);
  }, [run?.fault]);

  const controls: Controls = {
    fields: fieldsFor(draft.values, backend.catalogue),
    values: draft.values,
    columns: view?.preview?.columns ?? [],
    fault: refused?.draft === draft ? refused.fault : (view?.fault ?? faultOfRun(run, draft)),
    set: (id, value) => change((values) => withValue(values, id, value)),
    setModel,
  };
  return (
    <>
      <TableStep
        form={form}
        view={view}
        controls={controls}
        onFile={(file) => take([file])}
        onExample={() => setDraft({ ...BLANK, data: example, values: EXAMPLE_VALUES })}
      />
      {form && view?.preview && (
        <ColumnsStep
          switched={form.switched}
          warnings={view.valueWarnings ?? []}
          controls={controls}
          onSwitch={switchColumns}
        />
      )}
      {form && (view?.preview || run?.progress) && (
        <QuestionStep controls={controls} progress={run?.progress} onFind={() => start(form)} onStop={backend.stop} />
      )}
      {run?.found && !run.progress && (
        <AnswerStep
          key={run.number}
          answer={run.found.answer}
          isNew={!run.fault}
          isOutdated={run.found.form !== form}
          controls={controls}
        />
      )}
    </>
  );
}

/** A mended file of the same name keeps all its settings. */
function withData(before: Draft, data: File): Draft {
  return before.data?.name === data.name
    ? { ...before, data }
    : { ...BLANK, data, values: valuesForNextTable(before.values) };
}

/** It stands until the field that caused it is changed. */
function faultOfRun(run: Run | undefined, { values, switched }: Draft): Fault | undefined {
  if (!run?.fault) return undefined;
  const { place } = run.fault;
  const isUnchanged =
    place === PLACES.columns ? run.form.switched === switched : run.form.values[place] === values[place];
  return isUnchanged ? run.fault : undefined;
}
