import type { SubsetNeighbors } from "./subset-neighbors.ts";

/** In place of a group: rounding could decide this row, so the plain path must. */
export const UNSURE = -1;

/** Gives blinded rows their groups, one row at a time. */
export interface RowAssigner {
  /** For how many rows at a time it can cache the work that all subsets share, under a base of so many members. */
  blockRows(members: number): number;
  focus(base: readonly number[]): void;
  /** The calls to `groupOf` that follow are for the base with this variable toggled. */
  toggle(variable: number): void;
  /** `position` is the row's place in the order in which rows are tried. */
  groupOf(row: number, position: number): number;
}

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
