import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Fault } from "../worker/faults.ts";
import type { Controls } from "./controls.ts";
import { Message } from "./message.tsx";

/** A browser starts to read the file only some time after the click. */
const KEEP_MILLISECONDS = 60_000;

interface Props {
  readonly what: string;
  /** The file, or the way to make it when it is asked for, with the controls that a refusal may point to. */
  readonly file: File | { make(): Promise<File | Fault>; readonly controls: Controls };
  /** A line about the file. */
  readonly children: ComponentChildren;
}

export function Download({ file, what, children }: Props): ComponentChildren {
  const [state, setState] = useState<"making" | Fault>();
  const download = async (): Promise<void> => {
    if (state === "making") return;
    setState("making");
    const made = file instanceof File ? file : await file.make();
    if (made instanceof File) save(made);
    setState(made instanceof File ? undefined : made);
  };
  return (
    <div class="download">
      <button type="button" aria-busy={state === "making"} onClick={download}>
        {state === "making" ? `Making the ${what}…` : `Download the ${what}`}
      </button>
      {typeof state === "object" && "controls" in file ? (
        <p class="message fault" role="alert">
          <Message of={state} controls={file.controls} />
        </p>
      ) : (
        <span class="hint">{children}</span>
      )}
    </div>
  );
}

function save(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}
