import type { PlainOptions, Setting } from "../contracts/index.ts";
import type { Question } from "../search/archive.ts";

/** All that it takes to repeat an analysis on other rows or on another thread. Plain data. */
export interface Plan extends Question, Omit<PlainOptions, keyof Question | "keep"> {
  readonly rule: Setting;
  readonly blinder: Setting;
  readonly search: Setting;
  /** The targets are to hold on new rows: with a `confidence`, or else by expectation. */
  readonly newRows: boolean;
  readonly calibrationShare: number;
  readonly isWeighted: boolean;
  /** A search was named, so for new rows it is run for each size of the ladder. */
  readonly isSearchNamed: boolean;
  /** For `score`: the variables of the one subset, ascending. */
  readonly keep?: readonly number[];
}

/** With nothing blinded every row keeps its group, though it need not get its label. */
export function missesNothing({ length }: readonly number[], { variables, against }: Plan): boolean {
  return against === "rule" && length === variables.length;
}

/** A plan has either targets or sizes. */
export function targetsOf({ goals }: Plan): number[] {
  return goals.flatMap((goal) => ("target" in goal ? goal.target : []));
}

export function sizesAsked({ goals }: Plan): number[] {
  return goals.flatMap((goal) => ("size" in goal ? goal.size : []));
}
