import { sum } from "@varblind/numeric";
import { compareCosts } from "../costs.ts";
import type { SubsetsRequest } from "./requests.ts";

/**
 * Goes through the prefixes of a request's subsets, which are the subsets without their last member, in lexicographic
 * order. It skips those that even the cheapest further members would make too costly.
 */
export class Prefixes {
  /** The prefix's variables, after the required ones. */
  readonly base: number[];
  cost = 0;
  /** The positions that the last member can take. */
  lastFrom = 0;
  lastTo = 0;
  /** The positions of the members after the request's own prefix, and the cost before each. */
  private readonly chosen: number[] = [];
  private readonly costsBefore: number[] = [];
  /** How many members follow the request's own prefix, the last one included. */
  private readonly free: number;
  private readonly leastCost: number;
  private hasStarted = false;

  constructor(private readonly request: SubsetsRequest) {
    const { required, prefix, candidates, costs, size } = request;
    this.base = [...required, ...prefix.map((position) => candidates[position])];
    this.cost = sum(prefix.map((position) => costs[position]));
    this.free = size - prefix.length;
    this.leastCost = costs.reduce((a, b) => Math.min(a, b));
  }

  /** Moves to the next prefix, and tells whether there is one. */
  advance(): boolean {
    const { chosen, free } = this;
    if (this.hasStarted && chosen.length === 0) return false;
    let next = this.hasStarted ? this.takeBack() + 1 : this.request.from;
    this.hasStarted = true;
    while (chosen.length < free - 1) {
      if (next < this.end()) this.takeIfAffordable(next++);
      else if (chosen.length > 0) next = this.takeBack() + 1;
      else return false;
    }
    this.lastFrom = next;
    this.lastTo = this.end();
    return true;
  }

  /** Whether the subset with this last member is within the cost. */
  affords(last: number): boolean {
    const { costs, maxCost, hasEqualCosts } = this.request;
    return hasEqualCosts || compareCosts(this.cost + costs[last], maxCost) <= 0;
  }

  /** The next member must come before this position, to leave room for those after it. */
  private end(): number {
    const { chosen, request } = this;
    return chosen.length === 0 ? request.to : request.candidates.length - (this.free - chosen.length - 1);
  }

  private takeIfAffordable(position: number): void {
    const { candidates, costs, maxCost } = this.request;
    const cost = this.cost + costs[position];
    if (compareCosts(cost + (this.free - this.chosen.length - 1) * this.leastCost, maxCost) > 0) return;
    this.chosen.push(position);
    this.base.push(candidates[position]);
    this.costsBefore.push(this.cost);
    this.cost = cost;
  }

  private takeBack(): number {
    this.base.pop();
    this.cost = this.costsBefore.pop() as number;
    return this.chosen.pop() as number;
  }
}
