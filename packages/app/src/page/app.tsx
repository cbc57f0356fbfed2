import { plural } from "@varblind/wording";
import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { GROUP_NAMES, MODEL } from "../form/fields.ts";
import {
  asksGuarantee,
  type Form,
  fieldsFor,
  haveSameClusters,
  PLACES,
  type Values,
  valuesForNewRows,
  withPickedSize,
  withValue,
} from "../form/form.ts";
import type { Answer } from "../worker/answer.ts";
import type { Fault } from "../worker/faults.ts";
import type { FileView } from "../worker/jobs.ts";
import { AnswerStep } from "./answer-step.tsx";
import type { Backend } from "./backend.ts";
import { ColumnsStep } from "./columns-step.tsx";
import { type Controls, reveal } from "./controls.ts";
import { DetailsStep } from "./details-step.tsx";
import { AS_DATA, AS_NEW_ROWS, BLANK, changeBy, type Draft, withValues } from "./draft.ts";
import { FileList } from "./file-list.tsx";
import { type Run, useDrop, useLatest, useRun, useView } from "./hooks.ts";
import { NEW_ROWS_SCOPE, NewRowsStep } from "./new-rows-step.tsx";
import { QuestionStep } from "./question-step.tsx";
import { SavedModelStep } from "./saved-model-step.tsx";
import { TableStep } from "./table-step.tsx";

const EXAMPLE_VALUES: Values = { "rule:k": "3" };

const NO_GUARANTEE =
  "This size was picked on these rows, so the guarantee does not carry over. The figure is what to expect.";

/** The last size that was picked from a ladder. */
interface Picked {
  /** The form that it led to. */
  readonly form: Form;
  /** The answer whose ladder it was, if the form was otherwise the same. That ladder stays in view. */
  readonly from?: Answer;
  readonly hadGuarantee: boolean;
}

