import { logOdds } from "@varblind/numeric";
import { plural, VarblindError } from "@varblind/wording";
import type { OptionSchema } from "../contracts/index.ts";

/** The option `threshold` of every classifier with probabilities. */
export const THRESHOLD_OPTION = {
  type: "number",
  role: "threshold",
  exclusiveMinimum: 0,
  exclusiveMaximum: 1,
  description: "Of two classes, a row gets the second if its probability is above this. Without it, the likelier.",
} as const satisfies OptionSchema;

/**
 * The intercepts under which the second of two classes wins above the `threshold`. `leadAt` gives the lead of its score
 * at a probability; by default the scores are logarithms of probabilities.
 */
export function withThreshold(
  intercepts: readonly number[],
  threshold: number | undefined,
  leadAt: (probability: number) => number = logOdds,
): readonly number[] {
  if (threshold === undefined) return intercepts;
  if (intercepts.length === 2) return [intercepts[0], intercepts[1] - leadAt(threshold)];
  const problem = `A threshold is for two classes, and there are ${plural(intercepts.length, "class", "classes")}.`;
  throw new VarblindError("not-applicable", `${problem}\nLeave it out.`);
}
