import { type CompleteLinearForm, type Problem, type Scorer, UNCHANGED } from "@varblind/core";
import type { Kernels } from "@varblind/numeric";
import { LeadTable } from "./lead-table.ts";

/** Leads are rebuilt after this many updates, while their rounding error is still far below the tie. */
const UPDATES_BEFORE_REBUILD = 512;
/** Under a brief focus, at most so many of the last members are stacked, and their slots hold at most so many leads. */
const MOST_STACKED = 6;
const MOST_STACKED_LEADS = 1 << 22;
/** Stacked slots are filled at least so many blocks at a time. */
const LEAST_BLOCKS = 8;
/** The rows' least leads pay from so many groups on, and once so many subsets have been tried around one base. */
const FOR_LEAST_LEADS = { groups: 5, subsets: 8 };

/**
 * Holds every row's leads under the base, and updates them as variables join and leave. In an enumeration the last
 * members change all the time, and most subsets fail within a few blocks. So those members are stacked instead: each
 * has a slot that adds its share to the one below, and that only in the blocks which scoring gets to.
 */
export class LinearScorer implements Scorer {
  private readonly table: LeadTable;
  private readonly kernels: Kernels;
  private readonly columnsOf: Problem["columnsOf"];
  /** 1 for the variables whose shares are in the lowest slot. */
  private readonly isMember: Uint8Array;
  /** During `moveTo`, 1 for the variables of the new base. */
  private readonly isNextMember: Uint8Array;
  private members: number[] = [];
  private updates = Infinity;
  private readonly scratch: number;
  /** The lowest slot, and then one for each stacked member; and how many blocks of each are filled. */
  private readonly slots: Int32Array;
  private readonly filled: Int32Array;
  private readonly stacked: Int32Array;
  private height = 0;
  /** Where the least leads of the lowest slot go, and after how many more subsets they are there. */
  private readonly leasts: number;
  private untilLeasts = Infinity;

  constructor(
    problem: Problem,
    private readonly form: CompleteLinearForm,
    constants: Float64Array,
  ) {
    const leads = problem.data.rows * (form.weights.rows - 1);
    const most = Math.max(1, Math.min(MOST_STACKED, Math.floor(MOST_STACKED_LEADS / leads)));
    this.table = new LeadTable(problem, form, constants, { slots: most + 2, columns: 1 });
    this.leasts = this.table.column(problem.data.columns);
    this.kernels = this.table.heap.kernels;
    this.columnsOf = problem.columnsOf;
    this.isMember = new Uint8Array(problem.columnsOf.length);
    this.isNextMember = this.isMember.slice();
    this.slots = new Int32Array(most + 1).map((_, index) => this.table.slot(index));
    this.scratch = this.table.slot(most + 1);
    this.filled = new Int32Array(most + 1).fill(this.table.blocks);
    this.stacked = new Int32Array(most + 1);
  }

  setBlankLeads(leadOf: (row: number, rival: number) => number): void {
    this.table.setBlankLeads(leadOf);
    this.updates = Infinity;
  }

  weigh(weights: Float64Array): void {
    this.table.weigh(weights);
  }

  missed(): number[] {
    return this.table.missed();
  }

  assignBase(): Int32Array {
    return this.table.groupsUnder(this.slots[0]);
  }

  /** These two are for a focus that is not brief. */
  leastLeads(): ReturnType<LeadTable["leastLeadsIn"]> {
    return this.table.leastLeadsIn(this.slots[0]);
  }

  smoothMisses(variable: number, width: number): number {
    const sign = this.isMember[variable] === 1 ? -1 : 1;
    const leads = this.withAllButFirst(variable, sign, 0, this.table.blocks);
    return this.kernels.sumSmoothMisses(leads, this.columnsOf[variable][0], sign, width);
  }

  /** Under a brief focus, variables are only ever added. */
  focus(base: readonly number[], isBrief = false): void {
    const { stacked, filled, members } = this;
    const height = isBrief ? Math.min(base.length, stacked.length - 1) : 0;
    const lowest = base.length - height;
    let isSame = members.length === lowest && this.updates <= UPDATES_BEFORE_REBUILD;
    for (let at = 0; isSame && at < lowest; at++) isSame = members[at] === base[at];
    if (!isSame) this.moveTo(base.slice(0, lowest));
    for (let level = 1; level <= height; level++) {
      isSame &&= level <= this.height && stacked[level] === base[lowest + level - 1];
      stacked[level] = base[lowest + level - 1];
      if (!isSame) filled[level] = 0;
    }
    this.height = height;
  }

