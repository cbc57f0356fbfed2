import type { MissingPolicy } from "./options.ts";
import type { Notation } from "./table.ts";

/** A fitted rule and blinder with one subset, as plain JSON. It needs only the columns in `inputs`. */
export interface Model {
  readonly format: "varblind-model";
  /**
   * The lowest version whose readers apply it rightly. 2 where it keeps gaps, or has `exactValues` or `otherAnswers`. 3
   * where an input has `gaps` or `na` of its own, is `listedIn` a column, or has a level that looks like a gap.
   */
  readonly version: 1 | 2 | 3;
  /** The selected variables. */
  readonly variables: readonly string[];
  /** The columns behind them, which new data must have. */
  readonly inputs: readonly string[];
  /** Every column that the rule was fitted on, in order. */
  readonly features: readonly FeatureEncoding[];
  readonly missing: MissingPolicy;
  readonly na: readonly string[];
  readonly defaultNa?: false;
  /** What exports call the column that they add, where the training table had a column "group" already. */
  readonly groupColumn?: string;
  /** The groups' names, in the rule's own order. */
  readonly groups: readonly string[];
  readonly rule: SavedPart;
  readonly blinder: SavedPart;
  readonly exactValues?: readonly ExactValues[];
  /** How the subset did on the rows that it was chosen for. */
  readonly training: { readonly rows: number; readonly matches: number };
  /** What was measured or guaranteed, as sentences. Models of the releases that had none lack it. */
  readonly claim?: readonly string[];
  /** What the inputs mean, by their names, to be shown beside them. */
  readonly descriptions?: Readonly<Record<string, string>>;
}

/**
 * How one column of the data enters the matrix. `fill` replaces a missing value: a number, or a level's index. With
 * `keepsGaps` it does so for the blinder only.
 */
export type FeatureEncoding = { readonly name: string; readonly fill: number; readonly keepsGaps?: true } & (
  | ({ readonly shift: number; readonly spread: number } & Measurement)
  | ({ readonly levels: readonly string[] } & Notation)
);

/** Values that one column of the matrix takes, ascending. A guess within the `tolerance` of one is that value. */
export interface ExactValues {
  readonly column: number;
  readonly tolerance: number;
  readonly values: readonly number[];
}

/** What a column of numbers looked like in training. New rows are read and checked by it. */
export interface Measurement extends Notation {
  /** The lowest and the highest value, in the data's own units. */
  readonly range?: readonly [number, number];
}

export interface SavedPart {
  readonly id: string;
  /** It tells apart loaded plugins that have the same id. Nothing is ever loaded by this name. */
  readonly plugin?: string;
  /** It was saved by a plugin that had taken the id of a built-in part. */
  readonly replacesBuiltIn?: true;
  readonly options: Readonly<Record<string, unknown>>;
  readonly stateVersion: number;
  readonly state: unknown;
}
