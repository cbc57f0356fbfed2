import { type Problem, UNCHANGED } from "@varblind/core";
import { numberDistinct } from "@varblind/numeric";
import type { RowAssigner } from "./row-assigner.ts";

/** Repeats are looked for where the kept columns' values combine in at most so many ways. */
const MOST_COMBINATIONS = 1 << 16;
/** A variable with more different values than this is taken to have too many. */
const MOST_VALUES = 128;

interface Coded {
  /** For each row, the same number where the rows are the same. */
  readonly codes: Uint8Array;
  readonly count: number;
}

interface GroupTable {
  readonly kept: readonly Coded[];
  /** For each combination of the kept variables' codes: 1 + its group, or 0 while it is undecided. */
  readonly groups: Int16Array;
}

/**
 * Rows that are equal on the kept variables are blinded alike, so the first of them decides for the rest. With a few
 * categorical variables or ratings kept, thousands of rows come down to a handful.
 */
export class WithoutRepeats implements RowAssigner {
  private readonly coded = new Map<number, Coded | undefined>();
  private base: readonly number[] = [];
  /** For each toggled variable; undefined where the combinations are too many. */
  private readonly tables = new Map<number, GroupTable | undefined>();
  private current?: GroupTable;

  constructor(
    private readonly assigner: RowAssigner,
    private readonly problem: Problem,
  ) {}

  blockRows(members: number): number {
    return this.assigner.blockRows(members);
  }

  focus(base: readonly number[]): void {
    this.assigner.focus(base);
    this.base = base;
    this.tables.clear();
  }

  toggle(variable: number): void {
    this.assigner.toggle(variable);
    if (!this.tables.has(variable)) this.tables.set(variable, this.tableFor(variable));
    this.current = this.tables.get(variable);
  }

  groupOf(row: number, position: number): number {
    if (!this.current) return this.assigner.groupOf(row, position);
    const { kept, groups } = this.current;
    let key = 0;
    for (let at = 0; at < kept.length; at++) key = key * kept[at].count + kept[at].codes[row];
    groups[key] ||= 1 + this.assigner.groupOf(row, position);
    return groups[key] - 1;
  }

  private tableFor(toggled: number): GroupTable | undefined {
    const most = Math.min(MOST_COMBINATIONS, 16 * this.problem.data.rows);
    const kept: Coded[] = [];
    let combinations = 1;
    for (const variable of this.keptWith(toggled)) {
      if (!this.coded.has(variable)) this.coded.set(variable, this.code(variable));
      const coded = this.coded.get(variable);
      combinations *= coded?.count ?? Infinity;
      if (!coded || combinations > most) return undefined;
      kept.push(coded);
    }
    return { kept, groups: new Int16Array(combinations) };
  }

  private keptWith(toggled: number): readonly number[] {
    const { base } = this;
    if (toggled === UNCHANGED) return base;
    return base.includes(toggled) ? base.filter((variable) => variable !== toggled) : [toggled, ...base];
  }

  private code(variable: number): Coded | undefined {
    const { rows, columns, values } = this.problem.data;
    const own = this.problem.columnsOf[variable];
    const keyOf = (row: number): unknown =>
      own.length === 1 ? values[row * columns + own[0]] : own.map((column) => values[row * columns + column]).join();
    const { indices, firstRows } = numberDistinct(rows, keyOf, { most: MOST_VALUES });
    return firstRows.length > MOST_VALUES ? undefined : { codes: Uint8Array.from(indices), count: firstRows.length };
  }
}
