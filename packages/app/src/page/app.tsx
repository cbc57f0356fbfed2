import type { ColumnPreview } from "@varblind/core";
import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { MODEL } from "../form/fields.ts";
import { type Form, fieldsFor, PLACES, type Values, withValue } from "../form/form.ts";
import type { Fault } from "../worker/faults.ts";
import { AnswerStep } from "./answer-step.tsx";
import type { Backend } from "./backend.ts";
import { ColumnsStep } from "./columns-step.tsx";
import { type Controls, reveal } from "./controls.ts";
import { useDrop, useRun, useView } from "./hooks.ts";
import { modelRuleOf } from "./model-rule.ts";
import { QuestionStep } from "./question-step.tsx";
import { TableStep } from "./table-step.tsx";

/** The form, which has no data at first. */
type Draft = Omit<Form, "data"> & { readonly data?: File };

const BLANK: Draft = { values: {}, switched: new Map() };
const EXAMPLE_VALUES: Values = { "rule:k": "3" };
const SEVERAL_TABLES: Fault = {
  place: PLACES.file,
  message: "Those are several tables. Drop the one with the measurements alone, and then add the other as --join.",
};

export function App({ backend, example }: { backend: Backend; example: File }): ComponentChildren {
  const [draft, setDraft] = useState(BLANK);
  const [refused, setRefused] = useState<Draft>();
  const form = draft.data && (draft as Form);
  const view = useView(backend, form);
  const [run, start] = useRun(backend, draft.data);

  const change = (values: (before: Values) => Values): void =>
    setDraft((before) => ({ ...before, values: values(before.values) }));
  const setModel = async (file: File): Promise<void> => {
    const rule = (await modelRuleOf(file)) ?? (/\.txt$/i.test(file.name) ? "lightgbm" : "xgboost");
    change((values) => withValue(withValue(values, "--rule", rule), MODEL.id, file));
  };
  const take = async (files: readonly File[]): Promise<void> => {
    const rules = await Promise.all(files.map(modelRuleOf));
    const [data, ...others] = files.filter((_, at) => !rules[at]);
    if (others.length > 0) return setRefused(draft);
    // A mended file of the same name keeps its settings.
    if (data) setDraft((before) => ({ ...((before.data ?? data).name === data.name ? before : BLANK), data }));
    for (const model of files.filter((_, at) => rules[at])) await setModel(model);
  };
  const switchColumns = (columns: readonly ColumnPreview[], isIn: boolean): void =>
    setDraft((before) => ({
      ...before,
      switched: new Map([...before.switched, ...columns.map(({ name }) => [name, isIn] as const)]),
    }));
  useDrop(take);
  useEffect(() => run?.fault && reveal((view?.fault ?? run.fault).place), [run?.fault]);

  const controls: Controls = {
    fields: fieldsFor(draft.values, backend.catalogue),
    values: draft.values,
    columns: view?.preview?.columns ?? [],
    fault: refused === draft ? SEVERAL_TABLES : (view?.fault ?? (run?.form === form ? run?.fault : undefined)),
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
        <>
          <ColumnsStep
            switched={form.switched}
            warnings={view.valueWarnings ?? []}
            controls={controls}
            onSwitch={switchColumns}
          />
          <QuestionStep controls={controls} progress={run?.progress} onFind={() => start(form)} onStop={backend.stop} />
        </>
      )}
      {run?.answer && (
        <AnswerStep key={run.number} answer={run.answer} isOutdated={run.form !== form} controls={controls} />
      )}
    </>
  );
}
