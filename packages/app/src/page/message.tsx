import type { Remark } from "@varblind/dataset";
import { asFlag } from "@varblind/flags";
import { isNote, printable, printableLines, type Worded } from "@varblind/wording";
import type { ComponentChildren } from "preact";
import { type Remedy, remedyOf } from "../form/remedies.ts";
import { type Controls, elementId, reveal, unfold } from "./controls.ts";

/** A message of the library, with a button in place of each option that it names. */
export function Message({
  of: { message, parts = [message] },
  controls,
}: {
  of: Worded;
  controls: Controls;
}): ComponentChildren {
  return parts.map((part, at) => {
    // A full stop after a button would often stand on a line by itself.
    if (typeof part === "string") return part === "." && at === parts.length - 1 ? "" : printableLines(part);
    if (part.option === "model") return "“Download the model”";
    const remedy = remedyOf(part, controls.fields);
    if (!remedy) return `${printable(asFlag(part))} (on the command line)`;
    return (
      <button
        key={at}
        type="button"
        class={remedy.value === undefined && !remedy.unticks ? "link" : "remedy"}
        onClick={() => follow(remedy, controls)}
      >
        {printable(remedy.text)}
      </button>
    );
  });
}

function follow({ id, value, unticks }: Remedy, { fields, values, set, tick, scope }: Controls): void {
  if (unticks) tick?.(unticks, false);
  const field = fields.find((one) => one.id === id);
  const separator = field?.kind === "lines" ? "\n" : field?.kind === "list" && id !== "--classes" && ",";
  if (value !== undefined) set(id, separator && values[id] ? values[id] + separator + value : value);
  // A new reading shows in the table by itself, but the order of a scale's words is a guess that wants checking.
  if (value === undefined || field?.section !== "reading" || field.kind === "lines") reveal(id, scope);
}

export function isWarning({ code }: Remark): boolean {
  return code !== undefined && !isNote(code);
}

export function Warnings({
  warnings,
  controls,
}: {
  warnings: readonly Remark[];
  controls: Controls;
}): ComponentChildren {
  return warnings.map((warning) => (
    <p key={warning.message} class={isWarning(warning) ? "message warning" : "message"}>
      <Message of={warning} controls={controls} />
    </p>
  ));
}

/** The error of one place, if it has one. */
export function FaultAt({ place, controls }: { place: string; controls: Controls }): ComponentChildren {
  if (controls.fault?.place !== place) return null;
  return (
    <p id={`${elementId(place, controls.scope)}-fault`} class="message fault" role="alert" ref={unfold}>
      <Message of={controls.fault} controls={controls} />
    </p>
  );
}
