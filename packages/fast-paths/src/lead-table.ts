import { blankScores, type CompleteLinearForm, type Problem, scoreRow } from "@varblind/core";
import { argMax, BLOCK, createHeap, type Heap, type Matrix, TERM } from "@varblind/numeric";

/** In one slot, where they take 512 MB. */
const MAX_LEADS = 1 << 26;

export function fitsLeadTable({ data }: Problem, form: CompleteLinearForm): boolean {
  return data.rows * (form.weights.rows - 1) <= MAX_LEADS;
}

/**
 * The rows in blocks of one group each, those with the narrowest lead first. −1 pads a group's last block. With one group
 * in focus, every row holds that group's leads, and all the rows outside it share their blocks.
 */
function layOut({ data, counting: { wanted, focus } }: Problem, form: CompleteLinearForm): Int32Array {
  const groups = focus === undefined ? wanted : wanted.map((group) => Number(group !== focus));
  const scores = new Float64Array(form.weights.rows);
  // Each key holds a lead in its high half and the row in its low one. Non-negative floats sort as their bits do.
  const keys = new BigUint64Array(data.rows);
  const [halves, leads] = [new Uint32Array(keys.buffer), new Float32Array(keys.buffer)];
  for (let row = 0; row < data.rows; row++) {
    scoreRow(form, data, row, scores);
    const own = scores[focus ?? wanted[row]];
    scores[focus ?? wanted[row]] = -Infinity;
    const sign = focus === undefined || wanted[row] === focus ? 1 : -1;
    halves[2 * row] = row;
    leads[2 * row + 1] = Math.max(0, sign * (own - scores[argMax(scores)]));
  }
  keys.sort();
  const rowAt = new Int32Array(data.rows + BLOCK * scores.length).fill(-1);
  const nextPlace = new Int32Array(scores.length);
  let used = 0;
  for (let rank = 0; rank < data.rows; rank++) {
    const row = halves[2 * rank];
    if (nextPlace[groups[row]] % BLOCK === 0) {
      nextPlace[groups[row]] = used;
      used += BLOCK;
    }
    rowAt[nextPlace[groups[row]]++] = row;
  }
  return rowAt.subarray(0, used);
}

/** What a scorer needs beside the data's columns and the blank leads. Memory that is never written costs nothing. */
interface ExtraSpace {
  readonly slots: number;
  readonly columns: number;
  /** The data's columns are copied only once they are `read`. */
  readonly isLazy?: boolean;
}

/**
 * A linear rule laid out for the kernels: the data's columns less their constants, each with the groups' weights, and
 * numbered slots that each hold every row's leads over its rivals.
 */
export class LeadTable {
  readonly heap: Heap<"columns" | "weights" | "owners" | "counts" | "missed" | "terms" | "slots">;
  readonly blocks: number;
  /** The slot with the leads under the empty subset. */
  readonly blank: number;
  private readonly rowAt: Int32Array;
  private readonly data: Matrix;
  private readonly counting: Problem["counting"];
  private readonly isRead: Uint8Array;
  private readonly groups: number;

  constructor(
    problem: Problem,
    form: CompleteLinearForm,
    private readonly constants: Float64Array,
    extra: ExtraSpace,
  ) {
    const { columns, values } = problem.data;
    const groups = form.weights.rows;
    const rowAt = layOut(problem, form);
    const places = rowAt.length;
    const allColumns = columns + extra.columns;
    this.rowAt = rowAt;
    this.data = problem.data;
    this.counting = problem.counting;
    this.isRead = new Uint8Array(columns).fill(extra.isLazy ? 0 : 1);
    this.groups = groups;
    this.blocks = places / BLOCK;
    this.heap = createHeap({
      columns: allColumns * places,
      weights: allColumns * 2 * groups,
      owners: this.blocks,
      counts: places,
      missed: places,
      terms: (extra.columns + 1) * TERM,
      slots: (extra.slots + 1) * places * (groups - 1),
    });
    const { floats, integers, at, kernels } = this.heap;
    kernels.setLeadShape(groups, this.blocks);
    kernels.setLeadRegions(at.columns, at.weights, 2 * at.owners, at.counts, at.missed);
    this.blank = this.slot(extra.slots);
    for (let start = 0; start < places; start += BLOCK) {
      const wanted = problem.counting.wanted[rowAt[start]];
      const owner = problem.counting.focus ?? wanted;
      integers[2 * at.owners + start / BLOCK] = owner;
      integers[2 * at.owners + this.blocks + start / BLOCK] = owner === wanted ? 0 : -1;
      if (!extra.isLazy) copyBlock(values, rowAt, start, constants, floats, at.columns);
    }
    for (let column = 0; column < columns; column++) {
      for (let group = 0; group < groups; group++)
        this.setWeight(column, group, form.weights.values[group * columns + column]);
    }
    const blank = blankScores({ ...form, tie: 0 }, constants);
    for (let block = 0, lead = this.blank; block < this.blocks; block++) {
      const own = integers[2 * at.owners + block];
      for (let step = 1; step < groups; step++) {
        const rival = (own + step) % groups;
        // The tie comes last, since the scores may be large where their difference is not.
        const value = blank[own] - blank[rival] + (rival - own) * form.tie;
        for (const end = lead + BLOCK; lead < end; lead++) floats[lead] = value;
      }
    }
  }

