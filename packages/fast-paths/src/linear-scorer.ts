import { blankScores, type CompleteLinearForm, type Problem, type Scorer, scoreRow, UNCHANGED } from "@varblind/core";
import { BLOCK, createHeap, type Heap, range } from "@varblind/numeric";

/** Leads are rebuilt after this many updates, while their rounding error is still far below the tie. */
const UPDATES_BEFORE_REBUILD = 512;

const FIRST_BLOCKS = 8;

/** The rows in blocks of one group each, those with the narrowest lead first. −1 pads a group's last block. */
function layOut({ data, groups }: Problem, form: CompleteLinearForm): Int32Array {
  const scores = new Float64Array(form.weights.rows);
  const margins = new Float64Array(data.rows).fill(Infinity);
  for (let row = 0; row < data.rows; row++) {
    scoreRow(form, data, row, scores);
    for (let rival = 0; rival < scores.length; rival++) {
      if (rival !== groups[row]) margins[row] = Math.min(margins[row], scores[groups[row]] - scores[rival]);
    }
  }
  const rowAt = new Int32Array(data.rows + BLOCK * scores.length).fill(-1);
  const nextPlace = new Int32Array(scores.length);
  let used = 0;
  for (const row of range(data.rows).sort((a, b) => margins[a] - margins[b] || 0)) {
    if (nextPlace[groups[row]] % BLOCK === 0) {
      nextPlace[groups[row]] = used;
      used += BLOCK;
    }
    rowAt[nextPlace[groups[row]]++] = row;
  }
  return rowAt.subarray(0, used);
}

type Region = "columns" | "weights" | "owners" | "counts" | "missed" | "blank" | "leads" | "extended" | "scratch";

/** Holds every row's leads under the base, laid out for the kernels. */
export class LinearScorer implements Scorer {
  private readonly heap: Heap<Region>;
  private readonly rowAt: Int32Array;
  private readonly blocks: number;
  private readonly groups: number;
  private readonly columnsOf: Problem["columnsOf"];
  /** 1 for the members of the base; and, while it moves, for those of the next. */
  private readonly isMember: Uint8Array;
  private readonly isNextMember: Uint8Array;
  private base: number[] = [];
  private updates = Infinity;
  /** A brief focus's last member. Its share is added, into `extended`, only for the blocks that scoring gets to. */
  private deferred = UNCHANGED;
  private extendedBlocks = 0;

  constructor(problem: Problem, form: CompleteLinearForm, constants: Float64Array) {
    const { columns, values } = problem.data;
    const groups = form.weights.rows;
    const rowAt = layOut(problem, form);
    const places = rowAt.length;
    const leads = places * (groups - 1);
    this.rowAt = rowAt;
    this.groups = groups;
    this.blocks = places / BLOCK;
    this.columnsOf = problem.columnsOf;
    this.isMember = new Uint8Array(problem.columnsOf.length);
    this.isNextMember = this.isMember.slice();
    this.heap = createHeap({
      columns: columns * places,
      weights: columns * 2 * groups,
      owners: this.blocks,
      counts: places,
      missed: places,
      blank: leads,
      leads,
      extended: leads,
      scratch: leads,
    });

    const { floats, integers, at, kernels } = this.heap;
    kernels.setLeadShape(groups, this.blocks);
    kernels.setLeadRegions(at.columns, at.weights, 2 * at.owners, at.counts, at.missed);
    for (let place = 0; place < places; place++) {
      for (let column = 0; column < columns && rowAt[place] >= 0; column++) {
        floats[at.columns + column * places + place] = values[rowAt[place] * columns + column] - constants[column];
      }
    }
    for (let index = 0; index < columns * 2 * groups; index++) {
      floats[at.weights + index] = form.weights.values[(index % groups) * columns + Math.floor(index / (2 * groups))];
    }
    for (let block = 0; block < this.blocks; block++)
      integers[2 * at.owners + block] = problem.groups[rowAt[block * BLOCK]];
    const blank = blankScores({ ...form, tie: 0 }, constants);
    // The tie comes last, since the scores may be large where their difference is not.
    this.setBlankLeads((row, rival) => {
      const own = problem.groups[row];
      return blank[own] - blank[rival] + (rival - own) * form.tie;
    });
  }

