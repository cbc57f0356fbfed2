import { compareCosts } from "../costs.ts";
import type { Tally, Yardstick } from "./yardstick.ts";

export interface Scored extends Tally {
  /** All the kept variables, the required ones too, ascending. */
  readonly subset: readonly number[];
  /** Of the candidates among them. */
  readonly cost: number;
  readonly score: number;
}

/** The order of solutions: by matches, most first, then by the positions of their columns. */
export function compareSolutions(a: Scored, b: Scored): number {
  if (a.matches !== b.matches) return b.matches - a.matches;
  for (let at = 0; at < a.subset.length && at < b.subset.length; at++) {
    if (a.subset[at] !== b.subset[at]) return a.subset[at] - b.subset[at];
  }
  return a.subset.length - b.subset.length;
}

/** The first `capacity` of the subsets that tie for the best rank. What it holds does not depend on their arrival. */
class Shelf {
  entries: Scored[] = [];

  constructor(
    private readonly capacity: number,
    private readonly compareRanks: (a: Scored, b: Scored) => number,
  ) {}

  get isFull(): boolean {
    return this.entries.length === this.capacity;
  }

  offer(entry: Scored): void {
    const { entries } = this;
    const rank = entries.length === 0 ? -1 : this.compareRanks(entry, entries[0]);
    if (rank < 0) this.entries = [entry];
    if (rank !== 0) return;
    let low = 0;
    for (let high = entries.length; low < high; ) {
      const middle = (low + high) >> 1;
      const order = compareSolutions(entry, entries[middle]);
      if (order === 0) return;
      if (order < 0) high = middle;
      else low = middle + 1;
    }
    entries.splice(low, 0, entry);
    if (entries.length > this.capacity) entries.pop();
  }
}

/** The best subsets for one goal: the cheapest that reach the target, and those with the highest score. */
export class Leaders {
  private readonly reaching: Shelf;
  private readonly highest: Shelf;

  constructor(
    readonly yardstick: Yardstick,
    readonly capacity: number,
  ) {
    this.reaching = new Shelf(capacity, (a, b) => compareCosts(a.cost, b.cost));
    this.highest = new Shelf(
      capacity,
      (a, b) => b.score - a.score || (yardstick.needs ? compareCosts(a.cost, b.cost) : 0),
    );
  }

  offer(entry: Scored): void {
    if (entry.score >= this.yardstick.needed) this.reaching.offer(entry);
    this.highest.offer(entry);
  }

  /** The answer so far. */
  best(): readonly Scored[] {
    return this.reaching.entries.length > 0 ? this.reaching.entries : this.highest.entries;
  }

  all(): Scored[] {
    return [...this.reaching.entries, ...this.highest.entries];
  }

  /** The cost of the cheapest subset that reaches the target. */
  cheapest(): number {
    return this.reaching.entries[0]?.cost ?? Infinity;
  }

  /**
   * The least score that could still get a subset in. With `losesTies`, the subsets to come cost the same as those
   * so far and follow them in position, so on a full shelf a tie is not enough.
   */
  bar(losesTies: boolean): number {
    const { reaching, highest } = this;
    const isStrict = losesTies && !this.yardstick.perGroup;
    const toReach = isStrict && reaching.isFull ? reaching.entries[this.capacity - 1].score + 1 : this.yardstick.needed;
    const toTop = (highest.entries[0]?.score ?? 0) + (isStrict && highest.isFull ? 1 : 0);
    return Math.min(toReach, toTop);
  }
}
