import { argMax, countEach, range } from "@varblind/numeric";
import { option } from "@varblind/wording";
import type { Plan } from "../analysis/plan.ts";
import { type Prepared, prepare } from "../analysis/prepare.ts";
import type { Job } from "../analysis/run-control.ts";
import type { Expected } from "../contracts/index.ts";
import { shownCost } from "../costs.ts";
import type { Dataset } from "../data/dataset.ts";
import { buildLadder, type Ladder, rungWithin } from "../ladder/ladder.ts";
import { withRole } from "../search/archive.ts";
import { type FoldSetup, inFold } from "./fold-setup.ts";
import { type HeldOut, holdOut, summarise } from "./held-out.ts";

export const LADDER_FOLDS = 5;
const STEADY_RUNGS = 3;

/**
 * How often the rows are dealt into folds. On few rows, much of the held-out curve is the luck of one deal: on 40 rows
 * of 80 variables, subsets that were said to keep 90% kept 82% after one deal, and 89% after four.
 */
export function dealsFor({ rows }: Dataset): number {
  return Math.max(1, Math.min(4, Math.round(150 / rows)));
}

interface LadderFoldSetup extends FoldSetup {
  /** The cost of each rung of the ladder that was built on all rows. */
  readonly costs: readonly number[];
}

/** A ladder on all folds but one, with everything fitted there, and how its rung for each cost does on that one. */
export function runLadderFold(fold: number, setup: LadderFoldSetup, job: Job): Promise<HeldOut[]> {
  const { plan, isPlain, costs } = setup;
  const { untilStop } = job;
  return inFold(
    fold,
    LADDER_FOLDS,
    option("forNewRows"),
    setup,
    untilStop.pacer,
    async ({ training, heldOut }, withMainNames) => {
      const prepared = await prepare({ dataset: training, fillsGaps: true }, job, {
        path: isPlain ? "plain" : undefined,
      });
      const ladder = await buildLadder(prepared, job);
      const required = withRole(plan.variables, "required");
      const subsets = [
        ...costs.slice(0, -1).map((cost) => rungWithin(ladder, cost)?.subset ?? required),
        ladder[ladder.length - 1].subset,
      ];
      return holdOut(heldOut, withMainNames(prepared.fitted), prepared.evaluator.problem, subsets, untilStop.pacer);
    },
  );
}

/** Each rung's efficiency on the rows that it was made from; with `perGroup`, in its worst group. */
export async function worstShares(ladder: Ladder, { evaluator }: Prepared, { perGroup }: Plan): Promise<number[]> {
  const { groups, rule } = evaluator.problem;
  const poolOf = (row: number): number => (perGroup ? groups[row] : 0);
  const sizes = countEach(range(groups.length).map(poolOf), rule.partition.groups);
  const shares: number[] = [];
  for (const { subset } of ladder) {
    const misses = countEach(
      (await evaluator.scanner.serve({ kind: "misses", base: subset })).map(poolOf),
      sizes.length,
    );
    shares.push(Math.min(...sizes.map((size, pool) => 1 - misses[pool] / (size || 1))));
    await evaluator.pacer.pause();
  }
  return shares;
}

interface Evidence {
  readonly ladder: Ladder;
  /** For each fold, how its own ladder did at each rung. */
  readonly folds: readonly (readonly HeldOut[])[];
  readonly inSample: readonly number[];
}

/**
 * On few rows the held-out curve is noisy, and its first crossing of the target is mostly luck. So this takes the first
 * rung from which it stays there, and that reaches the target in-sample too; else the nearest. With `groupNames`, every
 * group must.
 */
export function chooseExpected(
  { ladder, folds, inSample }: Evidence,
  target: number,
  { variables }: Plan,
  groupNames?: readonly string[],
): { rung: number; reached: boolean; expected: Expected } {
  const summaries = range(ladder.length).map((rung) =>
    summarise(
      "folds",
      folds.map((outcomes) => outcomes[rung]),
      groupNames,
      folds.length / LADDER_FOLDS,
    ),
  );
  const pooled = summaries.map((summary) => summary.perSubject ?? summary);
  const areAllTested = untestedGroups(folds, groupNames).length === 0;
  const worst = pooled.map(({ efficiency, groups = [] }, at) => {
    const isTested = areAllTested || ladder[at].subset.length === variables.length;
    // A negative figure reaches no target, and it rises with the rung, so that the top one counts as the nearest.
    return isTested ? Math.min(efficiency, ...groups.map((group) => group.efficiency)) : at / ladder.length - 1;
  });
  const reaches = (efficiency: number): boolean => efficiency >= target - 1e-12;
  const first = inSample.findIndex((own, at) => reaches(own) && worst.slice(at, at + STEADY_RUNGS).every(reaches));
  const rung = first < 0 ? argMax(worst) : first;
  const hasCosts = variables.some(({ cost }) => cost !== 1);
  const curve = ladder.map(({ subset }, at) => ({
    size: subset.length,
    ...(hasCosts && { cost: shownCost(subset.reduce((cost, variable) => cost + variables[variable].cost, 0)) }),
    efficiency: pooled[at].efficiency,
  }));
  const { efficiency, groups } = pooled[rung];
  const interval = ladder[rung].subset.length === variables.length ? ([1, 1] as const) : pooled[rung].interval;
  const perSubject = summaries[rung].perSubject && { perSubject: true as const };
  return {
    rung,
    reached: first >= 0,
    expected: { efficiency, interval, ...perSubject, ...(groups && { groups }), curve },
  };
}

/** The groups to which no held-out row was assigned. Only all the variables are sure to keep those. */
export function untestedGroups(folds: readonly (readonly HeldOut[])[], groupNames: readonly string[] = []): string[] {
  return groupNames.filter(
    (name) => !folds.some(([{ groups }]) => groups.some((group) => group.name === name && group.rows > 0)),
  );
}
