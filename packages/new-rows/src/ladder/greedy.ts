import type { Archive, Objective } from "@varblind/core";
import type { Effort, GuideForSize } from "./guide.ts";

/** Adds or drops candidates by the matches on guide rows. One of these makes one order. */
export class Greedy {
  private nextOfRest = 0;

  constructor(
    private readonly guide: GuideForSize,
    private readonly effort: (size: number) => Effort,
    private readonly archive: Archive,
    /** The candidates that matter most for their cost, first. */
    private readonly ranking: readonly number[],
    /** They end the ranking, and enter only in its order. */
    private readonly untried: ReadonlySet<number>,
  ) {}

  /** The candidates in the order in which they enter, going up through these sizes with those that gain most. */
  async forward(sizes: readonly number[]): Promise<number[]> {
    const kept: number[] = [];
    for (const size of sizes) {
      const members = new Set(kept);
      const outside = this.ranking.filter((candidate) => !members.has(candidate));
      kept.push(...(await this.bestMoves(kept, outside, size, true)));
    }
    return kept;
  }

  /** All candidates, the last to leave first, going down through these sizes without those that lose least. */
  async backward(sizes: readonly number[]): Promise<number[]> {
    const dropped: number[] = [];
    let kept = this.ranking.toReversed();
    for (const size of sizes.toReversed()) {
      const leaving = await this.bestMoves(kept, kept, size, false);
      dropped.push(...leaving);
      kept = kept.filter((candidate) => !leaving.includes(candidate));
    }
    return [...dropped, ...kept].reverse();
  }

  /** The moves that lead to `size` and, each by itself, do best for their cost. Ties go by `order`. */
  private async bestMoves(
    base: readonly number[],
    order: readonly number[],
    size: number,
    adds: boolean,
  ): Promise<number[]> {
    const { required, hasEqualCosts } = this.archive;
    const count = Math.abs(size - required.length - base.length);
    const next = order.slice(0, count);
    const triable = order.filter((candidate) => !this.untried.has(candidate));
    if (count === 0 || count >= triable.length) return next;
    const { objective } = await this.guide(size);
    // Where every row is matched anyway, matches cannot tell the moves apart, and the order decides.
    const moved = adds ? [...base, ...next] : base.filter((candidate) => !next.includes(candidate));
    if ((await missesOn(objective, moved)) === 0) return next;
    const among = this.someOf(triable, Math.max(this.effort(size).mostTried, 2 * count));
    const options = { among, best: hasEqualCosts && count === 1 };
    const moves = await (adds ? objective.additions(base, options) : objective.removals(base, options));
    const before = hasEqualCosts ? 0 : (await objective.evaluate(base)).matches;
    const gains = new Map(
      moves.map(({ variable, matches }) => [variable, this.gainOf(variable, matches - before, adds)]),
    );
    const scored = among.filter((candidate) => gains.has(candidate));
    return scored.sort((a, b) => (gains.get(b) as number) - (gains.get(a) as number)).slice(0, count);
  }

  /**
   * Half a match lets cost decide between moves that change nothing. Only an addition that gains or a removal that loses
   * is divided by its cost; dividing the others would favour costly additions and cheap removals.
   */
  private gainOf(candidate: number, matchesWon: number, adds: boolean): number {
    const { hasEqualCosts, costs } = this.archive;
    const change = matchesWon + (adds ? 0.5 : -0.5);
    return !hasEqualCosts && (adds ? change > 0 : change <= 0) ? change / (costs[candidate] + 1e-12) : change;
  }

  /** Half from the front of the order, and half from a window that moves on through the rest with each call. */
  private someOf(order: readonly number[], count: number): readonly number[] {
    if (order.length <= count) return order;
    const front = count >> 1;
    const rest = order.length - front;
    const start = this.nextOfRest % rest;
    this.nextOfRest += count - front;
    return order.filter((_, at) => at < front || (at - front + rest - start) % rest < count - front);
  }
}

export async function missesOn(objective: Objective, candidates: readonly number[]): Promise<number> {
  return objective.quotas.totals[0] - (await objective.evaluate(candidates)).matches;
}
