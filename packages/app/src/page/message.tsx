import { printable, printableLines, type Warning } from "@varblind/core";
import { joinList } from "@varblind/flags";
import { isNote } from "@varblind/wording";
import type { ComponentChildren } from "preact";
import { type Mention, splitMessage } from "../form/mentions.ts";
import { type Controls, elementId, reveal, unfold } from "./controls.ts";

/** A message of the library, with a button in place of each flag that it names. */
export function Message({ text, controls }: { text: string; controls: Controls }): ComponentChildren {
  return splitMessage(text, controls.fields).map((piece, at) =>
    typeof piece === "string" ? (
      printableLines(piece)
    ) : (
      <button
        key={at}
        type="button"
        class={piece.value === undefined ? "link" : "remedy"}
        onClick={() => follow(piece, controls)}
      >
        {printable(piece.text)}
      </button>
    ),
  );
}

function follow({ id, value }: Mention, { fields, values, set }: Controls): void {
  const field = fields.find((one) => one.id === id);
  const extended = (separator: string, item: string): string => (values[id] ? values[id] + separator + item : item);
  if (value !== undefined && field?.kind === "list") set(id, extended(",", joinList([value])));
  else if (value !== undefined) set(id, field?.kind === "lines" ? extended("\n", value) : value);
  // A new reading shows in the table by itself, but the order of a scale's words is a guess that wants checking.
  if (value === undefined || field?.section !== "reading" || field.kind === "lines") reveal(id);
}

export function Warnings({
  warnings,
  controls,
}: {
  warnings: readonly Warning[];
  controls: Controls;
}): ComponentChildren {
  return warnings.map(({ code, message }) => (
    <p key={message} class={isNote(code) ? "message" : "message warning"}>
      <Message text={message} controls={controls} />
    </p>
  ));
}

/** The error of one place, if it has one. */
export function FaultAt({ place, controls }: { place: string; controls: Controls }): ComponentChildren {
  if (controls.fault?.place !== place) return null;
  return (
    <p id={`${elementId(place)}-fault`} class="message fault" role="alert" ref={unfold}>
      <Message text={controls.fault.message} controls={controls} />
    </p>
  );
}
