import { sum } from "@varblind/numeric";
import { SECOND, USUAL_SECONDS } from "../kit/budget.ts";
import type { Pacer } from "../pacer.ts";
import { countingOf } from "../scoring/counting.ts";
import type { Problem, Scorer, ScoringPath } from "../scoring/scorer.ts";
import type { OtherThreads } from "../threads/other-threads.ts";
import type { Archive } from "./archive.ts";
import { WORK } from "./estimates.ts";
import type { MovesRequest } from "./requests.ts";
import { Scanner } from "./scanner.ts";
import { Scheduler } from "./scheduler.ts";

/**
 * A rule that does not say how long it takes may be a slow model, and results may not depend on the clock. So the
 * usual budget of a search is cut to a number of rows that the rule may be asked about:
 * `ROWS_FOR_A_GOAL`, or `PASSES_FOR_A_GOAL` times all the rows if that is more. Where calls are dear, each request counts
 * as a full one, and there is room for at least `CALLS_FOR_A_GOAL`.
 */
const ROWS_FOR_A_GOAL = 400_000;
const PASSES_FOR_A_GOAL = 60;
const CALLS_FOR_A_GOAL = 80;

/** The means to score one problem, with estimates of what that costs. */
export class Evaluator {
  readonly scanner: Scanner;
  readonly scheduler: Scheduler;
  /** The subsets scored so far, in full or up to a cut-off, here and on working sets. */
  tally = { evaluations: 0 };
  /** The share of the usual budgets that is taken: less than 1 for a rule that may be slow. */
  readonly budgetShare: number;
  /** The other threads that ran whole jobs of a search. */
  jobThreads = 0;
  /** Where several searches score these rows: the archive that gets what any of them finds. */
  everScored?: Archive;
  private readonly columnsPerVariable: number;
  /** In a working set, how many rows each stands for. */
  private readonly meanWeight: number;

  constructor(
    readonly problem: Problem,
    readonly path: ScoringPath,
    readonly pacer: Pacer,
    threads?: OtherThreads,
    scorer?: Scorer,
  ) {
    this.scanner = new Scanner(problem, path, pacer, scorer);
    this.meanWeight = sum(problem.counting.totals) / problem.data.rows;
    this.scheduler = new Scheduler(this.scanner, threads);
    const rows = Math.max(ROWS_FOR_A_GOAL, PASSES_FOR_A_GOAL * problem.data.rows, CALLS_FOR_A_GOAL * (path.batch ?? 0));
    this.budgetShare = Math.min(1, (rows * (path.rowWork ?? Infinity)) / (USUAL_SECONDS * SECOND));
    this.columnsPerVariable = problem.data.columns / problem.columnsOf.length;
  }

  /** The same rows, each counted so many times. It takes over the scorer, which may be dear to make, so this one must rest. */
  resampled(times: Float64Array): Evaluator {
    const weights = this.problem.counting.weights.map((weight, row) => weight * times[row]);
    const counting = countingOf(this.problem.counting, undefined, weights);
    return new Evaluator({ ...this.problem, counting }, this.path, this.pacer, undefined, this.scanner.scorer);
  }

  /** The work to score `subsets` subsets of about `size` variables around `bases` bases, cut off at `misses`. */
  work(size: number, subsets: number, bases: number, misses: number): number {
    const kept = size * this.columnsPerVariable;
    const rows = this.rowsFor(misses);
    const { path } = this;
    const scoring = bases * path.focusWork(kept, rows) + subsets * path.work(kept, rows);
    // Whole numbers add up to the same total in whatever order threads finish.
    return Math.round(WORK.forRequest + Math.max(scoring, path.batch ? path.work(kept, path.batch) : 0));
  }

  /** With the rows that miss most often first, a subset shows its misses within about twice as many rows. */
  private rowsFor(misses: number): number {
    const missedRows = misses / this.meanWeight;
    return Math.min(this.problem.data.rows, this.path.rowsFor?.(missedRows) ?? 12 + 2 * missedRows);
  }

  /** `lowest` is the fewest matches among the moves, once they are known. */
  movesWork({ criterion, base, among, floor, best, weights }: MovesRequest, lowest = weights ? 0 : floor): number {
    const { data, columnsOf } = this.problem;
    const misses = criterion.total - Math.max(0, Math.min(lowest, criterion.total));
    // A cut-off that has yet to rise lets the first moves run longer, and with weights the rows that miss are harder to
    // put first.
    const slack = weights ? 3 * misses + 30 : best && floor === 0 ? 2 * misses : misses;
    const bookkeeping =
      WORK.forMove * among.length + WORK.forVariable * columnsOf.length + (weights ? WORK.forWeight * data.rows : 0);
    // The move that is kept goes through all the rows, and with it what the moves share for each row.
    const { path } = this;
    const kept = (base.length + 1) * this.columnsPerVariable;
    const rest = path.focusWork(kept, data.rows) - path.focusWork(kept, this.rowsFor(slack));
    return bookkeeping + this.work(base.length + 1, among.length, 1, slack) + Math.round(rest);
  }
}
