import { argMax, range } from "@varblind/numeric";
import type { Plan } from "../analysis/plan.ts";
import { prepare } from "../analysis/prepare.ts";
import type { RunContexts } from "../analysis/run-control.ts";
import type { Expected } from "../contracts/result.ts";
import { shownCost } from "../costs.ts";
import { buildLadder, type Ladder, rungWithin } from "../ladder/ladder.ts";
import type { Parts } from "../plugins/parts.ts";
import { withRole } from "../search/archive.ts";
import { type FoldSetup, inFold } from "./fold-setup.ts";
import { type HeldOut, holdOut, summarise } from "./held-out.ts";

export const LADDER_FOLDS = 5;

interface LadderFoldSetup extends FoldSetup {
  /** The cost of each rung of the ladder that was built on all rows. */
  readonly costs: readonly number[];
}

/** A ladder on all folds but one, with everything fitted there, and how its rung for each cost does on that one. */
export function runLadderFold(
  fold: number,
  setup: LadderFoldSetup,
  parts: Parts,
  contexts: RunContexts,
): Promise<HeldOut[]> {
  const { plan, isPlain, costs } = setup;
  const { untilStop } = contexts;
  return inFold(
    fold,
    LADDER_FOLDS,
    "--for-new-rows",
    setup,
    untilStop.pacer,
    async ({ training, heldOut }, withMainNames) => {
      const prepared = await prepare({ dataset: training, fillsGaps: true }, plan, parts, contexts, {
        path: isPlain ? "plain" : undefined,
      });
      const ladder = await buildLadder(prepared, plan, parts, untilStop);
      const required = withRole(plan.variables, "required");
      const subsets = [
        ...costs.slice(0, -1).map((cost) => rungWithin(ladder, cost)?.subset ?? required),
        ladder[ladder.length - 1].subset,
      ];
      return holdOut(heldOut, withMainNames(prepared.fitted), prepared.evaluator.problem, subsets, untilStop.pacer);
    },
  );
}

/** The first rung whose pooled held-out rows reach the target, in every group with `groupNames`; else the nearest. */
export function chooseExpected(
  ladder: Ladder,
  folds: readonly (readonly HeldOut[])[],
  target: number,
  { variables }: Plan,
  groupNames?: readonly string[],
): { rung: number; reached: boolean; expected: Expected } {
  const pooled = range(ladder.length).map((rung) =>
    summarise(
      "folds",
      folds.map((outcomes) => outcomes[rung]),
      groupNames,
    ),
  );
  const areAllTested = untestedGroups(folds, groupNames).length === 0;
  const worst = pooled.map(({ efficiency, groups = [] }, at) => {
    const isTested = areAllTested || ladder[at].subset.length === variables.length;
    // A negative figure reaches no target, and it rises with the rung, so that the top one counts as the nearest.
    return isTested ? Math.min(efficiency, ...groups.map((group) => group.efficiency)) : at / ladder.length - 1;
  });
  const first = worst.findIndex((efficiency) => efficiency >= target - 1e-12);
  const rung = first < 0 ? argMax(worst) : first;
  const hasCosts = variables.some(({ cost }) => cost !== 1);
  const curve = ladder.map(({ subset }, at) => ({
    size: subset.length,
    ...(hasCosts && { cost: shownCost(subset.reduce((cost, variable) => cost + variables[variable].cost, 0)) }),
    efficiency: pooled[at].efficiency,
  }));
  const { efficiency, groups } = pooled[rung];
  return { rung, reached: first >= 0, expected: { efficiency, ...(groups && { groups }), curve } };
}

/** The groups to which no held-out row was assigned. Only all the variables are sure to keep those. */
export function untestedGroups(folds: readonly (readonly HeldOut[])[], groupNames: readonly string[] = []): string[] {
  return groupNames.filter(
    (name) => !folds.some(([{ groups }]) => groups.some((group) => group.name === name && group.rows > 0)),
  );
}
