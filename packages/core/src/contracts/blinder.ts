import type { Matrix, Summary } from "@varblind/numeric";
import type { Awaitable, Column, Context, Fitted } from "./context.ts";
import type { CheckedPartition } from "./rule.ts";

export interface BlinderContext extends Context {
  readonly columns: Column[];
  readonly partition: CheckedPartition;
  /** The group of each row. */
  readonly groups: Int32Array;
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
