import type { Matrix } from "@varblind/numeric";
import type { BlinderForms } from "../forms/index.ts";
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

/** A fitted blinder. Each form that it declares says how `blind` guesses, and opens a fast path. */
export interface Blinding extends Fitted, BlinderForms {
  /** `rows` may be new rows. Reads only their `kept` columns, which ascend, and returns those unchanged. */
  blind(rows: Matrix, kept: readonly number[]): Awaitable<Matrix>;
  /** About how many nanoseconds `blind` takes for one row with so many kept columns. Searches budget by it. */
  work?(kept: number): number;
  /** A smaller `state`, which need only serve these kept columns. A saved model takes it in place of the whole. */
  stateFor?(kept: readonly number[]): unknown;
}
