import { type Matrix, stackRows, takeRows } from "@varblind/numeric";
import type { Pacer } from "../pacer.ts";
import { assignOnceIfAlike, batchOf, ChunkSize } from "./assign.ts";
import { isMiss } from "./counting.ts";
import { type Race, RacingScorer, type RowTester, type Trial } from "./race.ts";
import { keptColumns, type Problem, type ScoringPath } from "./scorer.ts";

/** What the core spends on each subset in a round, in nanoseconds. */
const ROUND_WORK = 4000;

/** The definition of the objective: blind the rows, assign them, and compare. Any rule and blinder can take it. */
export function plainPath(problem: Problem): ScoringPath {
  const { columns } = problem.data;
  const stated = problem.rule.partition.work;
  const blindWork = (kept: number): number => problem.blinder.blinding.work?.(kept) ?? 20 * columns;
  const rowWork = (kept: number): number => 6 * columns + (stated ?? 1000 + 20 * columns) + blindWork(kept);
  return {
    name: "plain",
    create: (pacer) => new RacingScorer(problem.data.rows, new BatchTester(problem, pacer)),
    focusWork: () => 0,
    work: (kept, rows) => 3 * ROUND_WORK + rows * rowWork(kept),
    rowsFor: (misses) => 4 + 1.6 * misses,
    rowWork: stated === undefined ? rowWork(1) : undefined,
    batch: batchOf(problem.rule, columns),
  };
}

/** Consecutive rows of the race's order, blinded for one subset. */
interface Piece {
  readonly trial: Trial;
  readonly blinded: Matrix;
}

/** Puts the rows of many subsets into one call to the rule, which may be a remote model. */
class BatchTester implements RowTester {
  readonly batch?: number;
  private readonly chunkSize: ChunkSize;

  constructor(
    private readonly problem: Problem,
    private readonly pacer: Pacer,
  ) {
    this.chunkSize = new ChunkSize(problem.rule, problem.data.columns);
    this.batch = this.chunkSize.batch;
  }

  /**
   * The fewest rows that could drop the subset, or a quarter of those tried if that is more, so that rounds stay few.
   */
  stride({ position }: Trial, needed: number): number {
    return Math.max(needed, Math.ceil(position / 4));
  }

  async advance(trials: readonly Trial[], race: Race): Promise<void> {
    const { data, blinder } = this.problem;
    let pieces: Piece[] = [];
    let rows = 0;
    for (const trial of trials) {
      const kept = keptColumns(this.problem, trial.base, trial.variable);
      for (let start = trial.position; start < trial.end; ) {
        const some = race.order.subarray(start, Math.min(trial.end, start + this.chunkSize.rows - rows));
        // A blinder may write its next answer over its last, so each is copied at once.
        const blinded = takeRows(data, some);
        blinded.values.set((await blinder.blind(blinded, kept)).values);
        pieces.push({ trial, blinded });
        if (this.pacer.isDue()) await this.pacer.pause();
        start += some.length;
        rows += some.length;
        if (rows < this.chunkSize.rows) continue;
        await this.ask(pieces, race);
        [pieces, rows] = [[], 0];
      }
    }
    if (rows > 0) await this.ask(pieces, race);
  }

  private async ask(pieces: readonly Piece[], race: Race): Promise<void> {
    const { order, weights } = race;
    const { counting, rule } = this.problem;
    const rows = stackRows(pieces.map(({ blinded }) => blinded));
    const assigned = await this.chunkSize.timed(rows.rows, () => assignOnceIfAlike(rule, rows));
    let next = 0;
    for (const { trial, blinded } of pieces) {
      for (let at = 0; at < blinded.rows; at++) {
        const row = order[trial.position++];
        if (!isMiss(counting, row, assigned[next++])) continue;
        trial.misses += weights[row];
        trial.missed.push(row);
      }
      race.settle(trial);
    }
    if (this.pacer.isDue()) await this.pacer.pause();
  }
}
