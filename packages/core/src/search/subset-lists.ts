import { UNCHANGED } from "../scoring/scorer.ts";

/** An ascending list with `variable` put in or taken out. */
export function toggled(base: readonly number[], variable: number): readonly number[] {
  if (variable === UNCHANGED) return base;
  let at = 0;
  while (at < base.length && base[at] < variable) at++;
  return base[at] === variable ? base.toSpliced(at, 1) : base.toSpliced(at, 0, variable);
}

/** One character for each variable, of which there are at most 50,000. */
export function keyOf(variables: readonly number[]): string {
  return String.fromCharCode(variables.length) + String.fromCharCode.apply(null, variables as number[]);
}
