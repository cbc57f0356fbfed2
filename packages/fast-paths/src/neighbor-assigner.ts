import { keptColumns, type Problem, UNCHANGED } from "@varblind/core";
import { columnRanges, complement, ExactSearch, type Matrix, ORIGIN, PointCloud, sum } from "@varblind/numeric";
import { prefersTree } from "./estimates.ts";
import { KeptColumns } from "./kept-columns.ts";
import type { RowAssigner } from "./row-assigner.ts";

/** There is one for each row and point. If all rows' distances fit into 40 MB they are kept, and else 4 MB of them. */
const MOST_DISTANCES = { ofAllRows: 5e6, ofBlock: 500_000 };
/** Distances are measured afresh after so many updates, while their rounding is still far below a tie. */
const MOST_UPDATES = 60;
const LEAST_COLUMNS_TO_UPDATE = 5;
const LEAST_BLOCK_ROWS = 4;
/**
 * Each row that its list decides earns a credit, and each other spends one. The more columns a distance has, the
 * less one more matters, and from `shortFrom` on a short list does.
 */
const LIST = { mostCredit: 12, retryEvery: 16, shortFrom: 12 };

/**
 * Taking a column's term off a distance leaves an error of some 1e-16 of the column's squared span. Below this share
 * of it, that could pass for the 1e-9 that separates ties, so the distance is measured afresh.
 */
const CANCELLATION = 1e-5;

/** What a slot's distances are measured on, and how they came from those before. */
interface Measured {
  readonly columns: readonly number[];
  readonly joining: readonly number[];
  readonly leaving: readonly number[];
  readonly updates: number;
  readonly leastSafeRadius: number;
}

/**
 * Decides a row by its nearest points as the subset changes. The distances under the base are kept for a block of rows,
 * with a list of each row's nearest points. One more variable moves few neighbours, so that list mostly decides;
 * else it takes one pass over the points. With `constants`, a blinded column counts
 * with its constant; without, it does not count.
 */
