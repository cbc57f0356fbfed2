import { createMatrix, type Matrix, sliceRows } from "@varblind/numeric";
import type { Pacer } from "../pacer.ts";
import type { GuardedPartition } from "../plugins/guards.ts";
import { keptColumns, type Problem } from "./scorer.ts";

/** No call to a plugin gets more cells than this, nor more rows than it handled in about this time. */
const MOST_CELLS = 1 << 18;
const MOST_MILLISECONDS = 100;
const FIRST_ROWS = 256;
const LEAST_ROWS = 32;
/** A call may take this many times as long as the rule's quickest did, since fewer rows would not make it much shorter. */
const MOST_LATENCIES = 3;
/** The bound for a rule that asks for large calls. */
const MOST_CELLS_IN_A_BATCH = 1 << 23;

/** The rows that a rule wants in one call, if it has said so. */
export function batchOf({ partition: { batch } }: GuardedPartition, columns: number): number | undefined {
  return batch && Math.min(batch, Math.ceil(MOST_CELLS_IN_A_BATCH / columns));
}

/** How many rows to hand to a rule at once: what it asks for, or else few enough to keep the thread responsive. */
export class ChunkSize {
  rows: number;
  private readonly most: number;
  readonly batch?: number;

  constructor(
    private readonly rule: GuardedPartition,
    columns: number,
  ) {
    this.most = Math.max(LEAST_ROWS, Math.ceil(MOST_CELLS / columns));
    this.batch = batchOf(rule, columns);
    // A rule's very first call is small, so that its time tells the latency.
    this.rows = this.batch ?? (rule.latency === undefined ? LEAST_ROWS : Math.min(FIRST_ROWS, this.most));
  }

  /** Makes the call, and learns from how long it took. */
  async timed<Answer>(rows: number, call: () => Promise<Answer>): Promise<Answer> {
    const started = performance.now();
    const answer = await call();
    if (this.batch) return answer;
    const allowed = Math.max(MOST_MILLISECONDS, MOST_LATENCIES * (this.rule.latency ?? 0));
    const affordable = Math.floor((rows * allowed) / (performance.now() - started));
    // A small call is mostly overhead, so it says nothing against larger ones unless it was itself too slow.
    const wanted = affordable < rows ? affordable : Math.max(this.rows, Math.min(affordable, 4 * rows));
    this.rows = Math.max(LEAST_ROWS, Math.min(wanted, this.most));
    return answer;
  }
}

/** The rule's groups for the rows. `assign` may do more to a chunk than ask the rule. */
export async function assignInChunks(
  rule: GuardedPartition,
  rows: Matrix,
  pacer: Pacer,
  assign = (chunk: Matrix): Promise<Int32Array> => rule.assign(chunk),
): Promise<Int32Array> {
  const groups = new Int32Array(rows.rows);
  const size = new ChunkSize(rule, rows.columns);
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
  return assignInChunks(rule, rows, pacer, async (chunk) => assignOnceIfAlike(rule, await blinder.blind(chunk, kept)));
}

/** The same for a problem's own rows, and a subset of its variables. */
export function groupsUnder(problem: Problem, subset: readonly number[], pacer: Pacer): Promise<Int32Array> {
  return assignBlinded(problem, problem.data, keptColumns(problem, subset), pacer);
}

/** The same for several subsets, in one call to the rule. */
export async function groupsUnderEach(
  problem: Problem,
  subsets: readonly (readonly number[])[],
): Promise<Int32Array[]> {
  const { data, blinder, rule } = problem;
  const stacked = createMatrix(subsets.length * data.rows, data.columns);
  for (const [at, subset] of subsets.entries())
    stacked.values.set((await blinder.blind(data, keptColumns(problem, subset))).values, at * data.values.length);
  const groups = await rule.assign(stacked);
  return subsets.map((_, at) => groups.subarray(at * data.rows, (at + 1) * data.rows));
}

/** With no variable kept, most blinders make all rows the same, and then one of them answers for all. */
export async function assignOnceIfAlike(rule: Problem["rule"], rows: Matrix): Promise<Int32Array> {
  const { columns, values } = rows;
  for (let at = columns; at < values.length; at++) if (values[at] !== values[at - columns]) return rule.assign(rows);
  const [group] = await rule.assign(sliceRows(rows, 0, 1));
  return new Int32Array(rows.rows).fill(group);
}
