import {
  type Bootstrap,
  type Evaluator,
  type Job,
  type Plan,
  type Prepared,
  prepare,
  type RuleOnRows,
  solve,
} from "@varblind/core";
import { createRandom, permutation, range } from "@varblind/numeric";
import { drawResample, numberSubjects } from "./splits.ts";

/** A hundred resamples then take a few times as long as the main search, not a hundred times. */
const BUDGET_SHARE = 0.03;
const MOST_TIES = 100;

/**
 * Repeats the selection with the rows counted as often as a resample draws their subjects. Gives, for each goal and
 * variable, its share of the subsets that tie for first place, so that exact twins share the credit.
 */
export async function runResample(
  index: number,
  { fitted, evaluator }: Prepared<RuleOnRows>,
  job: Job,
): Promise<Float64Array[]> {
  const { plan } = job;
  const { rows } = evaluator.problem.data;
  const random = createRandom(plan.seed, `resample ${index}`);
  const { indices: subjectOf, firstRows } = numberSubjects(rows, fitted.subjects);
  const drawn = drawResample(random, firstRows.length);
  const counts = Float64Array.from(subjectOf, (subject) => drawn[subject]);

  /** `order` lists the variables as `on` numbers them. */
  async function tiedBest(on: Evaluator, order: readonly number[]): Promise<number[][][]> {
    const question = { ...plan, variables: order.map((variable) => plan.variables[variable]), maxSolutions: MOST_TIES };
    const { records } = await solve(on.resampled(counts), { ...job, plan: question }, { budgetShare: BUDGET_SHARE });
    return records.map(({ bestSubsets }) => {
      const first = bestSubsets.best().filter(({ matches }, _, all) => matches === all[0].matches);
      return first.map(({ subset }) => subset.map((at) => order[at]));
    });
  }

  let tied = await tiedBest(evaluator, range(plan.variables.length));
  if (tied.some(({ length }) => length > MOST_TIES)) {
    // Of more ties, only the first by position are kept. A random order makes that fair to all variables.
    const order = permutation(random, plan.variables.length);
    const problem = { ...evaluator.problem, columnsOf: order.map((variable) => evaluator.problem.columnsOf[variable]) };
    const reordered = await prepare({ fitted, problem }, job, { path: evaluator.path.name });
    tied = await tiedBest(reordered.evaluator, order);
  }
  return tied.map((subsets) => {
    const shares = new Float64Array(plan.variables.length);
    for (const variable of subsets.flat()) shares[variable] += 1 / subsets.length;
    return shares;
  });
}

export function frequenciesOf(shares: readonly Float64Array[], plan: Plan): Bootstrap {
  const frequencies = plan.variables.map(({ name }, variable) => {
    const chosen = shares.reduce((total, resample) => total + resample[variable], 0);
    return { variable: name, frequency: Number((chosen / shares.length).toPrecision(12)) };
  });
  return {
    resamples: shares.length,
    frequencies: frequencies.filter(({ frequency }) => frequency > 0).sort((a, b) => b.frequency - a.frequency),
  };
}
