import type { ColumnPreview } from "@varblind/dataset";
import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { MODEL } from "../form/fields.ts";
import {
  asksGuarantee,
  type Form,
  fieldsFor,
  PLACES,
  type Values,
  valuesForNewRows,
  withPickedSize,
  withValue,
} from "../form/form.ts";
import type { Fault } from "../worker/faults.ts";
import { AnswerStep, RecordStep } from "./answer-step.tsx";
import type { Backend } from "./backend.ts";
import { ColumnsStep } from "./columns-step.tsx";
import { type Controls, reveal } from "./controls.ts";
import { BLANK, changeBy, type Draft, withTable, withValues } from "./draft.ts";
import { HandOverStep } from "./hand-over-step.tsx";
import { type Run, useDrop, useRun, useView } from "./hooks.ts";
import { NEW_ROWS_SCOPE, NewRowsStep } from "./new-rows-step.tsx";
import { QuestionStep } from "./question-step.tsx";
import { AS_DATA, AS_NEW_ROWS, SecondFile } from "./second-file.tsx";
import { TableStep } from "./table-step.tsx";

const EXAMPLE_VALUES: Values = { "rule:k": "3" };

export function App({ backend, example }: { backend: Backend; example: File }): ComponentChildren {
  const [draft, setDraft] = useState(BLANK);
  /** The form of a size that was picked from the ladder of a guarantee. */
  const [unguaranteed, setUnguaranteed] = useState<Form>();
  const { values, data } = draft.form;
  const form = data && (draft.form as Form);
  const view = useView(backend, form);
  const [run, start] = useRun(backend, data);
  const found = run?.progress ? undefined : run?.found;
  const model = draft.savedModel ?? found?.answer.downloads.model;

  const take = async (files: readonly File[], use?: string): Promise<void> => setDraft(await changeBy(files, use));
  const find = (asked: Form): void => {
    setDraft((before) => ({ ...before, form: asked, savedModel: undefined }));
    start(asked);
  };
  const pick = (asked: Form, size: number): void => {
    const picked = { ...asked, values: withPickedSize(asked.values, size) };
    if (asksGuarantee(asked.values) || asked === unguaranteed) setUnguaranteed(picked);
    find(picked);
  };
  const switchColumns = (columns: readonly ColumnPreview[], isIn: boolean): void =>
    setDraft(({ form: before, ...rest }) => ({
      ...rest,
      form: { ...before, switched: new Map([...before.switched, ...columns.map(({ name }) => [name, isIn] as const)]) },
    }));
  const place = (use?: string): void =>
    setDraft(({ unplaced: [file, ...unplaced], ...rest }) => ({
      ...(use ? withTable({ ...rest, unplaced }, file, use) : rest),
      unplaced,
    }));
  useDrop((files, target) => take(files, target.closest(`#${NEW_ROWS_SCOPE}`) ? AS_NEW_ROWS : undefined));
  useEffect(() => {
    if (run?.fault && run.form === form) reveal((view?.fault ?? run.fault).place);
  }, [run?.fault]);
  useEffect(() => {
    if (draft.savedModel || draft.newRows) reveal(PLACES.file, NEW_ROWS_SCOPE);
  }, [draft.savedModel, draft.newRows]);

  const controls: Controls = {
    fields: fieldsFor(values, backend.catalogue),
    values,
    columns: view?.preview?.columns ?? [],
    fault: view?.fault ?? faultOfRun(run, draft),
    set: (id, value) => setDraft((before) => withValues(before, (own) => withValue(own, id, value))),
    setModel: (file) => take([file], MODEL.id),
  };
  return (
    <>
      <TableStep
        form={form}
        view={view}
        controls={controls}
        onFile={(file) => take([file], AS_DATA)}
        onExample={() => setDraft({ ...BLANK, form: { ...BLANK.form, data: example, values: EXAMPLE_VALUES } })}
      >
        {draft.unplaced.length > 0 && (
          <SecondFile file={draft.unplaced[0]} hasModel={model !== undefined} onUse={place} />
        )}
      </TableStep>
      {form && view?.preview && (
        <ColumnsStep
          switched={form.switched}
          warnings={view.valueWarnings ?? []}
          controls={controls}
          onSwitch={switchColumns}
        />
      )}
      {form && (view?.preview || run?.progress) && (
        <QuestionStep controls={controls} progress={run?.progress} onFind={() => find(form)} onStop={backend.stop} />
      )}
      {found && (
        <AnswerStep
          key={run?.number}
          answer={found.answer}
          isNew={!run?.fault}
          isOutdated={found.form !== form}
          lostGuarantee={found.form === unguaranteed}
          controls={controls}
          onPick={(size) => pick(found.form, size)}
        />
      )}
      {model && (
        <>
          <HandOverStep backend={backend} model={model} wasDropped={model === draft.savedModel} controls={controls} />
          <NewRowsStep
            backend={backend}
            model={model}
            rows={draft.newRows}
            initial={valuesForNewRows(values)}
            onRows={(file) => take([file], AS_NEW_ROWS)}
          />
        </>
      )}
      {found && <RecordStep answer={found.answer} />}
    </>
  );
}

/** It stands until the field that caused it is changed. */
function faultOfRun(run: Run | undefined, { form: { values, switched } }: Draft): Fault | undefined {
  if (!run?.fault) return undefined;
  const { place } = run.fault;
  const isUnchanged =
    place === PLACES.columns ? run.form.switched === switched : run.form.values[place] === values[place];
  return isUnchanged ? run.fault : undefined;
}
