import type { RowAssigner } from "./row-by-row.ts";
import type { SubsetNeighbors } from "./subset-neighbors.ts";

/** An assigner that decides a row by its nearest points under the subset. */
export abstract class NeighborAssigner implements RowAssigner {
  constructor(protected readonly neighbors: SubsetNeighbors) {}

  blockRows(members: number): number {
    return this.neighbors.blockRows(members);
  }

  focus(base: readonly number[]): void {
    this.neighbors.focus(base);
  }

  toggle(variable: number): void {
    this.neighbors.toggle(variable);
  }

  abstract groupOf(row: number, position: number): number;
}
