// For a linear rule. Against one rival, a row can gain at most the sum of its r largest positive terms among the variables
// that are left. Those sums are tabled by position and r, and one rival that stays ahead makes the row a sure miss.
import { BLOCK, type Context, createHeap, type Heap, type Lead, type Objective, range, sum } from "@varblind/plugin";
import type { Bound, Relaxation } from "./bound.ts";

/** Of the gains, and of the tables, in single-precision numbers. Rivals beyond that are left out, which only weakens a bound. */
const MOST_GAINS = 2e6;
const MOST_TABLED = 5e7;
const MOST_CHOSEN = 200;
/** Each lead is a share of its terms' total size, and is raised by this: more than MOST_CHOSEN additions can lose. */
const ROUNDING = 3e-5;
const WORK = { forCall: 40, forBlock: 2, forGain: 25 };

/** Each vector holds, for each block of rows, a block of leads for each of `depth` rivals. */
export interface LinearRelaxation extends Relaxation {
  readonly depth: number;
  /** The first block of each pool, and the end of the last. */
  readonly poolStarts: readonly number[];
  readonly counts: Float32Array;
  readonly offsets: Float32Array;
  /** One vector for each position. */
  readonly gains: Float32Array;
}

interface RowLeads {
  readonly row: number;
  /** The hardest first. Each has a total size of 1, and `ease` is its offset with its few best gains. */
  readonly leads: readonly (Lead & { readonly ease: number })[];
}

export function fitsLinear({ variables, quotas }: Objective): boolean {
  return variables * quotas.counts.length <= MOST_GAINS;
}

export async function relaxLinear(
  objective: Objective,
  leadsOf: (row: number) => Lead[],
  { pause }: Context,
): Promise<LinearRelaxation> {
  const { variables, quotas } = objective;
  const mostRivals = Math.floor(MOST_GAINS / (variables * quotas.counts.length));
  const pools = quotas.totals.map((): RowLeads[] => []);
  for (const [row, count] of quotas.counts.entries()) {
    const all = count > 0 ? leadsOf(row) : [];
    const leads = all
      .flatMap(normalised)
      .sort((a, b) => a.ease - b.ease)
      .slice(0, mostRivals);
    if (leads.length > 0) pools[quotas.pools[row]].push({ row, leads });
    objective.spend(WORK.forGain * variables * all.length);
    if (row % 64 === 0) await pause();
  }
  const order = byImportance(pools.flat(), variables);
  const depth = pools.flat().reduce((most, { leads }) => Math.max(most, leads.length), 1);
  const poolStarts = [0];
  for (const { length } of pools) poolStarts.push((poolStarts.at(-1) as number) + Math.ceil(length / BLOCK));
  const counts = new Float32Array(BLOCK * (poolStarts.at(-1) as number));
  const length = depth * counts.length;
  const [offsets, gains] = [new Float32Array(length), new Float32Array(length * variables)];
  // Counts are rounded down to where single precision adds them exactly.
  const grain = 2 ** (Math.ceil(Math.log2(sum(quotas.totals))) - 24);
  for (const [pool, rows] of pools.entries()) {
    // The rows that miss most easily come first, so that a poor node shows early.
    for (const [rank, { row, leads }] of rows.sort((a, b) => a.leads[0].ease - b.leads[0].ease).entries()) {
      const block = poolStarts[pool] + Math.floor(rank / BLOCK);
      counts[block * BLOCK + (rank % BLOCK)] = grain * Math.floor(quotas.counts[row] / grain);
      for (const [rival, lead] of leads.entries()) {
        const at = (block * depth + rival) * BLOCK + (rank % BLOCK);
        offsets[at] = lead.offset + ROUNDING;
        for (let position = 0; position < variables; position++)
          gains[position * length + at] = lead.gains[order[position]];
      }
    }
  }
  const mostChosen = Math.min(variables, MOST_CHOSEN, Math.floor(MOST_TABLED / (gains.length + length)));
  return { order, mostChosen, depth, poolStarts, counts, offsets, gains };
}