  misses(variable: number, limit: number): number {
    const { filled, height } = this;
    const { blocks } = this.table;
    if (height === 0 && --this.untilLeasts === 0) this.kernels.findLeastLeads(this.leasts, this.slots[0]);
    let misses = 0;
    for (let start = 0; start < blocks && misses <= limit; start = filled[height]) {
      if (start === filled[height])
        this.fill(Math.min(blocks, start + Math.max(LEAST_BLOCKS, start >> 2, ((limit - misses) / 5) | 0)));
      misses += this.count(variable, start, filled[height], limit - misses);
    }
    return misses;
  }

  /** Updates by the variables that join and leave, or starts from blank where that is less work. */
  private moveTo(base: number[]): void {
    const { isMember, isNextMember } = this;
    let staying = 0;
    for (const variable of base) {
      staying += isMember[variable];
      isNextMember[variable] = 1;
    }
    if (this.updates > UPDATES_BEFORE_REBUILD || this.members.length > 2 * staying + 1) this.clear(base.length);
    for (const variable of base) if (isMember[variable] === 0) this.toggle(variable);
    for (const variable of this.members) if (isNextMember[variable] === 0) this.toggle(variable);
    for (const variable of base) isNextMember[variable] = 0;
    this.members = base;
    this.untilLeasts = this.form.weights.rows < FOR_LEAST_LEADS.groups ? Infinity : FOR_LEAST_LEADS.subsets;
  }

  /** Adding the `joining` variables right after this is part of the rebuild, so it does not count as updates. */
  private clear(joining: number): void {
    this.table.copySlot(this.slots[0], this.table.blank);
    for (const variable of this.members) this.isMember[variable] = 0;
    this.members = [];
    this.updates = -joining;
  }

  private toggle(variable: number): void {
    this.shift(this.slots[0], this.slots[0], variable, this.isMember[variable] === 1 ? -1 : 1, 0, this.table.blocks);
    this.isMember[variable] ^= 1;
    this.updates++;
  }

  /** Fills every stacked slot up to that block. */
  private fill(end: number): void {
    const { slots, filled } = this;
    for (let level = 1; level <= this.height; level++) {
      if (filled[level] >= end) continue;
      this.shift(slots[level], slots[level - 1], this.stacked[level], 1, filled[level], end);
      filled[level] = end;
    }
  }

  /** `shiftLeads` by all of a variable's columns. */
  private shift(to: number, from: number, variable: number, sign: number, start: number, end: number): void {
    const columns = this.columnsOf[variable];
    for (let at = 0; at < columns.length; at++)
      this.kernels.shiftLeads(to, at === 0 ? from : to, columns[at], sign, start, end);
  }

  /** The slot with the leads after all of a variable's columns have changed but the first, which a count takes along. */
  private withAllButFirst(variable: number, sign: number, start: number, end: number): number {
    const columns = this.columnsOf[variable];
    let leads = this.slots[this.height];
    for (let index = 1; index < columns.length; index++, leads = this.scratch)
      this.kernels.shiftLeads(this.scratch, leads, columns[index], sign, start, end);
    return leads;
  }

  /** The misses in the blocks from `start` up to `end`, with `variable` toggled. */
  private count(variable: number, start: number, end: number, limit: number): number {
    const { kernels } = this;
    if (variable === UNCHANGED) return kernels.countMisses(this.slots[this.height], 0, 0, start, end, limit, 0);
    const columns = this.columnsOf[variable];
    const sign = this.isMember[variable] === 1 ? -1 : 1;
    const leads = this.withAllButFirst(variable, sign, start, end);
    const hasLeasts = this.untilLeasts <= 0 && leads === this.slots[0];
    return kernels.countMisses(leads, columns[0], sign, start, end, limit, hasLeasts ? this.leasts : 0);
  }
}
