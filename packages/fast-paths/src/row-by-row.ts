import {
  assignBlinded,
  isMiss,
  keptColumns,
  type Pacer,
  type Problem,
  type Race,
  RacingScorer,
  type RowTester,
  type Scorer,
  type Trial,
} from "@varblind/core";
import { sliceRows } from "@varblind/numeric";
import { WithoutRepeats } from "./repeated-rows.ts";
import { type RowAssigner, UNSURE } from "./row-assigner.ts";

/**
 * A scorer for paths on which each row is slow to assign. All subsets of a base go through one block of rows before the
 * next.
 */
export function rowByRowScorer(assigner: RowAssigner, problem: Problem, pacer: Pacer): Scorer {
  return new RacingScorer(problem.data.rows, new RowByRowTester(new WithoutRepeats(assigner, problem), problem, pacer));
}

class RowByRowTester implements RowTester {
  private base?: readonly number[];

  constructor(
    private readonly assigner: RowAssigner,
    private readonly problem: Problem,
    private readonly pacer: Pacer,
  ) {}

  /**
   * A trial ends at the row that takes it over the limit, so a long stride wastes nothing and only memory limits it.
   */
  stride({ base }: Trial): number {
    return this.assigner.blockRows(base.length);
  }

  async advance(trials: readonly Trial[], race: Race): Promise<void> {
    const { assigner, problem, pacer } = this;
    for (const trial of trials) {
      if (trial.base !== this.base) assigner.focus(trial.base);
      this.base = trial.base;
      assigner.toggle(trial.variable);
      for (let halt = this.proceed(trial, race); halt !== "done"; halt = this.proceed(trial, race)) {
        if (halt === "pause") {
          await pacer.pause();
          continue;
        }
        const row = race.order[trial.position];
        const kept = keptColumns(problem, trial.base, trial.variable);
        const [group] = await assignBlinded(problem, sliceRows(problem.data, row, row + 1), kept, pacer);
        this.record(trial, row, group, race.weights);
      }
      race.settle(trial);
    }
    await pacer.pause();
  }

  private proceed(trial: Trial, { order, weights, cutOff: { limit } }: Race): "done" | "pause" | "unsure" {
    while (trial.position < trial.end && trial.misses <= limit) {
      const row = order[trial.position];
      const group = this.assigner.groupOf(row, trial.position);
      if (group === UNSURE) return "unsure";
      this.record(trial, row, group, weights);
      if (trial.position % 128 === 0 && this.pacer.isDue()) return "pause";
    }
    return "done";
  }

  private record(trial: Trial, row: number, group: number, weights: Float64Array): void {
    trial.position++;
    if (!isMiss(this.problem.counting, row, group)) return;
    trial.misses += weights[row];
    trial.missed.push(row);
  }
}