export abstract class NeighborAssigner extends KeptColumns implements RowAssigner {
  /** After `find`, the neighbours. */
  protected rows: Int32Array;
  /** Whether the toggled variable joins (1) or leaves (−1). */
  protected sign = 0;
  private readonly cloud: PointCloud;
  private readonly search: ExactSearch;
  private readonly ranges: ReturnType<typeof columnRanges>;
  private listCredit = 0;
  /** The row whose distances are in each slot, or −1. The two slots after these are for the blinded columns. */
  private readonly rowIn: Int32Array;
  private readonly measured: Measured[];
  /** What the distances become under the base: if they are measured afresh, or from what they were. */
  private fresh: Measured = { columns: [], updates: 0, leastSafeRadius: 0, joining: [], leaving: [] };
  private readonly updatesFrom = new Map<Measured, Measured>();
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
    const slots =
      queries.rows * points.rows <= MOST_DISTANCES.ofAllRows
        ? queries.rows
        : Math.min(queries.rows, Math.max(LEAST_BLOCK_ROWS, Math.floor(MOST_DISTANCES.ofBlock / points.rows)));
    this.cloud = new PointCloud(points, slots + 2);
    this.search = new ExactSearch(points);
    this.ranges = columnRanges(points.columns, new Set([points.values, queries.values, constants ?? points.values]));
    this.rows = this.cloud.rows;
    this.rowIn = new Int32Array(slots).fill(-1);
    this.measured = new Array(slots);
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
    this.fresh = { columns: this.baseColumns, updates: 0, leastSafeRadius: 0, joining: [], leaving: [] };
    this.updatesFrom.clear();
  }

  override toggle(variable: number): void {
    super.toggle(variable);
    this.variable = variable;
    this.sign = this.base.includes(variable) ? -1 : 1;
    this.toggled = undefined;
    this.leastSafeRadius = this.sign > 0 && !this.constants ? 0 : this.safeRadiusWithout(this.changed);
    this.listCredit = LIST.mostCredit / 2;
  }

  /** Puts the row's neighbours into `rows`, and gives their number. Rows of one block have neighbouring positions. */
  protected find(row: number, position: number): number {
    const { cloud, changed, count, rowIn } = this;
    const { columns, values } = this.queries;
    if (this.usesTree) {
      const found = this.search.find(this.kept(), values, row * columns, count);
      this.rows = this.search.rows;
      return found;
    }
    this.rows = cloud.rows;
    const slot = position % rowIn.length;
    if (rowIn[slot] !== row || this.measured[slot].columns !== this.baseColumns) this.measureBase(slot, row);
    const leastChange = this.addChanges(row, changed, this.sign);
    // A list that mostly fails is only tried now and then.
    const triesList = changed.length > 0 && (this.listCredit > 0 || position % LIST.retryEvery === 0);
    const listed = triesList ? cloud.selectListed(slot, count, leastChange) : 0;
    if (triesList) this.listCredit = Math.max(0, Math.min(LIST.mostCredit, this.listCredit + (listed > 0 ? 1 : -1)));
    const found = listed || cloud.select(slot, count);
    if (cloud.ranked(count - 1) >= this.leastSafeRadius + this.measured[slot].leastSafeRadius) return found;

    if (this.measured[slot].updates > 0) rowIn[slot] = -1;
    const { kept, start } = this.toggledSubset();
    cloud.addTerms(kept, values, row * columns);
    return cloud.select(start, count);
  }

  /** A search mostly moves on by a variable or two, and then it is quicker to update a row's distances. */
  private measureBase(slot: number, row: number): void {
    const { cloud, queries } = this;
    const mayUpdate = this.rowIn[slot] === row && this.baseColumns.length >= LEAST_COLUMNS_TO_UPDATE;
    const next = mayUpdate ? this.updateFrom(this.measured[slot]) : this.fresh;
    if (next.updates === 0) {
      cloud.addTerms(next.columns, queries.values, row * queries.columns);
      cloud.measure(slot, this.baseStart);
    } else {
      this.addChanges(row, next.joining, 1);
      this.addChanges(row, next.leaving, -1);
      cloud.measure(slot, slot);
    }
    cloud.list(slot, this.count <= 5 && (this.constants ?? next.columns).length >= LIST.shortFrom);
    this.rowIn[slot] = row;
    this.measured[slot] = next;
  }

  private updateFrom(old: Measured): Measured {
    const known = this.updatesFrom.get(old);
    if (known) return known;
    const { baseColumns: columns, constants } = this;
    const [before, after] = [new Set(old.columns), new Set(columns)];
    const joining = columns.filter((column) => !before.has(column));
    const leaving = old.columns.filter((column) => !after.has(column));
    const terms = (joining.length + leaving.length) * (constants ? 2 : 1);
    const leastSafeRadius =
      old.leastSafeRadius + this.safeRadiusWithout(constants ? [...joining, ...leaving] : leaving);
    const pays = old.updates < MOST_UPDATES && 2 * terms < columns.length;
    const next = pays ? { columns, joining, leaving, updates: old.updates + 1, leastSafeRadius } : this.fresh;
    this.updatesFrom.set(old, next);
    return next;
  }

  private safeRadiusWithout(columns: readonly number[]): number {
    const { lows, highs } = this.ranges;
    return CANCELLATION * sum(columns.map((column) => (highs[column] - lows[column]) ** 2));
  }

  /** Adds the terms for columns that join or leave, and gives the least that they change any distance by. */
  private addChanges(row: number, changed: readonly number[], sign: number): number {
    const { cloud, constants } = this;
    const { columns, values } = this.queries;
    let leastChange = 0;
    for (let index = 0; index < changed.length; index++) {
      const column = changed[index];
      cloud.addTerm(column, values[row * columns + column], sign);
      if (constants) cloud.addTerm(column, constants[column], -sign);
      if (constants || sign < 0) leastChange += this.leastChangeBy(column, values[row * columns + column], sign);
    }
    return leastChange;
  }

  /** The least that toggling a column adds to any point's distance from this value. It does so at an end of its range. */
  private leastChangeBy(column: number, value: number, sign: number): number {
    const { constants, ranges } = this;
    const [low, high] = [ranges.lows[column], ranges.highs[column]];
    const atLow = (low - value) ** 2 - (constants ? (low - constants[column]) ** 2 : 0);
    const atHigh = (high - value) ** 2 - (constants ? (high - constants[column]) ** 2 : 0);
    return Math.min(sign * atLow, sign * atHigh);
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
