import type { ScoredSubset } from "../contracts/index.ts";
import { compareCosts } from "../costs.ts";
import { hasPools } from "../scoring/counting.ts";
import type { Criterion } from "./criterion.ts";

/** The order of solutions: by matches, most first, then by the positions of their columns. */
export function compareSolutions(a: ScoredSubset, b: ScoredSubset): number {
  if (a.matches !== b.matches) return b.matches - a.matches;
  for (let at = 0; at < a.subset.length && at < b.subset.length; at++) {
    if (a.subset[at] !== b.subset[at]) return a.subset[at] - b.subset[at];
  }
  return a.subset.length - b.subset.length;
}

/** The first `capacity` of the subsets that tie for the best rank. What it holds does not depend on their arrival. */
class TiedSubsets {
  entries: ScoredSubset[] = [];

  constructor(
    private readonly capacity: number,
    private readonly compareRanks: (a: ScoredSubset, b: ScoredSubset) => number,
  ) {}

  get isFull(): boolean {
    return this.entries.length === this.capacity;
  }

  offer(entry: ScoredSubset): void {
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

/**
 * The best subsets for one goal, with their required variables: the cheapest that reach the target, and those with the
 * highest score.
 */
export class BestSubsets {
  private readonly reaching: TiedSubsets;
  private readonly highest: TiedSubsets;

  constructor(
    private readonly criterion: Criterion,
    readonly capacity: number,
  ) {
    this.reaching = new TiedSubsets(capacity, (a, b) => compareCosts(a.cost, b.cost));
    this.highest = new TiedSubsets(
      capacity,
      (a, b) => b.score - a.score || (criterion.needs ? compareCosts(a.cost, b.cost) : 0),
    );
  }

  offer(entry: ScoredSubset): void {
    if (entry.score >= this.criterion.needed) this.reaching.offer(entry);
    this.highest.offer(entry);
  }

  /** The answer so far. */
  best(): readonly ScoredSubset[] {
    return this.reaching.entries.length > 0 ? this.reaching.entries : this.highest.entries;
  }

  /** Of the answer so far. */
  keepFirst(count: number): void {
    for (const { entries } of [this.reaching, this.highest]) entries.splice(count);
  }

  all(): ScoredSubset[] {
    return [...this.reaching.entries, ...this.highest.entries];
  }

  /** The cost of the cheapest subset that reaches the target. */
  cheapest(): number {
    return this.reaching.entries[0]?.cost ?? Infinity;
  }

  /**
   * The least score that could still get a subset in. With `losesTies`, the subsets to come cost the same as those
   * so far and follow them in position, so in a full list a tie is not enough.
   */
  leastUsefulScore(losesTies: boolean): number {
    const { reaching, highest } = this;
    const { step, needed } = this.criterion;
    const isStrict = losesTies && !hasPools(this.criterion);
    const toReach = isStrict && reaching.isFull ? reaching.entries[this.capacity - 1].score + step : needed;
    const toBeHighest = (highest.entries[0]?.score ?? 0) + (isStrict && highest.isFull ? step : 0);
    return Math.min(toReach, toBeHighest);
  }
}
