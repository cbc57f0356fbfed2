import type { ColumnPreview } from "@varblind/dataset";
import type { Field } from "../form/fields.ts";
import type { Values } from "../form/form.ts";
import type { Fault } from "../worker/faults.ts";

/** What every part of the page may read of the form, and do to it. */
export interface Controls {
  /** It keeps the ids of a second set of the same fields apart. */
  readonly scope?: string;
  readonly fields: readonly Field[];
  readonly values: Values;
  readonly columns: readonly ColumnPreview[];
  readonly fault?: Fault;
  set(id: string, value: string | File | undefined): void;
  setModel?(file: File): void;
  tick?(columns: readonly string[], isIn: boolean): void;
}

export function elementId(place: string, scope = "place"): string {
  return `${scope}-${place}`;
}

export function unfold(element: Element | null): void {
  element?.closest("details")?.setAttribute("open", "");
}

/** Moves the focus to a field or another place. */
export function reveal(place: string, scope?: string): void {
  const element = document.getElementById(elementId(place, scope));
  unfold(element);
  element?.scrollIntoView({ block: "center" });
  element?.focus({ preventScroll: true });
}