  /** Sets each row's leads under the empty base. */
  setBlankLeads(leadOf: (row: number, rival: number) => number): void {
    const { rowAt, groups } = this;
    const { floats, integers, at } = this.heap;
    for (let block = 0, lead = at.blank; block < this.blocks; block++) {
      const own = integers[2 * at.owners + block];
      for (let step = 1; step < groups; step++) {
        for (let place = block * BLOCK; place < (block + 1) * BLOCK; place++, lead++) {
          if (rowAt[place] >= 0) floats[lead] = leadOf(rowAt[place], (own + step) % groups);
        }
      }
    }
    this.updates = Infinity;
  }

  weigh(weights: Float64Array): void {
    const { rowAt } = this;
    const { floats, at } = this.heap;
    for (let place = 0; place < rowAt.length; place++) {
      floats[at.counts + place] = rowAt[place] < 0 ? 0 : weights[rowAt[place]];
    }
  }

  focus(base: readonly number[], isBrief = false): void {
    const defers = isBrief && base.length > 0 && this.blocks > 4 * FIRST_BLOCKS;
    this.deferred = defers ? base[base.length - 1] : UNCHANGED;
    this.extendedBlocks = 0;
    this.moveTo(defers ? base.slice(0, -1) : base);
  }

  /** Updates by the variables that join and leave, or starts from blank where that is less work. */
  private moveTo(base: readonly number[]): void {
    const { isMember, isNextMember } = this;
    let staying = 0;
    for (const variable of base) {
      staying += isMember[variable];
      isNextMember[variable] = 1;
    }
    if (this.updates > UPDATES_BEFORE_REBUILD || this.base.length > 2 * staying + 1) this.clear(base.length);
    for (const variable of base) if (isMember[variable] === 0) this.toggle(variable);
    for (const variable of this.base) if (isNextMember[variable] === 0) this.toggle(variable);
    for (const variable of base) isNextMember[variable] = 0;
    this.base = base.slice();
  }

  /** The `joining` variables that follow are no updates of older sums. */
  private clear(joining: number): void {
    const { floats, at } = this.heap;
    floats.copyWithin(at.leads, at.blank, at.blank + this.rowAt.length * (this.groups - 1));
    for (const variable of this.base) this.isMember[variable] = 0;
    this.base.length = 0;
    this.updates = -joining;
  }

  private toggle(variable: number): void {
    const { kernels, at } = this.heap;
    const sign = this.isMember[variable] === 1 ? -1 : 1;
    for (const column of this.columnsOf[variable]) kernels.shiftLeads(at.leads, at.leads, column, sign, 0, this.blocks);
    this.isMember[variable] ^= 1;
    this.updates++;
  }

  misses(variable: number, limit: number): number {
    const { blocks, deferred } = this;
    const { at } = this.heap;
    if (deferred === UNCHANGED) return this.count(at.leads, variable, 0, blocks, limit);
    let misses = 0;
    for (let start = 0; start < blocks && misses <= limit; start = this.extendedBlocks) {
      if (start === this.extendedBlocks) this.extend();
      misses += this.count(at.extended, variable, start, this.extendedBlocks, limit - misses);
    }
    return misses;
  }

  missed(): number[] {
    const { rowAt } = this;
    const { floats, at } = this.heap;
    const rows: number[] = [];
    for (let place = 0; place < rowAt.length; place++) if (floats[at.missed + place] > 0) rows.push(rowAt[place]);
    return rows;
  }

  /** Adds the deferred member's share in some more blocks. */
  private extend(): void {
    const { kernels, at } = this.heap;
    const columns = this.columnsOf[this.deferred];
    const start = this.extendedBlocks;
    const end = Math.min(this.blocks, start + Math.max(FIRST_BLOCKS, start >> 2));
    for (let index = 0; index < columns.length; index++) {
      kernels.shiftLeads(at.extended, index === 0 ? at.leads : at.extended, columns[index], 1, start, end);
    }
    this.extendedBlocks = end;
  }

  /** The misses in the blocks from `start` up to `end`, with `variable` toggled in the leads at `from`. */
  private count(from: number, variable: number, start: number, end: number, limit: number): number {
    const { kernels, at } = this.heap;
    if (variable === UNCHANGED) return kernels.countMisses(from, 0, 0, start, end, limit);
    const columns = this.columnsOf[variable];
    const sign = this.isMember[variable] === 1 || variable === this.deferred ? -1 : 1;
    let leads = from;
    for (let index = 1; index < columns.length; index++, leads = at.scratch) {
      kernels.shiftLeads(at.scratch, leads, columns[index], sign, start, end);
    }
    return kernels.countMisses(leads, columns[0], sign, start, end, limit);
  }
}
