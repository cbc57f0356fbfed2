import { type Matrix, sliceRows } from "@varblind/numeric";
import type { Pacer } from "../pacer.ts";
import { keptColumns, type Problem } from "./scorer.ts";

/** No call to a plugin gets more cells than this, nor more rows than it handled in about this time. */
const MOST_CELLS = 1 << 18;
const MOST_MILLISECONDS = 100;
const FIRST_ROWS = 256;
const LEAST_ROWS = 32;

/** How many rows to hand to a plugin at once: few enough to keep the thread responsive, and to spare memory. */
export class ChunkSize {
  rows: number;
  private readonly most: number;

  constructor(columns: number) {
    this.most = Math.max(LEAST_ROWS, Math.ceil(MOST_CELLS / columns));
    this.rows = Math.min(FIRST_ROWS, this.most);
  }

  /** Makes the call, and learns from how long it took. */
  async timed<Answer>(rows: number, call: () => Promise<Answer>): Promise<Answer> {
    const started = performance.now();
    const answer = await call();
    const affordable = Math.floor((rows * MOST_MILLISECONDS) / (performance.now() - started));
    // A small call is mostly overhead, so it says nothing against larger ones unless it was itself too slow.
    const wanted = affordable < rows ? affordable : Math.max(this.rows, Math.min(affordable, 4 * rows));
    this.rows = Math.max(LEAST_ROWS, Math.min(wanted, this.most));
    return answer;
  }
}

export async function assignInChunks(
  rows: Matrix,
  assign: (chunk: Matrix) => Promise<Int32Array>,
  pacer: Pacer,
): Promise<Int32Array> {
  const groups = new Int32Array(rows.rows);
  const size = new ChunkSize(rows.columns);
  for (let start = 0; start < rows.rows; ) {
    const chunk = sliceRows(rows, start, start + size.rows);
    groups.set(await size.timed(chunk.rows, () => assign(chunk)), start);
    start += chunk.rows;
    await pacer.pause();
  }
  return groups;
}

/** The definition of the method: the groups of `rows` with all but the `kept` columns blinded. */
export function assignBlinded(
  { rule, blinder }: Pick<Problem, "rule" | "blinder">,
  rows: Matrix,
  kept: readonly number[],
  pacer: Pacer,
): Promise<Int32Array> {
  return assignInChunks(rows, async (chunk) => assignOnceIfAlike(rule, await blinder.blind(chunk, kept)), pacer);
}

/** The same for a problem's own rows, and a subset of its variables. */
export function groupsUnder(problem: Problem, subset: readonly number[], pacer: Pacer): Promise<Int32Array> {
  return assignBlinded(problem, problem.data, keptColumns(problem, subset), pacer);
}

/** With no variable kept, most blinders make all rows the same, and then one of them answers for all. */
export async function assignOnceIfAlike(rule: Problem["rule"], rows: Matrix): Promise<Int32Array> {
  const { columns, values } = rows;
  for (let at = columns; at < values.length; at++) if (values[at] !== values[at - columns]) return rule.assign(rows);
  const [group] = await rule.assign(sliceRows(rows, 0, 1));
  return new Int32Array(rows.rows).fill(group);
}
