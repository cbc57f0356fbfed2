import { plural } from "@varblind/wording";
import { isFiniteList } from "./checks.ts";
import type { BlinderForm } from "./form.ts";

/** Every blinded column is replaced by its constant. */
export const constants: BlinderForm<ArrayLike<number>> = {
  isAffine: true,
  fault: (form, columns) => (isFiniteList(form, columns) ? undefined : plural(columns, "finite number")),
};
