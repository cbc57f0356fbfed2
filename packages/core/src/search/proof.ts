import { ascending } from "@varblind/numeric";
import { compareCosts } from "../costs.ts";

/** What has been ruled out for one goal. Sizes and costs count the candidates alone. */
export class Proof {
  /** No subset that costs less reaches the target. */
  leastCost = 0;
  /** No subset of the size scores more. */
  highestScore = Infinity;
  private readonly enumerated = new Set<number>();
  /** The least and the most that a subset of each size can cost. */
  private readonly cheapest: number[] = [0];
  private readonly costliest: number[] = [0];

  /** `smallest` is 0 where variables are required, and else 1. */
  constructor(
    costs: readonly number[],
    private readonly smallest: number,
  ) {
    const sorted = ascending(costs);
    for (let size = 0, low = 0, high = 0; size < sorted.length; size++) {
      low += sorted[size];
      high += sorted[sorted.length - 1 - size];
      this.cheapest.push(low);
      this.costliest.push(high);
    }
  }

  forget(): void {
    this.leastCost = 0;
    this.highestScore = Infinity;
    this.enumerated.clear();
  }

  markEnumerated(size: number): void {
    this.enumerated.add(size);
  }

  /** Whether subsets of this size can hold no further solution that costs at most `cost`. */
  isSettled(size: number, cost: number): boolean {
    if (size < this.smallest || size >= this.cheapest.length || this.enumerated.has(size)) return true;
    return compareCosts(this.costliest[size], this.leastCost) < 0 || compareCosts(this.cheapest[size], cost) > 0;
  }

  /** The least that a solution which has not been seen can cost; Infinity where there can be none. */
  leastUnseenCost(): number {
    for (let size = this.smallest; size < this.cheapest.length; size++) {
      if (!this.isSettled(size, Infinity)) return Math.max(this.cheapest[size], this.leastCost);
    }
    return Infinity;
  }

  cheapestOfSize(size: number): number {
    return this.cheapest[size];
  }
}
