import { ascending, createRandom, type Random, randomBelow, range, sampleFew, takeRows } from "@varblind/numeric";
import type { Pacer } from "../pacer.ts";
import { assignBlinded } from "../scoring/assign.ts";
import { isMiss } from "../scoring/counting.ts";
import { plainPath } from "../scoring/plain.ts";
import { keptColumns } from "../scoring/scorer.ts";
import type { Archive, GoalRecord } from "./archive.ts";
import type { Evaluator } from "./evaluator.ts";
import { toggled } from "./subset-lists.ts";

const SUBSETS_BEFORE = 6;
const SUBSETS_FOR_A_GOAL = 6;
/**
 * In nanoseconds: what each path may spend on one random subset, on a solution less one member, and on a goal's ties.
 */
const WORK_FOR_A_SUBSET = 4e4;
const WORK_FOR_A_MEMBER = 1e7;
const WORK_FOR_TIES = 1e7;
const WORK_FOR_THE_LARGEST = 4e7;
const LEAST_ROWS = 32;
/** Rows are drawn for the fast path up to this many, which is ample to find some that miss. */
const MOST_ROWS = 512;

/**
 * Compares a fast path with the plain one, row by row, on a seeded sample of subsets. Confirming the solutions is not
 * enough: a proof rests on the subsets that were rejected, so it is mostly the rows said to miss that are tried again.
 */
export class SpotCheck {
  private random: Random;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly seed: number,
    private readonly pacer: Pacer,
  ) {
    this.random = createRandom(seed, "check before search");
  }

  /** Subsets from one variable to nearly all, or to as many as are quick to set up, in geometric steps. */
  async passesBeforeSearch(): Promise<boolean> {
    const variables = this.evaluator.problem.columnsOf.length;
    let largest = Math.max(1, variables - 1);
    while (largest > 2 && this.plainWork(range(largest), LEAST_ROWS) > WORK_FOR_THE_LARGEST) largest >>= 1;
    for (let at = 0; at < SUBSETS_BEFORE; at++) {
      const size = Math.round(largest ** (at / (SUBSETS_BEFORE - 1)));
      const subset = sampleFew(this.random, variables, size);
      const isAffordable = size === 1 || this.plainWork(subset, LEAST_ROWS) <= 2 * WORK_FOR_THE_LARGEST;
      if (isAffordable && !(await this.agreesOnSample(subset))) return false;
    }
    return true;
  }

  /** Each solution less each of its members, and random subsets of the sizes that the search has ruled out. */
  async passesOnRejected(archive: Archive, maxSolutions: number): Promise<boolean> {
    this.random = createRandom(this.seed, "check of rejected subsets");
    for (const record of archive.records) {
      const solutions = record.bestSubsets.best().slice(0, "target" in record.goal ? maxSolutions : 0);
      let work = 0;
      for (const { subset, matches } of solutions) {
        for (const member of subset) if (!(await this.agreesOnMisses(subset, member))) return false;
        const { rows } = this.evaluator.problem.data;
        work +=
          subset.length *
          (this.evaluator.path.work(subset.length, rows) + this.plainWork(subset, 2 * (rows - matches)));
        if (work > WORK_FOR_TIES) break;
      }
      for (const subset of this.ruledOutSubsets(archive, record))
        if (!(await this.agreesOnSample(subset))) return false;
    }
    return true;
  }

  /** In turn: the first solution with one member swapped, and any subset that is no larger. */
  private *ruledOutSubsets({ candidates, required }: Archive, { goal, bestSubsets }: GoalRecord): Iterable<number[]> {
    const { random } = this;
    const members = bestSubsets.best()[0]?.subset.filter((variable) => !required.includes(variable)) ?? [];
    const others = candidates.filter((variable) => !members.includes(variable));
    for (let at = 0; at < SUBSETS_FOR_A_GOAL && members.length > 0; at++) {
      const size = "size" in goal ? members.length : 1 + randomBelow(random, members.length);
      const chosen =
        at % 2 === 0 ? [...this.sample(members, size - 1), ...this.sample(others, 1)] : this.sample(candidates, size);
      if (chosen.length > 0) yield ascending([...required, ...chosen]);
    }
  }

  private async agreesOnMisses(solution: readonly number[], member: number): Promise<boolean> {
    if (solution.length === 1) return true;
    const { scanner, problem } = this.evaluator;
    const { rows } = problem.data;
    const affordable = Math.floor((rows * WORK_FOR_A_MEMBER) / this.evaluator.work(solution.length, 1, 1, rows));
    const tried = affordable < rows ? sampleFew(this.random, rows, Math.max(MOST_ROWS, affordable)) : undefined;
    const missed = await scanner.serve({
      kind: "misses",
      base: solution,
      variable: member,
      weights: tried && weightsForOnly(tried, rows),
    });
    const mostRows = Math.max(MOST_ROWS, (missed.length * WORK_FOR_A_MEMBER) / this.plainWork(solution, missed.length));
    return this.plainPathAgrees(toggled(solution, member), this.sample(missed, Math.floor(mostRows)), []);
  }

  /** On as many rows as are quick to try. The subset is reached by adding a variable, as searches reach theirs. */
  private async agreesOnSample(subset: readonly number[]): Promise<boolean> {
    const { random, evaluator } = this;
    const { rows } = evaluator.problem.data;
    const affordable = (work: number): number => Math.max(LEAST_ROWS, Math.floor((rows * WORK_FOR_A_SUBSET) / work));
    const tried = sampleFew(random, rows, Math.min(MOST_ROWS, affordable(evaluator.path.work(subset.length, rows))));
    const missed = await evaluator.scanner.serve({
      kind: "misses",
      base: subset.slice(1),
      variable: subset[0],
      weights: weightsForOnly(tried, rows),
    });
    const isMissed = new Set(missed);
    const matching = tried.filter((row) => !isMissed.has(row));
    const mostRows = affordable(this.plainWork(subset, rows));
    const someMissed = this.sample(missed, Math.ceil(0.75 * mostRows));
    return this.plainPathAgrees(subset, someMissed, this.sample(matching, mostRows - someMissed.length));
  }

  private async plainPathAgrees(
    subset: readonly number[],
    missed: readonly number[],
    matching: readonly number[],
  ): Promise<boolean> {
    const { problem } = this.evaluator;
    const rows = [...missed, ...matching];
    const groups = await assignBlinded(problem, takeRows(problem.data, rows), keptColumns(problem, subset), this.pacer);
    return rows.every((row, at) => isMiss(problem.counting, row, groups[at]) === at < missed.length);
  }

  private sample(from: readonly number[], count: number): readonly number[] {
    return count >= from.length ? from : sampleFew(this.random, from.length, count).map((at) => from[at]);
  }

  private plainWork(subset: readonly number[], rows: number): number {
    const { problem } = this.evaluator;
    return plainPath(problem).work(keptColumns(problem, subset).length, rows);
  }
}

/** The weights under which only these rows are tried. */
function weightsForOnly(tried: readonly number[], rows: number): Float64Array {
  const weights = new Float64Array(rows);
  for (const row of tried) weights[row] = 1;
  return weights;
}