export function App({ backend, example }: { backend: Backend; example: File }): ComponentChildren {
  const [draft, setDraft] = useState(BLANK);
  const [picked, setPicked] = useState<Picked>();
  // The form under which the clusters were named, and the one for which those names were dropped.
  const [naming, setNaming] = useState<{ form: Form; droppedFor?: Form }>();
  const { values, data } = draft.form;
  const form = data && (draft.form as Form);
  const view = useView(backend, form);
  const [run, start] = useRun(backend, data);
  const found = run?.progress ? undefined : run?.found;
  const ladderFrom = (found && found.form === picked?.form && picked.from) || found?.answer;
  const saved = useLatest(draft.savedModel, [], backend.viewModel);
  const [savedFault, savedView] = saved && "place" in saved ? [saved] : [undefined, saved];
  const model = savedView ? draft.savedModel : found?.answer.downloads.model;
  const isUnreadable = !view?.preview && view?.fault?.code === "bad-file";

  const take = async (files: readonly File[], use?: string): Promise<void> =>
    setDraft(await changeBy(files, use ?? (isUnreadable && files.length === 1 ? AS_DATA : undefined)));
  const begin = (asked: Form): Form => {
    setDraft((before) => ({ ...before, form: asked, savedModel: undefined }));
    start(asked);
    return asked;
  };
  // Names go by the clusters' sizes, so on other clusters they would mislead.
  const find = (asked: Form): Form => {
    const hasNames =
      naming && !naming.droppedFor && naming.form.values[GROUP_NAMES.id] === asked.values[GROUP_NAMES.id];
    if (!hasNames || haveSameClusters(naming.form, asked)) return begin(asked);
    const unnamed = withNames(asked, undefined);
    setNaming({ form: naming.form, droppedFor: unnamed });
    return begin(unnamed);
  };
  const pick = (own: Form, size: number): void => {
    const from = found?.form === own ? ladderFrom : undefined;
    setPicked({
      form: find(withPickedSize(own, size)),
      from,
      hadGuarantee: asksGuarantee(own.values) || from?.hasGuarantee === true,
    });
  };
  // The names are for the clusters that are shown, whatever has been changed since.
  const name = (own: Form, shown: Form, list: string): void => {
    const named = withNames(shown, list);
    setNaming({ form: named });
    setDraft((before) => ({ ...before, form: own === shown ? named : withNames(own, list) }));
    start(named);
  };

  useDrop((files, target) => take(files, target.closest(`#${NEW_ROWS_SCOPE}`) ? AS_NEW_ROWS : undefined));
  useEffect(() => {
    if (run?.fault && run.form === form) reveal((view?.fault ?? run.fault).place);
  }, [run?.fault]);
  useEffect(() => {
    if (savedView || draft.newRows) reveal(PLACES.file, NEW_ROWS_SCOPE);
  }, [savedView, draft.newRows]);

  const controls: Controls = {
    fields: fieldsFor(values, backend.catalogue),
    values,
    columns: view?.preview?.columns ?? [],
    fault: view?.fault ?? faultOfRun(run, draft),
    set: (id, value) => setDraft((before) => withValues(before, (own) => withValue(own, id, value))),
    setModel: (file) => take([file], MODEL.id),
    tick: (names, isIn) =>
      setDraft(({ form: before, ...rest }) => ({
        ...rest,
        form: { ...before, switched: new Map([...before.switched, ...names.map((name) => [name, isIn] as const)]) },
      })),
  };
  return (
    <>
      <TableStep
        form={form}
        view={view}
        controls={controls}
        onFile={(file) => take([file], data && AS_DATA)}
        onExample={() => setDraft({ ...BLANK, form: { ...BLANK.form, data: example, values: EXAMPLE_VALUES } })}
      >
        <FileList
          backend={backend}
          draft={draft}
          controls={controls}
          dataStatus={statusOf(view)}
          isDataUnreadable={isUnreadable}
          savedModelFault={savedFault}
          onChange={setDraft}
        />
      </TableStep>
      {form && view?.preview && (
        <ColumnsStep switched={form.switched} warnings={view.valueWarnings ?? []} controls={controls} />
      )}
      {form && (view?.preview || run?.progress) && (
        <QuestionStep controls={controls} progress={run?.progress} onFind={() => find(form)} onStop={backend.stop} />
      )}
      {form && found && (
        <AnswerStep
          backend={backend}
          answer={found.answer}
          ladder={ladderFrom?.ladder}
          isNew={!run?.fault}
          isOutdated={found.form !== form}
          caveats={[
            found.answer.caveat,
            found.form === picked?.form && picked.hadGuarantee && NO_GUARANTEE,
            found.form === naming?.droppedFor &&
              `The groups may have changed, so these names were dropped: ${naming.form.values[GROUP_NAMES.id]}.`,
          ].filter((text) => typeof text === "string")}
          controls={controls}
          onPick={(size) => pick(form, size)}
          onName={(list) => name(form, found.form, list)}
        />
      )}
      {model && savedView && <SavedModelStep backend={backend} model={model} view={savedView} controls={controls} />}
      {model && (
        <NewRowsStep
          backend={backend}
          model={model}
          rows={draft.newRows}
          initial={valuesForNewRows(values)}
          onRows={(file) => take([file], AS_NEW_ROWS)}
        />
      )}
      {found && <DetailsStep answer={found.answer} />}
    </>
  );
}

function statusOf(view?: FileView): string {
  if (!view) return " is being read…";
  const { preview } = view;
  return preview
    ? `: ${plural(preview.rows, "row")}, ${plural(preview.columns.length, "column")} to analyse`
    : ": the table to analyse";
}

function withNames(form: Form, list?: string): Form {
  return { ...form, values: withValue(form.values, GROUP_NAMES.id, list) };
}

/** It stands until the field that caused it is changed. */
function faultOfRun(run: Run | undefined, { form: { values, switched } }: Draft): Fault | undefined {
  if (!run?.fault) return undefined;
  const { place } = run.fault;
  const isUnchanged =
    place === PLACES.columns ? run.form.switched === switched : run.form.values[place] === values[place];
  return isUnchanged ? run.fault : undefined;
}
