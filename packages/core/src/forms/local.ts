import type { Summary } from "@varblind/numeric";
import { isIndex } from "./checks.ts";
import type { BlinderForm } from "./form.ts";

/** Every blinded column is replaced by a summary over the nearest fitted rows. */
export interface LocalForm {
  readonly neighbors: number;
  /** One for each column. Without them, the mean. */
  readonly summaries?: readonly Summary[];
}

export const local: BlinderForm<LocalForm> = {
  fault: ({ neighbors }) => (isIndex(neighbors - 1, Infinity) ? undefined : "a whole number of neighbors"),
};
