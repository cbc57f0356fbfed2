import { argMax, sum } from "@varblind/numeric";
import { RowOrder } from "./row-order.ts";
import type { CutOff, Scorer, Toggled } from "./scorer.ts";

/**
 * While the limit is loose, all subsets are tried on this many rows, and the best is then finished first to tighten it.
 */
const PROBE_ROWS = 24;

/** One subset in a race. */
export interface Trial extends Toggled {
  readonly index: number;
  /** How many rows of the order it has been tried on, and up to where it is to be tried now. */
  position: number;
  end: number;
  /** The rows that missed, and their weight. */
  readonly missed: number[];
  misses: number;
}

/** What differs between the paths that race. */
export interface RowTester {
  /** Where a round is dear whatever it holds: the rows that it should have in all. */
  readonly batch?: number;
  /** How many more rows to try, where at least `needed` more are needed to drop the subset. */
  stride(trial: Trial, needed: number): number;
  /** Tries each subset up to its `end`, or until it is over the limit, and then calls `race.settle` for it. */
  advance(trials: readonly Trial[], race: Race): Promise<void>;
}

/** Tries several subsets side by side on the rows, in the given order, and drops each once it is over the limit. */
export class Race {
  private readonly meanWeight: number;

  constructor(
    readonly order: Int32Array,
    readonly weights: Float64Array,
    readonly cutOff: CutOff,
    private readonly tester: RowTester,
  ) {
    this.meanWeight =
      order.length > 0 ? sum(Array.from(order.subarray(0, 16), (row) => weights[row])) / Math.min(16, order.length) : 1;
  }

  async run(trials: readonly Trial[]): Promise<void> {
    const { cutOff, order } = this;
    const probed = Math.max(PROBE_ROWS, this.shareOfBatch(trials));
    if (!cutOff.canFall || trials.length < 2 || cutOff.limit < 2 * probed * this.meanWeight) return this.finish(trials);
    for (const trial of trials) trial.end = Math.min(probed, order.length);
    await this.tester.advance(trials, this);
    const open = trials.filter((trial) => this.isOpen(trial));
    const leader = open[argMax(open.map(({ misses }) => -misses))];
    if (leader) await this.finish([leader]);
    return this.finish(open.filter((trial) => this.isOpen(trial)));
  }

  settle({ index, position, misses, missed }: Trial): void {
    if (position === this.order.length && misses <= this.cutOff.limit) this.cutOff.accept(index, misses, missed);
  }

  private async finish(trials: readonly Trial[]): Promise<void> {
    for (let open = trials; open.length > 0; open = open.filter((trial) => this.isOpen(trial))) {
      for (const trial of open) {
        const needed = Math.floor((this.cutOff.limit - trial.misses) / this.meanWeight) + 1;
        const stride = Math.max(this.tester.stride(trial, Math.max(1, needed)), this.shareOfBatch(open));
        trial.end = Math.min(this.order.length, trial.position + stride);
      }
      await this.tester.advance(open, this);
    }
  }

  private shareOfBatch(trials: readonly Trial[]): number {
    return Math.floor((this.tester.batch ?? 0) / trials.length);
  }

  private isOpen({ position, misses }: Trial): boolean {
    return position < this.order.length && misses <= this.cutOff.limit;
  }
}

/** The scorer of every path that races. A single subset is a race of one. */
export class RacingScorer implements Scorer {
  private readonly rowOrder: RowOrder;
  private weights: Float64Array;
  private base: readonly number[] = [];
  private lastMissed: number[] = [];

  constructor(
    rows: number,
    private readonly tester: RowTester,
  ) {
    this.rowOrder = new RowOrder(rows);
    this.weights = new Float64Array(rows).fill(1);
  }

  weigh(weights: Float64Array): void {
    this.weights = weights;
  }

  focus(base: readonly number[]): void {
    this.base = [...base];
  }

  async misses(variable: number, limit: number): Promise<number> {
    const [trial] = await this.run([{ base: this.base, variable }], { limit, canFall: false, accept: () => undefined });
    this.lastMissed = trial.missed;
    return trial.misses;
  }

  missed(): number[] {
    return this.lastMissed;
  }

  async race(subsets: readonly Toggled[], cutOff: CutOff): Promise<void> {
    await this.run(subsets, cutOff);
  }

  private async run(subsets: readonly Toggled[], cutOff: CutOff): Promise<Trial[]> {
    const trials = subsets.map(
      ({ base, variable }, index): Trial => ({ base, variable, index, position: 0, end: 0, missed: [], misses: 0 }),
    );
    await new Race(this.rowOrder.order(this.weights), this.weights, cutOff, this.tester).run(trials);
    for (const { position, missed } of trials) this.rowOrder.learn(position, missed);
    return trials;
  }
}
