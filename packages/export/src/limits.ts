import { formatCount, VarblindError } from "@varblind/wording";

/** Refuses a model that needs more of something than a format allows. */
export function checkLimit(format: string, what: string, needed: number, most: number, remedy: string): void {
  if (needed <= most) return;
  const problem = `As ${format}, this model needs ${formatCount(needed)} ${what}, and the limit is ${formatCount(most)}.`;
  throw new VarblindError("too-large", `${problem}\n${remedy}`);
}