  /** Copies one of the data's columns, unless that was done. */
  read(column: number): void {
    if (this.isRead[column] === 1) return;
    const { rowAt, data } = this;
    const cells = this.heap.floats.subarray(this.column(column));
    for (let place = 0; place < rowAt.length; place++)
      if (rowAt[place] >= 0) cells[place] = data.values[rowAt[place] * data.columns + column] - this.constants[column];
    this.isRead[column] = 1;
  }

  /** Where a slot starts. */
  slot(index: number): number {
    return this.heap.at.slots + index * this.rowAt.length * (this.groups - 1);
  }

  copySlot(to: number, from: number): void {
    this.heap.floats.copyWithin(to, from, from + this.rowAt.length * (this.groups - 1));
  }

  /** Where a column starts. Those after the data's are the scorer's to fill. */
  column(index: number): number {
    return this.heap.at.columns + index * this.rowAt.length;
  }

  setWeight(column: number, group: number, weight: number): void {
    const { floats, at } = this.heap;
    floats[at.weights + 2 * this.groups * column + group] = weight;
    floats[at.weights + 2 * this.groups * column + group + this.groups] = weight;
  }

  /** Replaces the leads under the empty subset, which otherwise are the same for all rows of a group. */
  setBlankLeads(leadOf: (row: number, rival: number) => number): void {
    const { rowAt, groups } = this;
    const { floats, integers, at } = this.heap;
    for (let block = 0, lead = this.blank; block < this.blocks; block++) {
      const own = integers[2 * at.owners + block];
      for (let step = 1; step < groups; step++) {
        for (let place = block * BLOCK; place < (block + 1) * BLOCK; place++, lead++) {
          if (rowAt[place] >= 0) floats[lead] = leadOf(rowAt[place], (own + step) % groups);
        }
      }
    }
  }

  weigh(weights: Float64Array): void {
    const { rowAt } = this;
    const { floats, at } = this.heap;
    for (let place = 0; place < rowAt.length; place++) {
      floats[at.counts + place] = rowAt[place] < 0 ? 0 : weights[rowAt[place]];
    }
  }

  /** Each row's least lead in a slot, and the rival over which it has that. */
  leastLeadsIn(slot: number): { leads: Float64Array; rivals: Int32Array } {
    const { rowAt, groups } = this;
    const { floats, integers, at } = this.heap;
    const [leads, rivals] = [new Float64Array(this.data.rows), new Int32Array(this.data.rows)];
    for (let place = 0; place < rowAt.length; place++) {
      if (rowAt[place] < 0) continue;
      const block = Math.floor(place / BLOCK);
      const first = slot + block * (groups - 1) * BLOCK + (place % BLOCK);
      let least = Infinity;
      let steps = 0;
      for (let step = 1; step < groups; step++) {
        const lead = floats[first + (step - 1) * BLOCK];
        if (lead >= least) continue;
        least = lead;
        steps = step;
      }
      leads[rowAt[place]] = least;
      rivals[rowAt[place]] = (integers[2 * at.owners + block] + steps) % groups;
    }
    return { leads, rivals };
  }

  /** Each row's group under the leads in a slot: the rival that it trails most, or else its own. */
  groupsUnder(slot: number): Int32Array {
    const { leads, rivals } = this.leastLeadsIn(slot);
    const { wanted, focus } = this.counting;
    return rivals.map((rival, row) => (leads[row] < 0 ? rival : (focus ?? wanted[row])));
  }

  /** The rows that missed in the last `countMisses`, which must have covered all blocks. */
  missed(): number[] {
    const { rowAt } = this;
    const { floats, at } = this.heap;
    const rows: number[] = [];
    for (let place = 0; place < rowAt.length; place++) if (floats[at.missed + place] > 0) rows.push(rowAt[place]);
    return rows;
  }
}

/** Copies one block of rows into the columns that start at `to`. A column's part of a block fills one cache line. */
function copyBlock(
  values: Float64Array,
  rowAt: Int32Array,
  start: number,
  constants: Float64Array,
  floats: Float64Array,
  to: number,
): void {
  const columns = constants.length;
  for (let column = 0; column < columns; column++) {
    const target = to + column * rowAt.length;
    for (let place = start; place < start + BLOCK && rowAt[place] >= 0; place++) {
      floats[target + place] = values[rowAt[place] * columns + column] - constants[column];
    }
  }
}
