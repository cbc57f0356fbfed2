import { keptColumns, type Problem, UNCHANGED } from "@varblind/core";

/** Which columns are kept, as a base and its toggled variable change. */
export class KeptColumns {
  /** 1 for each column that is kept with the variable toggled. */
  readonly isKept: Uint8Array;
  /** The columns of the base, ascending, and those of the toggled variable. */
  baseColumns: readonly number[] = [];
  changed: readonly number[] = [];

  constructor(protected readonly problem: Problem) {
    this.isKept = new Uint8Array(problem.data.columns);
  }

  focus(base: readonly number[]): void {
    this.baseColumns = keptColumns(this.problem, base);
    this.changed = [];
    this.isKept.fill(0);
    for (const column of this.baseColumns) this.isKept[column] = 1;
  }

  toggle(variable: number): void {
    for (const column of this.changed) this.isKept[column] ^= 1;
    this.changed = variable === UNCHANGED ? [] : this.problem.columnsOf[variable];
    for (const column of this.changed) this.isKept[column] ^= 1;
  }
}
