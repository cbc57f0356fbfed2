import type { Matrix } from "@varblind/numeric";
import type { ExactValues } from "../contracts/index.ts";
import type { GuardedBlinding } from "../plugins/guards.ts";
import { withoutRounding } from "./exact-values.ts";

/** A fitted blinder whose `blind` gives the rows just as the rule gets them: with the kept gaps, and without rounding. */
export interface RowBlinder extends GuardedBlinding {
  readonly exactValues: readonly ExactValues[];
  /** The rows as the blinder reads them. Rows without a gap are given back as they are. */
  fillGaps(rows: Matrix): Matrix;
}

/** `fills` has a value for each column, and is absent where no gap is kept. */
export function fillGaps(rows: Matrix, fills?: Float64Array): Matrix {
  if (!fills || !rows.values.includes(Number.NaN)) return rows;
  const values = rows.values.slice();
  for (let at = 0; at < values.length; at++) if (Number.isNaN(values[at])) values[at] = fills[at % fills.length];
  return { ...rows, values };
}

export function rowBlinder(
  guarded: GuardedBlinding,
  exactValues: readonly ExactValues[],
  fills?: Float64Array,
): RowBlinder {
  async function blind(rows: Matrix, kept: readonly number[]): Promise<Matrix> {
    const filled = fillGaps(rows, fills);
    const guessed = await guarded.blind(filled, kept);
    if (filled === rows && exactValues.length === 0) return guessed;
    const values = Float64Array.from(guessed.values);
    for (let start = 0; start < values.length; start += rows.columns) {
      for (const exact of exactValues)
        values[start + exact.column] = withoutRounding(values[start + exact.column], exact);
      for (const column of kept) values[start + column] = rows.values[start + column];
    }
    return { ...rows, values };
  }
  return { ...guarded, blind, exactValues, fillGaps: (rows) => fillGaps(rows, fills) };
}
