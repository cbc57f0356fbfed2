import { UNCHANGED } from "../scoring/scorer.ts";

/** An ascending list with `variable` put in or taken out. */
export function toggled(base: readonly number[], variable: number): readonly number[] {
  if (variable === UNCHANGED) return base;
  let at = 0;
  while (at < base.length && base[at] < variable) at++;
  return base[at] === variable ? base.toSpliced(at, 1) : base.toSpliced(at, 0, variable);
}

const ONE_CHARACTER = 0x8000;
const MOST_ARGUMENTS = 8192;

/** The length, and then each variable. A number takes one character, or two if it is large. */
export function keyOf(variables: readonly number[]): string {
  const isShort = variables.length < MOST_ARGUMENTS && variables.every((variable) => variable < ONE_CHARACTER);
  if (isShort) return String.fromCharCode(variables.length) + String.fromCharCode.apply(null, variables as number[]);
  const characters = (value: number): string =>
    value < ONE_CHARACTER
      ? String.fromCharCode(value)
      : String.fromCharCode(ONE_CHARACTER + (value >> 15), value % ONE_CHARACTER);
  return characters(variables.length) + variables.map(characters).join("");
}
