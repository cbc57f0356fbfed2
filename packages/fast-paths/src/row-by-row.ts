import { type Awaitable, FragileRows, type Pacer, type Scorer } from "@varblind/core";

/** Gives blinded rows their groups, one row at a time. */
export interface RowAssigner {
  focus(base: readonly number[]): void;
  /** The calls to `groupOf` that follow are for the base with this variable toggled. */
  toggle(variable: number): void;
  groupOf(row: number): number;
}

/** A scorer for paths on which each row is dear: it tries the fragile rows first, and stops at the limit. */
export class RowByRowScorer implements Scorer {
  private readonly fragile: FragileRows;
  private readonly missedRows: Int32Array;
  private missedCount = 0;
  private weights: Float64Array;

  constructor(
    private readonly assigner: RowAssigner,
    private readonly groups: Int32Array,
    private readonly pacer: Pacer,
  ) {
    this.fragile = new FragileRows(groups.length);
    this.missedRows = new Int32Array(groups.length);
    this.weights = new Float64Array(groups.length).fill(1);
  }

  weigh(weights: Float64Array): void {
    this.weights = weights;
  }

  focus(base: readonly number[]): void {
    this.assigner.focus(base);
  }

  misses(variable: number, limit: number): Awaitable<number> {
    this.assigner.toggle(variable);
    this.missedCount = 0;
    return this.resume(0, 0, limit);
  }

  missed(): number[] {
    return Array.from(this.missedRows.subarray(0, this.missedCount));
  }

  private resume(start: number, missesSoFar: number, limit: number): Awaitable<number> {
    const { assigner, groups, weights, fragile } = this;
    let misses = missesSoFar;
    for (let at = start; at < groups.length && misses <= limit; at++) {
      if (at % 32 === 0 && at > start && this.pacer.isDue()) return this.resumeAfterPause(at, misses, limit);
      const row = fragile.order[at];
      if (weights[row] === 0 || assigner.groupOf(row) === groups[row]) continue;
      misses += weights[row];
      this.missedRows[this.missedCount++] = row;
      fragile.promote(at);
    }
    return misses;
  }

  private async resumeAfterPause(start: number, misses: number, limit: number): Promise<number> {
    await this.pacer.pause();
    return this.resume(start, misses, limit);
  }
}
