import type { Matrix } from "@varblind/numeric";
import type { LinearForm, RuleForms } from "../forms/index.ts";
import type { Awaitable, Column, Context, Fitted } from "./context.ts";

export interface RuleContext extends Context {
  readonly columns: Column[];
  /** The same rows in the data's own units. */
  readonly unscaled: Matrix;
  /** For supervised rules, each row's index into `classes`. */
  readonly labels?: Int32Array;
  readonly classes?: string[];
  /** Blinded rows are compared with their labels, so each of the `classes` needs a group, even one without rows. */
  readonly countsLabels?: boolean;
}

/** What a supervised rule is sure to get. */
export type SupervisedContext = RuleContext & Required<Pick<RuleContext, "labels" | "classes">>;

/** A way to cluster or classify. It is fitted once, on all the variables. */
export interface PartitionRule {
  /** For a model that was fitted elsewhere: the columns that it reads, which alone take part, and those that it takes as levels. */
  readonly reads?: {
    readonly columns: readonly string[];
    readonly categorical?: readonly string[];
    /** The levels that it knows, by column. Such a cell is never taken for a gap. */
    readonly levels?: Readonly<Record<string, readonly string[]>>;
  };
  /** It has its own way with missing values, in all columns or in these of `reads`. They reach it as NaN. */
  readonly handlesGaps?: boolean | readonly string[];
  /** It was trained elsewhere, perhaps on these very rows, and `fit` learns nothing. */
  readonly isTrained?: boolean;
  fit(data: Matrix, context: RuleContext): Awaitable<Partition>;
}

/** A fitted rule. Each form that it declares says how `assign` decides, and opens a fast path. */
export interface Partition extends Fitted, RuleForms {
  readonly groups: number;
  /** One group index for each row. A row's group does not depend on the other rows of the call. */
  assign(rows: Matrix): Awaitable<ArrayLike<number>>;
  /** Without names, groups are the classes, or clusters numbered by size. */
  readonly names?: readonly string[];
  /** A group that stands for every answer that no fitted row got. It is not listed among the groups. */
  readonly otherGroup?: number;
  /** Where its `names` are 0…K−1, they stand for the label's classes in sorted order. */
  readonly numbersClasses?: boolean;
  /** Only warns that missing values were filled in. To get them as they are, declare it on the rule. */
  readonly handlesGaps?: boolean;
  /** For a model that was fitted elsewhere: the same rule, with the groups that it gives to these held-out rows. */
  renew?(rows: Matrix, unscaled: Matrix): Awaitable<Partition>;
  /** The fitted rows that are outliers. They are neither counted nor shown to the blinder. */
  readonly trimmed?: readonly number[];
  /** Figures about the fit, such as its inertia, for the result. */
  readonly figures?: Readonly<Record<string, number>>;
  /** About how many nanoseconds `assign` takes for one row. Searches budget their work by it. */
  readonly work?: number;
  /** A call costs far more than its rows, so it should hold about this many wherever the search has them to ask. */
  readonly batch?: number;
}

/** A partition as the core hands it on, with its weights as a matrix. */
export type CheckedPartition = Partition & { readonly linear?: LinearForm<Matrix> };
