import { keyOf } from "./subset-lists.ts";

/** The rows that are remembered for all subsets together: some 16 MB. */
const MOST_ROWS = 4_000_000;
/** The memory that an entry takes beside its rows, counted in rows. */
const ROWS_FOR_AN_ENTRY = 100;

/** Which rows missed under the subsets that were scored to the end, so that a solution need not be scored again. */
export class KnownMisses {
  private readonly known = new Map<string, Int32Array>();
  private rows = 0;

  /** Subsets ascend. The oldest are forgotten first. */
  note(subset: readonly number[], missed: readonly number[]): void {
    const key = keyOf(subset);
    if (this.known.has(key)) return;
    this.known.set(key, Int32Array.from(missed));
    this.rows += ROWS_FOR_AN_ENTRY + missed.length;
    if (this.rows <= MOST_ROWS) return;
    for (const [oldest, { length }] of this.known) {
      if (this.rows < MOST_ROWS / 2) break;
      this.known.delete(oldest);
      this.rows -= ROWS_FOR_AN_ENTRY + length;
    }
  }

  of(subset: readonly number[]): Int32Array | undefined {
    return this.known.get(keyOf(subset));
  }
}
