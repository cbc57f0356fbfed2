import { BLOCK, createHeap, type Heap, range } from "@varblind/numeric";
import type { LinearForm } from "../contracts/rule.ts";
import type { Lead } from "../contracts/search.ts";
import { scoreRow } from "../linear.ts";
import { type Problem, type Scorer, type ScoringPath, UNCHANGED } from "./scorer.ts";

const MAX_LEADS = 1 << 26;

/** Leads are rebuilt after this many updates, while their rounding error is still far below the tie. */
const UPDATES_BEFORE_REBUILD = 512;

/**
 * A linear rule with a marginal blinder. Blinded by constants m, a row of group g leads its rival k by
 * b_k + Σ over kept v of (w_g[v] − w_k[v]) · (x[v] − m[v]), so one variable more or less costs O(nK).
 */
export function linearPath(
  problem: Problem,
  form: Required<LinearForm>,
  constants: Float64Array,
): ScoringPath | undefined {
  const { rows } = problem.data;
  const rivals = form.weights.rows - 1;
  if (rows * rivals > MAX_LEADS) return undefined;
  return {
    name: "linear",
    create: () => new LinearScorer(problem, form, constants),
    focusWork: () => 200 + rows * rivals,
    work: (_kept, tried) => 60 + tried * (0.5 + 0.45 * rivals),
  };
}

/** One row's leads as the integer programme needs them, with the `required` variables in the offset. */
export function leadsOf(
  { data, groups, columnsOf }: Problem,
  form: Required<LinearForm>,
  constants: Float64Array,
  { candidates, required }: { candidates: readonly number[]; required: readonly number[] },
): (row: number) => Lead[] {
  const { columns, values } = data;
  const weights = form.weights.values;
  const blank = blankScores(form, constants);
  return (row) => {
    const own = groups[row];
    const rivals = range(blank.length).filter((group) => group !== own);
    return rivals.map((rival) => {
      const gain = (variable: number): number => {
        let total = 0;
        for (const column of columnsOf[variable]) {
          const weight = weights[own * columns + column] - weights[rival * columns + column];
          total += weight * (values[row * columns + column] - constants[column]);
        }
        return total;
      };
      const offset = required.reduce((total, variable) => total + gain(variable), blank[own] - blank[rival]);
      return { offset, gains: Float64Array.from(candidates, gain) };
    });
  };
}

/** Each group's score for a row with everything blinded. */
function blankScores(form: Required<LinearForm>, constants: Float64Array): Float64Array {
  const scores = new Float64Array(form.weights.rows);
  scoreRow(form, { rows: 1, columns: constants.length, values: constants }, 0, scores);
  return scores;
}

/** The rows in blocks of one group each, those with the narrowest lead first. −1 pads a group's last block. */
function layOut({ data, groups }: Problem, form: Required<LinearForm>): Int32Array {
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

type Region = "columns" | "weights" | "owners" | "counts" | "missed" | "blank" | "leads" | "scratch";

class LinearScorer implements Scorer {
  private readonly heap: Heap<Region>;
  private readonly rowAt: Int32Array;
  private readonly blocks: number;
  private readonly groups: number;
  private readonly columnsOf: Problem["columnsOf"];
  /** 1 for the members of the base. */
  private readonly isMember: Uint8Array;
  private base: number[] = [];
  private updates = Infinity;

  constructor(problem: Problem, form: Required<LinearForm>, constants: Float64Array) {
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
    this.heap = createHeap({
      columns: columns * places,
      weights: columns * 2 * groups,
      owners: this.blocks,
      counts: places,
      missed: places,
      blank: leads,
      leads,
      scratch: leads,
    });

    const { floats, integers, at } = this.heap;
    for (let place = 0; place < places; place++) {
      for (let column = 0; column < columns && rowAt[place] >= 0; column++) {
        floats[at.columns + column * places + place] = values[rowAt[place] * columns + column] - constants[column];
      }
    }
    for (let index = 0; index < columns * 2 * groups; index++) {
      floats[at.weights + index] = form.weights.values[(index % groups) * columns + Math.floor(index / (2 * groups))];
    }
    const blank = blankScores(form, constants);
    for (let block = 0, lead = at.blank; block < this.blocks; block++) {
      const own = problem.groups[rowAt[block * BLOCK]];
      integers[2 * at.owners + block] = own;
      for (let rival = 1; rival < groups; rival++, lead += BLOCK) {
        floats.fill(blank[own] - blank[(own + rival) % groups], lead, lead + BLOCK);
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

  focus(base: readonly number[]): void {
    const { isMember } = this;
    const { floats, at } = this.heap;
    let staying = 0;
    for (const variable of base) staying += isMember[variable];
    if (this.updates > UPDATES_BEFORE_REBUILD || this.base.length > 2 * staying + 1) {
      floats.copyWithin(at.leads, at.blank, at.blank + this.rowAt.length * (this.groups - 1));
      for (const variable of this.base) isMember[variable] = 0;
      this.base.length = 0;
      this.updates = -base.length;
    }
    for (const variable of base) {
      if (isMember[variable] === 0) this.update(variable, 1);
      isMember[variable] = 2;
    }
    for (const variable of this.base) {
      if (isMember[variable] === 2) continue;
      this.update(variable, -1);
      isMember[variable] = 0;
    }
    for (const variable of base) isMember[variable] = 1;
    this.base = base.slice();
  }

  misses(variable: number, limit: number): number {
    const { kernels, at } = this.heap;
    let from = at.leads;
    let column = 0;
    let sign = 0;
    if (variable !== UNCHANGED) {
      const columns = this.columnsOf[variable];
      sign = this.isMember[variable] === 1 ? -1 : 1;
      column = columns[0];
      for (let index = 1; index < columns.length; index++, from = at.scratch) {
        this.shift(at.scratch, from, columns[index], sign);
      }
    }
    const { blocks, groups } = this;
    const x = at.columns + column * blocks * BLOCK;
    const weights = at.weights + column * 2 * groups;
    return kernels.countMisses(from, x, weights, sign, 2 * at.owners, blocks, groups, at.counts, at.missed, limit);
  }

  missed(): number[] {
    const { rowAt } = this;
    const { floats, at } = this.heap;
    const rows: number[] = [];
    for (let place = 0; place < rowAt.length; place++) if (floats[at.missed + place] > 0) rows.push(rowAt[place]);
    return rows;
  }

  private update(variable: number, sign: number): void {
    const { leads } = this.heap.at;
    for (const column of this.columnsOf[variable]) this.shift(leads, leads, column, sign);
    this.updates++;
  }

  private shift(to: number, from: number, column: number, sign: number): void {
    const { blocks, groups } = this;
    const { kernels, at } = this.heap;
    const x = at.columns + column * blocks * BLOCK;
    kernels.shiftLeads(to, from, x, at.weights + column * 2 * groups, sign, 2 * at.owners, blocks, groups);
  }
}
