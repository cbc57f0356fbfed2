import { printable } from "@varblind/wording";
import type { ComponentChildren } from "preact";

/** What a further table can be: one of these two, or the value of a field. */
export const [AS_DATA, AS_NEW_ROWS] = ["data", "rows"];

const USES = {
  "--join": "Labels or more columns",
  "--costs": "Costs",
  "--test": "Test rows",
  [AS_NEW_ROWS]: "New rows to group",
  [AS_DATA]: "Another table to analyse",
};

interface Props {
  readonly file: File;
  readonly hasModel: boolean;
  /** Without a use, the file is forgotten. */
  onUse(use?: string): void;
}

function focus(element: HTMLElement | null): void {
  element?.focus();
}

/** Asks what a table is for that was dropped beside the first. */
export function SecondFile({ file, hasModel, onUse }: Props): ComponentChildren {
  return (
    <fieldset class="message" tabIndex={-1} ref={focus}>
      <legend>
        What does <strong>{printable(file.name)}</strong> hold?
      </legend>
      <div class="row">
        {Object.entries(USES)
          .filter(([use]) => hasModel || use !== AS_NEW_ROWS)
          .map(([use, text]) => (
            <button key={use} type="button" onClick={() => onUse(use)}>
              {text}
            </button>
          ))}
        <button type="button" class="link" onClick={() => onUse()}>
          Cancel
        </button>
      </div>
    </fieldset>
  );
}
