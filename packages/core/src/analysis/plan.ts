import type { Scale, Setting } from "../contracts/options.ts";
import type { Question } from "../search/archive.ts";

/** All that it takes to repeat an analysis on other rows or on another thread. Plain data. */
export interface Plan extends Question {
  readonly rule: Setting;
  readonly blinder: Setting;
  readonly search: Setting;
  readonly scale: Scale;
  readonly classes?: readonly string[];
  readonly seed: number;
  /** The number of folds, with `validate`. */
  readonly folds?: number;
  /** The targets are to hold on new rows: with a `confidence`, or else by expectation. */
  readonly newRows?: {
    readonly confidence?: number;
    readonly calibrationShare: number;
    /** A search was named, so it is run for each size of the ladder. */
    readonly searchesEachSize: boolean;
  };
  /** For `score`: the variables of the one subset, ascending. */
  readonly keep?: readonly number[];
}
