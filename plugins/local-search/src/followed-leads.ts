import {
  addScaled,
  argMax,
  dot,
  type Lead,
  type Objective,
  permutation,
  type Quotas,
  type Random,
  range,
  sum,
} from "@varblind/plugin";

interface Swap {
  readonly out: number;
  readonly into: number;
}

/** The leads take at most so many numbers. Beyond that, a new lead replaces the met one of the least weight. */
const MOST_CELLS = 1 << 21;
const MOST_LEADS = 1000;
const MOST_NEW_LEADS = 20;
/** A negative lead costs this much on top of its shortfall. */
const FLAT_PENALTY = 0.5;
/** The share of its gained weight that a lead keeps from one step to the next. */
const WEIGHT_DECAY = 0.998;

/**
 * The leads that a walk tries to keep from being negative. Each is in units of its typical gain, and has a weight that
 * grows while it is negative. As many rows as may miss are excused: those whose shortfall weighs most.
 */
export class FollowedLeads {
  /** In place of a variable to put in or take out. */
  static readonly NOTHING = -1;
  private count = 0;
  private work = 0;
  private readonly offsets: Float64Array;
  /** For each variable, its gain in every lead. */
  private readonly gains: Float64Array[];
  private readonly noGains: Float64Array;
  private readonly weights: Float64Array;
  private readonly leads: Float64Array;
  private readonly rows: number[] = [];
  private readonly rivals: number[] = [];
  /** The leads of the rows that are not excused, the lowest lead first, so that a poor swap shows early. */
  private order: number[] = [];
  /** In `bestSwap`, the leads without the variable that leaves. */
  private readonly without: Float64Array;

  constructor(
    variables: number,
    private readonly quotas: Quotas,
  ) {
    const capacity = Math.min(MOST_LEADS, Math.ceil(MOST_CELLS / variables));
    this.offsets = new Float64Array(capacity);
    this.weights = new Float64Array(capacity);
    this.leads = new Float64Array(capacity);
    this.without = new Float64Array(capacity);
    this.noGains = new Float64Array(capacity);
    this.gains = Array.from({ length: variables }, () => new Float64Array(capacity));
  }

  /**
   * Starts to follow some leads that fail under `subset`, moves to that subset, and tells whether any lead was new.
   * Most leads never fail, and so are never followed.
   */
  async followFailing(objective: Objective, subset: readonly number[], random: Random): Promise<boolean> {
    const missed = await objective.misses(subset);
    this.moveTo(subset);
    const failing = new Set(this.rows.filter((_, index) => this.leads[index] < 0));
    let added = 0;
    for (const at of permutation(random, missed.length)) {
      // Leads are slow to work out, and a row that fails a followed lead needs no other yet.
      if (failing.has(missed[at])) continue;
      if (this.addWorst(missed[at], objective.leads?.(missed[at]) ?? [], subset) && ++added === MOST_NEW_LEADS) break;
    }
    this.work += 40 * missed.length;
    if (added > 0) this.moveTo(subset);
    return added > 0;
  }

  /** Follows the lowest of one row's leads under `subset`, and tells whether that is new. */
  private addWorst(row: number, leads: readonly Lead[], subset: readonly number[]): boolean {
    if (leads.length === 0) return false;
    const values = leads.map(({ offset, gains }) => offset + sum(subset.map((variable) => gains[variable])));
    const worst = argMax(values.map((value) => -value));
    const { offset, gains } = leads[worst];
    this.work += 30 * leads.length * gains.length + 5 * this.count;
    if (this.rows.some((known, at) => known === row && this.rivals[at] === worst)) return false;
    const unit = Math.sqrt(dot(gains, gains) / gains.length) || 1;
    const isFull = this.count === this.offsets.length;
    const at = isFull
      ? argMax(this.weights.map((weight, index) => (this.leads[index] < 0 ? -Infinity : -weight)))
      : this.count++;
    this.rows[at] = row;
    this.rivals[at] = worst;
    for (let variable = 0; variable < gains.length; variable++) this.gains[variable][at] = gains[variable] / unit;
    this.offsets[at] = offset / unit;
    this.leads[at] = values[worst] / unit;
    this.weights[at] = sum(this.weights) / this.count || 1;
    return true;
  }

  moveTo(subset: readonly number[]): void {
    const { count } = this;
    const leads = this.leads.subarray(0, count);
    leads.set(this.offsets.subarray(0, count));
    for (const variable of subset) addScaled(leads, 1, this.gains[variable]);
    const excused = this.excusedRows();
    this.order = range(count)
      .filter((index) => !excused.has(this.rows[index]))
      .sort((a, b) => leads[a] - leads[b]);
    this.work += 15_000 + count * (400 + 3 * subset.length);
  }

  private excusedRows(): Set<number> {
    const { counts, pools, allowed } = this.quotas;
    const { leads, weights, rows } = this;
    const penalty = (index: number): number => weights[index] * (FLAT_PENALTY - leads[index]);
    const unmet = range(this.count).filter((index) => leads[index] < 0);
    const left = [...allowed];
    const excused = new Set<number>();
    for (const index of unmet.sort((a, b) => penalty(b) - penalty(a))) {
      const row = rows[index];
      if (excused.has(row) || counts[row] > left[pools[row]]) continue;
      left[pools[row]] -= counts[row];
      excused.add(row);
    }
    return excused;
  }

  areMet(): boolean {
    return this.order.every((index) => this.leads[index] >= 0);
  }

  raiseUnmet(): void {
    const { weights, leads, count } = this;
    for (let index = 0; index < count; index++) weights[index] = 1 + (weights[index] - 1) * WEIGHT_DECAY;
    for (const index of this.order) if (leads[index] < 0) weights[index] += 0.2;
  }

  /** The swap with the least weighted shortfall. */
  bestSwap(outs: readonly number[], intos: readonly number[]): Swap {
    const { order, leads, weights, without, count } = this;
    let best = { out: outs[0], into: intos[0] };
    let least = Infinity;
    let looked = 0;
    for (const out of outs) {
      const lost = this.gains[out] ?? this.noGains;
      for (let index = 0; index < count; index++) without[index] = leads[index] - lost[index];
      for (let into = 0; into < intos.length; into++) {
        const won = this.gains[intos[into]] ?? this.noGains;
        let shortfall = 0;
        let at = 0;
        for (; at < order.length && shortfall < least; at++) {
          const index = order[at];
          const lead = without[index] + won[index];
          if (lead < 0) shortfall += weights[index] * (FLAT_PENALTY - lead);
        }
        looked += at + 4;
        if (shortfall >= least) continue;
        least = shortfall;
        best = { out, into: intos[into] };
      }
    }
    this.work += 6 * looked + 2 * count * outs.length;
    return best;
  }

  /** The estimated nanoseconds since the last call. */
  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }
}
