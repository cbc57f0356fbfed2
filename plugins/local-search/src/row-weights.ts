import type { Quotas } from "@varblind/plugin";

/** Rows that stay wrong weigh more and more, until a move that mends them looks best. That leads off plateaus. */
export class RowWeights {
  readonly values: Float64Array;
  private readonly base: number;
  /** The steps after which what the rows have gained is halved. */
  private readonly halfLife: number;
  private steps = 0;

  constructor(
    private readonly quotas: Quotas,
    private readonly forSize: boolean,
  ) {
    // Where some rows may miss, it must stay cheap to give up on one, so weights start higher and fade sooner.
    const mayMiss = forSize || quotas.allowed.some((rows) => rows > 0);
    this.base = mayMiss ? 4 : 1;
    this.halfLife = mayMiss ? 20 : 3000;
    this.values = new Float64Array(quotas.counts.length).fill(this.base);
  }

  /** Raises the rows that miss in the pools that fall short. */
  raise(missed: readonly number[]): void {
    const { counts, pools, totals, allowed } = this.quotas;
    const lost = totals.map(() => 0);
    for (const row of missed) lost[pools[row]] += counts[row];
    const worst = Math.max(...lost.map((rows, pool) => rows / totals[pool] || 0));
    const fallsShort = lost.map((rows, pool) => (this.forSize ? rows / totals[pool] === worst : rows > allowed[pool]));
    for (const row of missed) if (fallsShort[pools[row]]) this.values[row]++;
    if (++this.steps % this.halfLife !== 0) return;
    const { values, base } = this;
    for (let row = 0; row < values.length; row++) values[row] = base + Math.floor((values[row] - base) / 2);
  }
}
