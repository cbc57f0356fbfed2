// Three quick ways to propose a subset for every size at once: by ranking, by adding and by dropping. Each gives a chain,
// a nested series of subsets, one for each of some rising sizes.
import { ascending } from "@varblind/numeric";
import type { Archive } from "../search/archive.ts";
import type { Evaluator } from "../search/evaluator.ts";
import { countMatches, scoreMoves } from "./score-moves.ts";

export type Subset = readonly number[];

/** Subsets ascend. They and the sizes include the required variables, and matches are counted on the `guide` rows. */
export class Chains {
  /** The candidates that matter most for their cost, first. */
  private readonly ranking: readonly number[];
  private nextOfRest = 0;

  constructor(
    private readonly guide: Evaluator,
    private readonly archive: Archive,
    importances: readonly number[],
    /** How many variables a step may try. */
    private readonly mostTried: number,
  ) {
    const importanceForCost = (variable: number): number => importances[variable] / this.costOf(variable);
    this.ranking = archive.candidates.toSorted((a, b) => importanceForCost(b) - importanceForCost(a));
  }

  /** The most important variables, each judged by itself. */
  ranked(sizes: readonly number[]): Subset[] {
    const { required } = this.archive;
    return sizes.map((size) => ascending([...required, ...this.ranking.slice(0, size - required.length)]));
  }

  /** From the required variables up, with those that gain most. */
  async forward(sizes: readonly number[]): Promise<Subset[]> {
    const chain: Subset[] = [];
    let kept = this.archive.required;
    for (const size of sizes) {
      const members = new Set(kept);
      const outside = this.ranking.filter((variable) => !members.has(variable));
      kept = ascending([...kept, ...(await this.bestMoves(kept, outside, size - kept.length, true))]);
      chain.push(kept);
    }
    return chain;
  }

  /** From all variables down, without those that lose least. */
  async backward(sizes: readonly number[]): Promise<Subset[]> {
    const chain: Subset[] = [];
    let spare = this.ranking.toReversed();
    const kept = (): Subset => ascending([...this.archive.required, ...spare]);
    for (const size of sizes.toReversed()) {
      const dropped = new Set(await this.bestMoves(kept(), spare, kept().length - size, false));
      spare = spare.filter((variable) => !dropped.has(variable));
      chain.unshift(kept());
    }
    return chain;
  }

  /** The `count` variables whose addition or removal, each by itself, does best for its cost. Ties go by `order`. */
  private async bestMoves(base: Subset, order: readonly number[], count: number, adds: boolean): Promise<number[]> {
    if (count === 0 || count === order.length) return order.slice(0, count);
    const { hasEqualCosts } = this.archive;
    // Where every row is matched anyway, matches cannot tell the moves apart, and the order decides.
    const next = order.slice(0, count);
    const moved = adds ? ascending([...base, ...next]) : base.filter((variable) => !next.includes(variable));
    if ((await countMatches(this.guide, moved)) === this.guide.problem.data.rows) return next;
    const tried = this.someOf(order, Math.max(this.mostTried, 2 * count));
    const moves = await scoreMoves(this.guide, base, tried, hasEqualCosts && count === 1);
    const before = hasEqualCosts ? 0 : await countMatches(this.guide, base);
    const gains = new Map(
      moves.map(({ variable, matches }) => [variable, this.gainOf(variable, matches - before, adds)]),
    );
    const scored = tried.filter((variable) => gains.has(variable));
    return scored.sort((a, b) => (gains.get(b) as number) - (gains.get(a) as number)).slice(0, count);
  }

  /**
   * Half a match lets cost decide between moves that change nothing. Only an addition that gains or a removal that loses
   * is divided by its cost; dividing the others would favour costly additions and cheap removals.
   */
  private gainOf(variable: number, matchesWon: number, adds: boolean): number {
    const change = matchesWon + (adds ? 0.5 : -0.5);
    return (adds ? change > 0 : change <= 0) ? change / this.costOf(variable) : change;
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

  /** Never 0, since it is divided by. */
  private costOf(variable: number): number {
    return this.archive.hasEqualCosts ? 1 : this.archive.costOf([variable]) + 1e-12;
  }
}
