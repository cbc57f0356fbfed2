import type { Container } from "inversify";
import type { Blinder } from "./blinder.ts";
import type { Plugin } from "./plugin.ts";
import type { PartitionRule } from "./rule.ts";
import type { Goal, SearchStrategy } from "./search.ts";
import type { Data } from "./table.ts";

/** An id with its options. */
export type Setting = { readonly id: string; readonly [option: string]: unknown };

/** An id, an id with options, or an object that implements the contract. */
export type Choice<Contract> = string | Setting | Contract;

export type LabelOption = string | ArrayLike<string | number | boolean | null | undefined>;
export type Scale = "none" | "standard" | "range" | "robust";
export type MissingPolicy = "impute" | "keep" | "drop" | "error";

/** How a table becomes a row for each case. */
export interface ShapeOptions {
  /** The variables are in the rows. */
  readonly transpose?: boolean;
  /** One reading a line: the columns that tell whose reading it is, which one, and its value. */
  readonly pivot?: readonly string[];
  /** More columns, such as labels, by row name. */
  readonly join?: Data;
  /** Further values that mean "missing". */
  readonly na?: readonly (string | number)[];
  /** With `false`, only empty cells and `na` are missing. */
  readonly defaultNa?: boolean;
}

/** The command line's flags in camelCase, with values in place of paths. */
export interface Options extends ShapeOptions {
  /** By default `lda` with a label, and else `kmeans`. */
  readonly rule?: Choice<PartitionRule>;
  /** By default `mean`, but `regression` with `forNewRows` or `confidence`. */
  readonly blinder?: Choice<Blinder>;
  /** By default `auto`. */
  readonly search?: Choice<SearchStrategy>;
  /** Short for the rule's option `k`. */
  readonly k?: number;
  /** The classes: a column's name, or one label for each row. */
  readonly label?: LabelOption;
  /** The names of an imported model's classes 0, 1, and so on. By default the sorted labels. */
  readonly classes?: readonly string[];
  /** The shares of rows that must keep their group, as 0.95 or "95%". By default 90%, 95% and 100%. */
  readonly target?: number | string | readonly (number | string)[];
  /** The best subsets of these sizes, instead of targets. */
  readonly size?: number | readonly number[];
  /** Every group must reach the target by itself. */
  readonly perGroup?: boolean;
  /** The columns that take part at all: names, or ranges "first:last". By default all that hold measurements. */
  readonly variables?: readonly string[];
  readonly exclude?: readonly string[];
  /** Text or coded columns to use. */
  readonly categorical?: readonly string[] | "all";
  /** Always kept. */
  readonly require?: readonly string[];
  /** Seen by the rule, but never kept. */
  readonly forbid?: readonly string[];
  /** Columns that are kept or blinded as one variable, by the bundle's name. */
  readonly bundle?: Readonly<Record<string, readonly string[]>>;
  /** Bundles each run of this many neighbouring columns. */
  readonly window?: number;
  /** Each variable's cost, for the cheapest subset instead of the smallest. */
  readonly costs?: Readonly<Record<string, number>>;
  readonly scale?: Scale;
  /** By default "keep" for a rule that handles gaps, and else "impute". */
  readonly missing?: MissingPolicy;
  /** Answers in words, lowest first, to be read as 1, 2 and so on; or several such lists. */
  readonly levels?: readonly string[] | readonly (readonly string[])[];
  /** Chooses the size by cross-validation, so that the target is expected to hold on new rows. */
  readonly forNewRows?: boolean;
  /** Guarantees the target on new rows, with a confidence such as 0.9 or "90%". */
  readonly confidence?: number | string;
  /** The rows for that guarantee: a share of the data, by default a third, or further rows, which need no labels. */
  readonly calibration?: number | string | Data;
  /** A column whose rows of one value, such as a subject's, stay together in folds, calibration and resamples. */
  readonly foldBy?: string;
  /** The number of folds in which to repeat the whole analysis, and check it on the held-out rows. */
  readonly validate?: number;
  /** Other rows on which to check the final subsets. */
  readonly test?: Data;
  /** The number of resamples in which to repeat the selection. */
  readonly bootstrap?: number;
  /** Adds `result.model`, for one target or size; 95% by default. */
  readonly model?: boolean;
  readonly seed?: number;
  /** In seconds. */
  readonly timeLimit?: number;
  readonly maxSolutions?: number;
  readonly plugins?: readonly Plugin[];
  /** From `createContainer`, with the application's own bindings. */
  readonly container?: Container;
  /** Ends the work, and gives the best so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface ScoreOptions extends Options {
  /** The variables of the one subset to score. */
  readonly keep: readonly string[];
}

export interface Progress {
  readonly stage: "fit" | "search" | "ladder" | "explain" | "validate" | "bootstrap";
  readonly seconds: number;
  /** While searching: the goal, the subsets scored, and the best of them. */
  readonly goal?: Goal;
  readonly evaluations?: number;
  readonly best?: { readonly size: number; readonly efficiency: number };
  /** About how long the search will go on at most, where it has a budget. */
  readonly secondsLeft?: number;
  /** The folds or resamples that are finished, and their number. */
  readonly done?: number;
  readonly total?: number;
}

/** The options with defaults filled in, and every list an array. */
export interface CheckedOptions
  extends Omit<Options, "categorical" | "target" | "size" | "confidence" | "calibration" | "levels"> {
  readonly levels?: readonly (readonly string[])[];
  readonly confidence?: number;
  readonly calibration?: number | Data;
  readonly categorical?: readonly string[];
  readonly keep?: readonly string[];
  /** Empty for `score`. */
  readonly goals: readonly Goal[];
  readonly perGroup: boolean;
  readonly scale: Scale;
  readonly maxSolutions: number;
  readonly seed: number;
}

/** With what follows from the rule. */
export interface RuleOptions extends CheckedOptions, Pick<PartitionRule, "reads" | "handlesGaps"> {
  readonly missing: MissingPolicy;
}
