import type { Matrix } from "@varblind/numeric";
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

/** A fitted rule. */
export interface Partition extends Fitted {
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
  /** Each of these says how `assign` decides, and opens a fast path. */
  readonly linear?: LinearForm;
  readonly tree?: TreeForm;
  readonly ensemble?: EnsembleForm;
  readonly vote?: VoteForm;
}

/** A row x goes to the group k with the highest score, weights[k] · (x − origin) + intercepts[k] − k · tie. */
export interface LinearForm<Weights = Matrix | readonly ArrayLike<number>[]> {
  /** One row for each group. */
  readonly weights: Weights;
  readonly intercepts: ArrayLike<number>;
  /** Zero by default. Near the data, as at its medians, it keeps a large offset from costing precision. */
  readonly origin?: ArrayLike<number>;
  /** By default 1e-9 times the least, over the groups, of the median by which their counted rows lead the runner-up. */
  readonly tie?: number;
}

/** A partition as the core hands it on, with its weights as a matrix. */
export type CheckedPartition = Partition & { readonly linear?: LinearForm<Matrix> };

/** A row starts at node 0. */
export type TreeForm = readonly TreeNode[];

/** A leaf, or a split that sends values up to `threshold` to the node `left`. Children come after their parent. */
export type TreeNode = { readonly group: number } | Split;

type Split = { readonly column: number; readonly threshold: number; readonly left: number; readonly right: number };

/** A row goes to the group k with the highest sum of intercepts[k] and its leaves' scores[k], less k · tie. */
export interface EnsembleForm {
  /** Each as a `TreeForm`, but with a score for every group in its leaves. */
  readonly trees: readonly (readonly EnsembleNode[])[];
  readonly intercepts?: ArrayLike<number>;
  /** Further columns for splits to read, after the matrix's own: each is the position of the largest of these columns. */
  readonly categoricals?: readonly (readonly number[])[];
  /** By default 1e-9 times the largest score in a leaf. */
  readonly tie?: number;
}

/** A gap goes left, unless the split has `gapsGoRight`. */
export type EnsembleNode = { readonly scores: ArrayLike<number> } | (Split & { readonly gapsGoRight?: boolean });

/** A row goes to the majority among its `k` nearest `points`, with ties settled as by the rule `knn`. */
export interface VoteForm {
  readonly points: Matrix;
  readonly labels: ArrayLike<number>;
  readonly k: number;
}
