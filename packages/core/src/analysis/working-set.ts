import { argMax, createRandom, permutation, sum, takeRows } from "@varblind/numeric";
import { countingOf, hasPools } from "../scoring/counting.ts";
import type { Evaluator } from "../search/evaluator.ts";
import type { Plan } from "./plan.ts";
import { evaluatorOn } from "./prepare.ts";
import type { Resources } from "./run-control.ts";

/** One half of a working set stands for the rows that have missed, and the other half for all the rest. */
const ROWS_OF_EACH_HALF = 600;
const LEAST_ROWS_OF_A_GROUP = 60;
/**
 * A working set saves time only with at least these rows, and this work (in nanoseconds) for one subset on all of them.
 */
const LEAST_ROWS = 3000;
const LEAST_WORK = 1e6;

export function needsWorkingSet({ problem: { data }, path }: Evaluator): boolean {
  return data.rows >= LEAST_ROWS && path.work(data.columns / 2, data.rows) >= LEAST_WORK;
}

/**
 * The same problem on a stratified sample of its rows, each counted as often as the rows that it stands for. The
 * strata are the groups, each divided into the rows that have `missed` and the others. So all totals stay as they are.
 */
export function createWorkingSet(
  whole: Evaluator,
  missed: readonly number[],
  plan: Plan,
  resources: Resources,
): Evaluator {
  const { problem } = whole;
  const { counting } = problem;
  const hasMissed = new Uint8Array(problem.data.rows);
  for (const row of missed) hasMissed[row] = 1;
  const strata = Array.from({ length: 2 * problem.rule.partition.groups }, (): number[] => []);
  const rowsOfHalf = [0, 0];
  for (const row of permutation(createRandom(plan.seed, `working set ${missed.length}`), problem.data.rows)) {
    strata[2 * counting.wanted[row] + hasMissed[row]].push(row);
    rowsOfHalf[hasMissed[row]]++;
  }
  const rows: number[] = [];
  const counts: number[] = [];
  for (const [index, members] of strata.entries()) {
    const share = Math.ceil((ROWS_OF_EACH_HALF * members.length) / rowsOfHalf[index % 2]);
    const taken = Math.min(members.length, Math.max(share, hasPools(counting) ? LEAST_ROWS_OF_A_GROUP : 1));
    for (let part = 0, at = 0; part < taken; part++) {
      const own = members.slice(at, Math.floor(((part + 1) * members.length) / taken));
      const weights = own.map((row) => counting.weights[row]);
      // They are in random order, so this draws one about in proportion to its weight.
      rows.push(own[argMax(weights.map((weight, rank) => weight / (rank + 0.5)))]);
      counts.push(sum(weights));
      at += own.length;
    }
  }
  return evaluatorOn(
    whole,
    takeRows(problem.data, rows),
    countingOf(counting, rows, Float64Array.from(counts)),
    resources,
  );
}
