import type { Progress } from "@varblind/core";
import { useEffect, useRef, useState } from "preact/hooks";
import { type Form, fieldsFor, shapesPreview } from "../form/form.ts";
import type { Answer } from "../worker/answer.ts";
import type { Fault } from "../worker/faults.ts";
import type { FileView } from "../worker/jobs.ts";
import type { Backend } from "./backend.ts";

/** How long typing must pause before the worker is asked again. */
const PAUSE_MILLISECONDS = 250;

/** What `work` last gave for the file. It is done again when one of its `inputs` changes, and the old outcome stays until then. */
export function useLatest<Outcome>(
  file: File | undefined,
  inputs: readonly unknown[],
  work: (file: File) => Promise<Outcome>,
): Outcome | undefined {
  const [shown, setShown] = useState<{ file: File; outcome: Outcome }>();
  useEffect(() => {
    if (!file) return undefined;
    let isCurrent = true;
    const update = async (): Promise<void> => {
      const outcome = await work(file);
      if (isCurrent) setShown({ file, outcome });
    };
    const timer = setTimeout(update, shown?.file === file ? PAUSE_MILLISECONDS : 0);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [file, ...inputs]);
  return shown?.file === file ? shown?.outcome : undefined;
}

/** What the worker makes of the form's file. */
export function useView(backend: Backend, form?: Form): FileView | undefined {
  const { values = {}, data, switched } = form ?? {};
  const bearing = fieldsFor(values, backend.catalogue).flatMap((field) =>
    shapesPreview(field, values) ? [values[field.id]] : [],
  );
  const key = JSON.stringify(
    bearing.map((value) => (value instanceof File ? [value.name, value.size, value.lastModified] : value)),
  );
  return useLatest(data, [switched, key], () => backend.view(form as Form));
}

/** A run that goes on, or how the last one ended. */
export interface Run {
  readonly number: number;
  readonly form: Form;
  readonly progress?: Progress;
  readonly fault?: Fault;
  /** The last answer and its form. It outlasts a run that fails. */
  readonly found?: { readonly answer: Answer; readonly form: Form };
}

/** The run for this file, and the way to start one. Another file ends it. */
export function useRun(backend: Backend, data?: File): [Run | undefined, (form: Form) => void] {
  const [run, setRun] = useState<Run>();
  const count = useRef(0);
  useEffect(() => backend.stop, [data]);
  const start = async (form: Form): Promise<void> => {
    const number = ++count.current;
    const update = (change: (current: Run) => Run): void =>
      setRun((current) => (current?.number === number && current.progress ? change(current) : current));
    setRun((last) => ({
      number,
      form,
      progress: { stage: "fit", seconds: 0 },
      found: last?.form.data === form.data ? last.found : undefined,
    }));
    // The best subset stays in view through the steps after the search.
    const outcome = await backend.find(form, (progress) =>
      update((current) => ({
        ...current,
        progress: { ...progress, best: progress.goal ? progress.best : current.progress?.best },
      })),
    );
    update(({ found }) => ({
      number,
      form,
      ...("place" in outcome ? { found, fault: outcome } : { found: { answer: outcome, form } }),
    }));
  };
  return [run?.form.data === data ? run : undefined, start];
}

/** Takes the files that are dropped anywhere on the page, except on a file input. */
export function useDrop(onFiles: (files: readonly File[], target: Element) => void): void {
  useEffect(() => {
    const take = (event: DragEvent): void => {
      const { type, target, dataTransfer } = event;
      if (!dataTransfer?.types.includes("Files") || (target instanceof HTMLInputElement && target.type === "file"))
        return;
      event.preventDefault();
      if (type === "drop") onFiles([...dataTransfer.files], target as Element);
    };
    document.ondragover = take;
    document.ondrop = take;
  });
}
