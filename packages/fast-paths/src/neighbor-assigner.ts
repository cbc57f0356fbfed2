import { keptColumns, type Problem, UNCHANGED } from "@varblind/core";
import { columnRanges, complement, ExactSearch, type Matrix, ORIGIN, PointCloud } from "@varblind/numeric";
import { prefersTree } from "./estimates.ts";
import { KeptColumns } from "./kept-columns.ts";
import type { RowAssigner } from "./row-assigner.ts";

/** There is one for each row and point. So many take 4 MB, which most processors hold in their cache. */
const MOST_CACHED_DISTANCES = 500_000;
const LEAST_BLOCK_ROWS = 4;

/**
 * Taking a column's term off a distance leaves an error of some 1e-16 of the column's squared span. Below this share
 * of it, that could pass for the 1e-9 that separates ties, so the distance is measured afresh.
 */
const CANCELLATION = 1e-5;

/**
 * Decides a row by its nearest points as the subset changes. The distances under the base are kept for a block of rows,
 * so a subset that differs by one variable costs one pass over the points. With `constants`, a blinded column counts
 * with its constant; without, it does not count.
 */
export abstract class NeighborAssigner extends KeptColumns implements RowAssigner {
  /** After `find`, the neighbours. */
  protected rows: Int32Array;
  /** Whether the toggled variable joins (1) or leaves (−1). */
  protected sign = 0;
  private readonly cloud: PointCloud;
  private readonly search: ExactSearch;
  private squaredSpans?: Float64Array;
  /** The row whose distances are in each slot, or −1. The two slots after these are for the blinded columns. */
  private readonly rowIn: Int32Array;
  private base: readonly number[] = [];
  private variable = UNCHANGED;
  private usesTree = false;
  private baseStart = ORIGIN;
  private leastSafeRadius = 0;
  /** Made on demand: the kept columns with the variable toggled, and the slot from which their distances start. */
  private toggled?: { kept: readonly number[]; start: number };

  constructor(
    problem: Problem,
    /** The rows of the problem, as their distances are measured. */
    private readonly queries: Matrix,
    protected readonly points: Matrix,
    private readonly count: number,
    private readonly constants?: Float64Array,
  ) {
    super(problem);
    const slots = Math.min(
      problem.data.rows,
      Math.max(LEAST_BLOCK_ROWS, Math.floor(MOST_CACHED_DISTANCES / points.rows)),
    );
    this.cloud = new PointCloud(points, slots + 2);
    this.search = new ExactSearch(points);
    this.rows = this.cloud.rows;
    this.rowIn = new Int32Array(slots);
  }

  abstract groupOf(row: number, position: number): number;

  blockRows(members: number): number {
    return this.suitsTree(members) ? Infinity : this.rowIn.length;
  }

  override focus(base: readonly number[]): void {
    super.focus(base);
    this.base = base;
    this.usesTree = this.suitsTree(base.length);
    this.baseStart = this.blindedPart(this.rowIn.length, this.baseColumns);
    this.rowIn.fill(-1);
  }

  override toggle(variable: number): void {
    super.toggle(variable);
    this.variable = variable;
    this.sign = this.base.includes(variable) ? -1 : 1;
    this.toggled = undefined;
    this.leastSafeRadius = 0;
    if (this.sign > 0 && !this.constants) return;
    this.squaredSpans ??= squaredSpans(this.points, this.queries, this.constants);
    for (const column of this.changed) this.leastSafeRadius += CANCELLATION * this.squaredSpans[column];
  }

  /** Puts the row's neighbours into `rows`, and gives their number. Rows of one block have neighbouring positions. */
  protected find(row: number, position: number): number {
    const { cloud, changed, constants, sign, count, rowIn } = this;
    const { columns, values } = this.queries;
    if (this.usesTree) {
      const found = this.search.find(this.kept(), values, row * columns, count);
      this.rows = this.search.rows;
      return found;
    }
    this.rows = cloud.rows;
    const slot = position % rowIn.length;
    if (rowIn[slot] !== row) {
      cloud.addTerms(this.baseColumns, values, row * columns);
      cloud.measure(slot, this.baseStart);
      rowIn[slot] = row;
    }
    for (let index = 0; index < changed.length; index++) {
      cloud.addTerm(changed[index], values[row * columns + changed[index]], sign);
      if (constants) cloud.addTerm(changed[index], constants[changed[index]], -sign);
    }
    const found = cloud.select(slot, count);
    if (cloud.ranked(count - 1) >= this.leastSafeRadius) return found;
    const { kept, start } = this.toggledSubset();
    cloud.addTerms(kept, values, row * columns);
    return cloud.select(start, count);
  }

  /** The columns that are kept with the variable toggled. */
  protected kept(): readonly number[] {
    return this.toggledSubset().kept;
  }

  private suitsTree(members: number): boolean {
    const { data, columnsOf } = this.problem;
    return !this.constants && prefersTree(this.points.rows, ((members + 1) * data.columns) / columnsOf.length);
  }

  private toggledSubset(): { kept: readonly number[]; start: number } {
    if (!this.toggled) {
      const kept = keptColumns(this.problem, this.base, this.variable);
      this.toggled = { kept, start: this.blindedPart(this.rowIn.length + 1, kept) };
    }
    return this.toggled;
  }

  /** The slot with what the blinded columns add to each point's distance. That is the same for every row. */
  private blindedPart(slot: number, kept: readonly number[]): number {
    const { constants, cloud } = this;
    if (!constants) return ORIGIN;
    cloud.addTerms(complement(kept, constants.length), constants, 0);
    cloud.measure(slot, ORIGIN);
    return slot;
  }
}

function squaredSpans(points: Matrix, data: Matrix, constants?: Float64Array): Float64Array {
  const { lows, highs } = columnRanges(data.columns, new Set([points.values, data.values, constants ?? data.values]));
  return highs.map((high, column) => (high - lows[column]) ** 2);
}
