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
  /** A search was named, so for new rows it is run for each size of the ladder. */
  readonly isSearchNamed: boolean;
  /** For `score`: the variables of the one subset, ascending. */
  readonly keep?: readonly number[];
}
