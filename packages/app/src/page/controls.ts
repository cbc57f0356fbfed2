import type { ColumnPreview } from "@varblind/dataset";
import type { Field } from "../form/fields.ts";
import type { Values } from "../form/form.ts";
import type { Fault } from "../worker/faults.ts";

/** What every part of the page may read of the form, and do to it. */
export interface Controls {
  readonly fields: readonly Field[];
  readonly values: Values;
  readonly columns: readonly ColumnPreview[];
  readonly fault?: Fault;
  set(id: string, value: string | File | undefined): void;
  /** `place` is where a refusal of the file is shown. */
  setModel(file: File, place: string): void;
}

export function elementId(place: string): string {
  return `place-${place}`;
}

export function unfold(element: Element | null): void {
  element?.closest("details")?.setAttribute("open", "");
}

/** Moves the focus to a field or another place. */
export function reveal(place: string): void {
  const element = document.getElementById(elementId(place));
  unfold(element);
  element?.scrollIntoView({ block: "center" });
  element?.focus({ preventScroll: true });
}