/** Nothing for a lead that no subset can lose. */
function normalised({ offset, gains }: Lead): RowLeads["leads"] {
  let [size, lowest, squares] = [Math.abs(offset), offset, 0];
  for (const gain of gains) {
    size += Math.abs(gain);
    if (gain < 0) lowest += gain;
    else squares += gain * gain;
  }
  return lowest < 0
    ? [{ offset: offset / size, gains: gains.map((gain) => gain / size), ease: offset / Math.sqrt(squares + 1e-300) }]
    : [];
}

/** By the size of each variable's terms. Once the large ones are decided, the rest can change little. */
function byImportance(rows: readonly RowLeads[], variables: number): number[] {
  const importance = new Float64Array(variables);
  for (const { gains } of rows.flatMap(({ leads }) => leads))
    for (let variable = 0; variable < variables; variable++) importance[variable] += Math.abs(gains[variable]);
  return range(variables).sort((a, b) => importance[b] - importance[a]);
}

export class LinearBound implements Bound {
  work = 0;
  private readonly heap: Heap<"counts" | "zeros" | "gains" | "nodes" | "tables">;
  private readonly length: number;
  private readonly variables: number;
  /** The tables for r = 1…`tabled` are filled. */
  private tabled = 0;

  constructor(private readonly relaxation: LinearRelaxation) {
    const { counts, offsets, gains, order, mostChosen } = relaxation;
    [this.length, this.variables] = [offsets.length, order.length];
    // A heap's sizes count doubles.
    const half = this.length / 2;
    this.heap = createHeap({
      counts: counts.length / 2,
      zeros: half,
      gains: half * order.length,
      nodes: half * (mostChosen + 1),
      tables: half * (order.length + 1) * mostChosen,
    });
    const { singles, at } = this.heap;
    singles.set(counts, 2 * at.counts);
    singles.set(gains, 2 * at.gains);
    singles.set(offsets, 2 * at.nodes);
  }

  choose(depth: number, position: number): void {
    this.heap.kernels.addSingles(this.node(depth + 1), this.node(depth), this.gain(position), this.length);
    this.work += WORK.forCall + (WORK.forBlock * this.length) / BLOCK;
  }

  mayReach(depth: number, position: number, more: number, allowed: readonly number[]): boolean {
    return this.isWithin(this.node(depth), 2 * this.heap.at.zeros, this.bestGains(position, more), allowed);
  }

  mayReachWith(depth: number, position: number, more: number, allowed: readonly number[]): boolean {
    return this.isWithin(this.node(depth), this.gain(position), this.bestGains(position + 1, more - 1), allowed);
  }

  private isWithin(a: number, b: number, c: number, allowed: readonly number[]): boolean {
    const { poolStarts, depth } = this.relaxation;
    const { kernels, at } = this.heap;
    for (let pool = 0; pool < allowed.length; pool++) {
      const [first, start] = [poolStarts[pool] * BLOCK, poolStarts[pool] * BLOCK * depth];
      const blocks = kernels.countNegative(
        a + start,
        b + start,
        c + start,
        2 * at.counts + first,
        poolStarts[pool + 1] - poolStarts[pool],
        depth,
        allowed[pool],
      );
      this.work += WORK.forCall + WORK.forBlock * Math.abs(blocks) * (depth + 1);
      if (blocks < 0 || allowed[pool] < 0) return false;
    }
    return true;
  }

  private node(depth: number): number {
    return 2 * this.heap.at.nodes + depth * this.length;
  }

  private gain(position: number): number {
    return 2 * this.heap.at.gains + position * this.length;
  }

  /** The vector of the most that `count` variables from `position` on can gain. */
  private bestGains(position: number, count: number): number {
    if (count === 0) return 2 * this.heap.at.zeros;
    while (this.tabled < count) this.fillTable(++this.tabled);
    return 2 * this.heap.at.tables + ((count - 1) * (this.variables + 1) + position) * this.length;
  }

  /** The best from a position on either passes it over, or takes it and one fewer of the rest. */
  private fillTable(count: number): void {
    const {
      length,
      heap: { singles },
    } = this;
    for (let position = this.variables - 1; position >= 0; position--) {
      const [to, gain, fewer] = [
        this.bestGains(position, count),
        this.gain(position),
        this.bestGains(position + 1, count - 1),
      ];
      for (let at = 0; at < length; at++)
        singles[to + at] = Math.max(singles[to + length + at], singles[gain + at] + singles[fewer + at]);
    }
  }
}
