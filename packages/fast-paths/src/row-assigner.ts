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
