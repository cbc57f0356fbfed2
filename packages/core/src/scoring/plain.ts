import { takeRows } from "@varblind/numeric";
import type { Pacer } from "../pacer.ts";
import { ChunkSize } from "./assign.ts";
import { FragileRows } from "./fragile-rows.ts";
import { keptColumns, type Problem, type Scorer, type ScoringPath } from "./scorer.ts";

/** The definition of the objective: blind the rows, assign them, and compare. Any rule and blinder can take it. */
export function plainPath(problem: Problem): ScoringPath {
  const { columns } = problem.data;
  const assignWork = problem.rule.partition.work ?? 1000 + 20 * columns;
  const blindWork = (kept: number): number => problem.blinder.blinding.work?.(kept) ?? 20 * columns;
  return {
    name: "plain",
    create: (pacer) => new PlainScorer(problem, pacer),
    focusWork: () => 0,
    work: (kept, rows) => 5000 + Math.max(rows, smallestChunk(problem)) * (6 * columns + assignWork + blindWork(kept)),
  };
}

/** A rule that does not state its work may be a remote model, for which each call is dear. */
function smallestChunk({ rule, data }: Problem): number {
  return Math.min(data.rows, rule.partition.work === undefined ? 256 : 16);
}

class PlainScorer implements Scorer {
  private readonly fragile: FragileRows;
  private weights: Float64Array;
  private base: readonly number[] = [];
  private missedRows: number[] = [];
  private readonly chunkSize: ChunkSize;

  constructor(
    private readonly problem: Problem,
    private readonly pacer: Pacer,
  ) {
    this.chunkSize = new ChunkSize(problem.data.columns, smallestChunk(problem));
    this.fragile = new FragileRows(problem.data.rows);
    this.weights = new Float64Array(problem.data.rows).fill(1);
  }

  weigh(weights: Float64Array): void {
    this.weights = weights;
  }

  focus(base: readonly number[]): void {
    this.base = [...base];
  }

  async misses(variable: number, limit: number): Promise<number> {
    const { data, groups, rule, blinder } = this.problem;
    const kept = keptColumns(this.problem, this.base, variable);
    const missed: number[] = [];
    let misses = 0;
    let wanted = Math.max(smallestChunk(this.problem), Math.ceil(Math.min(limit, data.rows) * 1.25));
    for (let start = 0; start < data.rows && misses <= limit; wanted = Math.max(wanted, start >> 1)) {
      const rows = this.fragile.order.slice(start, start + Math.min(wanted, this.chunkSize.rows));
      const assign = async (): Promise<Int32Array> => rule.assign(await blinder.blind(takeRows(data, rows), kept));
      const assigned = await this.chunkSize.timed(rows.length, assign);
      for (let at = 0; at < rows.length; at++) {
        if (assigned[at] === groups[rows[at]] || this.weights[rows[at]] === 0) continue;
        misses += this.weights[rows[at]];
        missed.push(rows[at]);
        this.fragile.promote(start + at);
      }
      start += rows.length;
      if (this.pacer.isDue()) await this.pacer.pause();
    }
    this.missedRows = missed;
    return misses;
  }

  missed(): number[] {
    return this.missedRows;
  }
}
