import type { ColumnPreview } from "@varblind/core";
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
  setModel(file: File): void;
}

export function elementId(place: string): string {
  return `place-${place}`;
}

/** Opens whatever hides a field or another place, and moves the focus there. */
export function reveal(place: string): void {
  const element = document.getElementById(elementId(place));
  element?.closest("details")?.setAttribute("open", "");
  element?.scrollIntoView({ block: "center" });
  element?.focus({ preventScroll: true });
}
