import { keptColumns, type Problem, UNCHANGED } from "@varblind/core";
import { complement, type Matrix, ORIGIN, PointCloud } from "@varblind/numeric";

/** Rows times points: their distances are cached, in at most 80 MB. */
export const MAX_CACHED_DISTANCES = 10_000_000;

/**
 * Taking a column's term off a distance leaves an error of some 1e-16 of the column's squared span. Below this share
 * of it, that could pass for the 1e-9 that separates ties, so the distance is measured afresh.
 */
const CANCELLATION = 1e-5;

/**
 * A row's nearest points as the subset changes. Each row's distances under the base are cached, so a subset that
 * differs by one variable costs one pass over the points. With `constants`, a blinded column counts with its
 * constant; without, it does not count.
 */
export class SubsetNeighbors {
  /** After `find`, the neighbours. */
  readonly rows: Int32Array;
  /** The toggled variable's columns, and whether it joins (1) or leaves (−1). */
  changed: readonly number[] = [];
  sign = 0;
  baseColumns: readonly number[] = [];
  private readonly cloud: PointCloud;
  private readonly squaredSpans: Float64Array;
  /** Slots 0…n−1 belong to the rows. */
  private readonly scratch: number;
  private readonly isCached: Uint8Array;
  private base: readonly number[] = [];
  private variable = UNCHANGED;
  private baseStart = ORIGIN;
  private leastSafeRadius = 0;
  private fresh?: { kept: readonly number[]; start: number };

  constructor(
    private readonly problem: Problem,
    points: Matrix,
    private readonly count: number,
    private readonly constants?: Float64Array,
  ) {
    this.scratch = problem.data.rows;
    this.cloud = new PointCloud(points, problem.data.rows + 3);
    this.rows = this.cloud.rows;
    this.isCached = new Uint8Array(problem.data.rows);
    this.squaredSpans = squaredSpans(points, problem.data, constants);
  }

  focus(base: readonly number[]): void {
    this.base = base.slice();
    this.baseColumns = keptColumns(this.problem, base);
    this.baseStart = this.blindedPart(this.scratch + 1, this.baseColumns);
    this.isCached.fill(0);
  }

  toggle(variable: number): void {
    this.variable = variable;
    this.changed = variable === UNCHANGED ? [] : this.problem.columnsOf[variable];
    this.sign = this.base.includes(variable) ? -1 : 1;
    this.fresh = undefined;
    this.leastSafeRadius = 0;
    if (this.sign > 0 && !this.constants) return;
    for (const column of this.changed) this.leastSafeRadius += CANCELLATION * this.squaredSpans[column];
  }

  /** Puts the row's neighbours into `rows`, and gives their number. */
  find(row: number): number {
    const { cloud, changed, constants, scratch, sign, count } = this;
    const { columns, values } = this.problem.data;
    let slot = this.baseColumns.length === 0 ? this.baseStart : row;
    if (this.isCached[row] === 0) cloud.measure(row, this.baseStart, this.baseColumns, values, row * columns);
    this.isCached[row] = 1;
    for (let index = 0; index < changed.length; index++, slot = scratch) {
      cloud.add(scratch, slot, changed[index], values[row * columns + changed[index]], sign);
      if (constants) cloud.add(scratch, scratch, changed[index], constants[changed[index]], -sign);
    }
    const found = cloud.select(slot, count);
    return this.radius() >= this.leastSafeRadius ? found : this.findAfresh(row);
  }

  /** After `find`, the squared distance of the last neighbour that is not a tie. */
  radius(): number {
    return this.cloud.ranked(this.count - 1);
  }

  /** The columns that are kept with the variable toggled. */
  kept(): readonly number[] {
    return this.afresh().kept;
  }

  private findAfresh(row: number): number {
    const { columns, values } = this.problem.data;
    const { kept, start } = this.afresh();
    return this.cloud.select(this.cloud.measure(this.scratch, start, kept, values, row * columns), this.count);
  }

  private afresh(): { kept: readonly number[]; start: number } {
    if (!this.fresh) {
      const kept = keptColumns(this.problem, this.base, this.variable);
      this.fresh = { kept, start: this.blindedPart(this.scratch + 2, kept) };
    }
    return this.fresh;
  }

  /** The slot with what the blinded columns add to each point's distance. That is the same for every row. */
  private blindedPart(slot: number, kept: readonly number[]): number {
    const { constants } = this;
    return constants ? this.cloud.measure(slot, ORIGIN, complement(kept, constants.length), constants, 0) : ORIGIN;
  }
}

function squaredSpans(points: Matrix, data: Matrix, constants?: Float64Array): Float64Array {
  const { columns } = data;
  const low = data.values.slice(0, columns);
  const high = low.slice();
  for (const values of new Set([points.values, data.values, constants ?? low])) {
    for (let start = 0; start < values.length; start += columns) {
      for (let column = 0; column < columns; column++) {
        if (values[start + column] < low[column]) low[column] = values[start + column];
        if (values[start + column] > high[column]) high[column] = values[start + column];
      }
    }
  }
  return high.map((value, column) => (value - low[column]) ** 2);
}
