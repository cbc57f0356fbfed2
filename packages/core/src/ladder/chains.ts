import { ascending } from "@varblind/numeric";
import type { ScoredMove } from "../contracts/search.ts";
import type { Archive } from "../search/archive.ts";
import type { Evaluator } from "../search/evaluator.ts";
import { countMatches, scoreMoves } from "./score-moves.ts";

type Subset = readonly number[];

/**
 * A chain is a nested series of subsets, one of each size. Subsets ascend; they and the sizes include the required
 * variables.
 */
export class Chains {
  /** The candidates that matter most for their cost, first. */
  private readonly ranking: readonly number[];
  private nextOfRest = 0;

  constructor(
    private readonly guide: Evaluator,
    private readonly archive: Archive,
    private readonly sizes: readonly number[],
    importances: readonly number[],
    /** How many variables a step may try. */
    private readonly mostTried: number,
  ) {
    const importanceForCost = (variable: number): number => importances[variable] / this.costOf(variable);
    this.ranking = archive.candidates.toSorted((a, b) => importanceForCost(b) - importanceForCost(a));
  }

  ranked(): Subset[] {
    const { required } = this.archive;
    return this.sizes.map((size) => ascending([...required, ...this.ranking.slice(0, size - required.length)]));
  }

  /** From the required variables up, with those that gain most. */
  async forward(): Promise<Subset[]> {
    const chain: Subset[] = [];
    let kept = this.archive.required;
    for (const size of this.sizes) {
      const members = new Set(kept);
      const outside = this.ranking.filter((variable) => !members.has(variable));
      kept = ascending([...kept, ...(await this.bestMoves(kept, outside, size - kept.length, true))]);
      chain.push(kept);
    }
    return chain;
  }

  /** From all variables down, without those that lose least. */
  async backward(): Promise<Subset[]> {
    const chain: Subset[] = [];
    let spare = this.ranking.toReversed();
    const kept = (): Subset => ascending([...this.archive.required, ...spare]);
    for (const size of this.sizes.toReversed()) {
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
    const next = order.slice(0, count);
    const moved = adds ? ascending([...base, ...next]) : base.filter((variable) => !next.includes(variable));
    if ((await countMatches(this.guide, moved)) === this.guide.problem.data.rows) return next;
    const tried = this.someOf(order, Math.max(this.mostTried, 2 * count));
    const moves = await scoreMoves(this.guide, base, tried, hasEqualCosts && count === 1);
    const before = hasEqualCosts ? 0 : await countMatches(this.guide, base);
    // Half a match lets cost decide between moves that change nothing. Only an addition that gains or a removal that
    // loses is divided by its cost; dividing the others would favour costly additions and cheap removals.
    const gainOf = ({ variable, matches }: ScoredMove): number => {
      const change = matches - before + (adds ? 0.5 : -0.5);
      const isGain = change > 0;
      return isGain === adds ? change / this.costOf(variable) : change;
    };
    const gains = new Map(moves.map((move) => [move.variable, gainOf(move)]));
    const scored = tried.filter((variable) => gains.has(variable));
    return scored.sort((a, b) => (gains.get(b) as number) - (gains.get(a) as number)).slice(0, count);
  }

  /** Half from the front of the order, and half from the rest, starting where the last call left off. */
  private someOf(order: readonly number[], count: number): readonly number[] {
    if (order.length <= count) return order;
    const front = count >> 1;
    const rest = order.length - front;
    const start = this.nextOfRest;
    this.nextOfRest += count - front;
    return order.filter((_, at) => at < front || (((at - front - start) % rest) + rest) % rest < count - front);
  }

  /** Never 0, since it is divided by. */
  private costOf(variable: number): number {
    return this.archive.hasEqualCosts ? 1 : this.archive.costOf([variable]) + 1e-12;
  }
}
