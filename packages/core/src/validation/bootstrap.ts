import { createRandom, randomBelow } from "@varblind/numeric";
import type { Bootstrap } from "../contracts/result.ts";
import type { Part } from "../plugins/parts.ts";
import type { Plan } from "../run/plan.ts";
import { solve } from "../run/solve.ts";
import type { Stage } from "../run/stage.ts";
import type { Workbench } from "../search/workbench.ts";

/** A hundred resamples then take a few times as long as the main search, not a hundred times. */
const BUDGET_SHARE = 0.03;

/**
 * Repeats the selection with the rows counted as often as a resample draws them. Gives, for each goal and variable,
 * its share of the subsets that tie for first place, so that exact twins share the credit.
 */
export async function runResample(
  index: number,
  bench: Workbench,
  plan: Plan,
  search: Part<"search">,
  stage: Stage,
): Promise<Float64Array[]> {
  const { rows } = bench.problem.data;
  const random = createRandom(plan.seed, `resample ${index}`);
  const counts = new Float64Array(rows);
  for (let draw = 0; draw < rows; draw++) counts[randomBelow(random, rows)]++;
  bench.scanner.counts = counts;
  const archive = await solve(bench, { ...plan, maxSolutions: 100 }, search, stage, { budgetShare: BUDGET_SHARE });
  return archive.ledgers.map(({ leaders }) => {
    const winners = leaders.best().filter(({ matches }, _, all) => matches === all[0].matches);
    const shares = new Float64Array(plan.variables.length);
    for (const { subset } of winners) for (const variable of subset) shares[variable] += 1 / winners.length;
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
