// The best of many noisy figures is too high. So the choice is repeated on resamples of the held-out rows, and counted on
// the rows that each left out (Tsamardinos, Greasidou and Borboudakis 2018). Nothing is fitted again.

import type { Expected } from "@varblind/core";
import { argMax, countEach, createRandom, range, sum } from "@varblind/numeric";
import type { LadderFold } from "./held-out.ts";
import { wilsonInterval } from "./intervals.ts";
import { drawResample } from "./splits.ts";

const RESAMPLES = 200;

/** What is to be expected of the `best` rung. With `groupNames`, that is the one with the best worst group. */
export function figureOfBestRung(
  folds: readonly LadderFold[],
  best: number,
  groupNames: readonly string[] | undefined,
  seed: number,
): Pick<Expected, "efficiency" | "interval" | "groups" | "corrected"> {
  const rows = new HeldOutRows(folds, groupNames);
  const random = createRandom(seed, "best rung");
  const rungs = range(folds[0].outcomes.length);
  const leftOut = range(RESAMPLES).map(() => {
    const drawn = drawResample(random, rows.subjects);
    const [inside, outside] = [drawn, drawn.map((count) => Number(count === 0))].map((some) => rows.sharesUnder(some));
    const chosen = argMax(rungs.map((rung) => Math.min(...known(inside(rung).byPool))));
    return { ofChosen: outside(chosen), ofBest: outside(best) };
  });
  const pooled = rows.sharesUnder(new Float64Array(rows.subjects).fill(1))(best);

  function figures(
    pick: (shares: Shares) => number,
    effective: number,
  ): { efficiency: number; interval: [number, number] } {
    const shares = known(leftOut.map(({ ofChosen }) => pick(ofChosen))).sort((a, b) => a - b);
    // The mean of the shares, less the error of the resampling, which shows in the best rung's own left-out shares.
    const efficiency = clamped(
      (sum(shares) - sum(known(leftOut.map(({ ofBest }) => pick(ofBest))))) / shares.length + pick(pooled),
    );
    const percentile = (share: number): number => shares[Math.round(share * (shares.length - 1))];
    // Where few rows miss or few match, the percentiles close in on 100% or 0, which Wilson's interval does not.
    const [low, high] = wilsonInterval(efficiency, effective);
    return { efficiency, interval: [Math.min(low, percentile(0.025)), Math.max(high, percentile(0.975))] };
  }
  const [counts, weights, squares] = [0, 1, 2].map((power) => rows.totalsInPools(power));
  const groups = rows.poolNames.flatMap((name, pool) => {
    if (counts[pool] === 0) return [];
    const own = figures(({ byPool }) => byPool[pool], weights[pool] ** 2 / squares[pool]);
    return { name, rows: Math.round(counts[pool]), matches: Math.round(counts[pool] * own.efficiency), ...own };
  });
  return {
    ...figures(({ all }) => all, sum(weights) ** 2 / sum(squares)),
    ...(groupNames && { groups }),
    corrected: true,
  };
}

/** NaN where no row counts. */
interface Shares {
  readonly all: number;
  readonly byPool: readonly number[];
}

function known(shares: readonly number[]): number[] {
  return shares.filter((share) => !Number.isNaN(share));
}

function clamped(share: number): number {
  return Math.max(0, Math.min(1, share));
}

/** The held-out rows of all folds and deals. All the rows of one subject together count as one. */
class HeldOutRows {
  readonly subjects: number;
  readonly poolNames: readonly string[];
  private readonly shares: readonly number[];
  /** For each fold, the pool of each of its rows. */
  private readonly pools: readonly Int32Array[];

  constructor(
    private readonly folds: readonly LadderFold[],
    groupNames?: readonly string[],
  ) {
    const all = folds.flatMap(({ subjects }) => Array.from(subjects));
    this.subjects = new Set(all).size;
    this.shares = countEach(all, this.subjects).map((rows) => 1 / rows);
    const named = folds.map(({ outcomes: [{ groups }] }) => groups.map(({ name }) => (groupNames ? name : "")));
    this.poolNames = [...new Set([...(groupNames ?? []), ...named.flat()])];
    this.pools = folds.map(({ outcomes: [{ wanted }] }, fold) => {
      const poolOf = named[fold].map((name) => this.poolNames.indexOf(name));
      return wanted.map((group) => poolOf[group]);
    });
  }

  /** Of the rows' weights to this power. */
  totalsInPools(power: number): number[] {
    return this.weigh(new Float64Array(this.subjects).fill(1), undefined, power);
  }

  /** Each rung's shares of matches, with each subject counted so often. */
  sharesUnder(counts: Float64Array): (rung: number) => Shares {
    const totals = this.weigh(counts);
    return (rung) => {
      const misses = this.weigh(counts, rung);
      const shareOf = (missed: number, total: number): number => clamped(1 - missed / total);
      return {
        all: shareOf(sum(misses), sum(totals)),
        byPool: totals.map((total, pool) => shareOf(misses[pool], total)),
      };
    };
  }

  /** In each pool, the weight of all rows, or of those that miss at a rung. */
  private weigh(counts: Float64Array, rung?: number, power = 1): number[] {
    const totals = this.poolNames.map(() => 0);
    for (const [fold, { subjects, outcomes, weights }] of this.folds.entries()) {
      const rows = rung === undefined ? undefined : outcomes[rung].missed;
      for (let at = 0; at < (rows ?? subjects).length; at++) {
        const row = rows ? rows[at] : at;
        const weight = weights ? weights[row] && weights[row] ** power : 1;
        totals[this.pools[fold][row]] += counts[subjects[row]] * this.shares[subjects[row]] * weight;
      }
    }
    return totals;
  }
}
