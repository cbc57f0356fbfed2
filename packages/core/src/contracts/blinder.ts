import type { Matrix, Summary } from "@varblind/numeric";
import type { Awaitable, Column, Context, Fitted } from "./context.ts";
import type { CheckedPartition } from "./rule.ts";

export interface BlinderContext extends Context {
  readonly columns: Column[];
  readonly partition: CheckedPartition;
  /** The group of each row. */
  readonly groups: Int32Array;
  /** Only some short subsets will be tried, so a long preparation for a search would not pay. */
  readonly isBriefUse?: boolean;
}

/** A way to guess the blinded variables from the kept ones. */
export interface Blinder {
  fit(data: Matrix, context: BlinderContext): Awaitable<Blinding>;
}

/** A fitted blinder. */
export interface Blinding extends Fitted {
  /** `rows` may be new rows. Reads only their `kept` columns, which ascend, and returns those unchanged. */
  blind(rows: Matrix, kept: readonly number[]): Awaitable<Matrix>;
  /** About how many nanoseconds `blind` takes for one row with so many kept columns. Searches budget by it. */
  work?(kept: number): number;
  /** Fast path: every blinded column is replaced by its constant. */
  readonly constants?: ArrayLike<number>;
  /** Fast path: every blinded column is replaced by a summary over the nearest fitted rows. */
  readonly local?: LocalForm;
  /** Fast path: every blinded column is replaced by its least-squares prediction from the kept ones. */
  readonly regression?: RegressionForm;
  /** Fast path: that prediction within each of some normal groups, averaged by how likely each is. */
  readonly groupRegression?: GroupRegressionForm;
  /** A smaller `state`, which need only serve these kept columns. A saved model takes it in place of the whole. */
  stateFor?(kept: readonly number[]): unknown;
}

export interface GroupRegressionForm {
  /** Each group's share of the rows, above 0, and its mean row. */
  readonly shares: ArrayLike<number>;
  readonly means: Matrix;
  /** A row for each column of the data. Their dot products are the pooled covariances within the groups. */
  readonly vectors: Matrix;
  /** For each column, what its variance gains before the kept columns' covariance is inverted. Above 0. */
  readonly ridges: ArrayLike<number>;
}

export interface RegressionForm {
  readonly means: ArrayLike<number>;
  /** A row for each column of the data. Their dot products are those of the fitted columns less their means. */
  readonly vectors: Matrix;
}

export interface LocalForm {
  readonly neighbors: number;
  /** One for each column. Without them, the mean. */
  readonly summaries?: readonly Summary[];
}
