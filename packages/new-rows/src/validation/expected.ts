import { type Job, missesNothing, type Plan, shownCost, type Validation, withRole } from "@varblind/core";
import { argMax, complement } from "@varblind/numeric";
import { option } from "@varblind/wording";
import type { Choice } from "../ladder/analyse-by-ladder.ts";
import { buildLadder, type Ladder, rungWithin } from "../ladder/ladder.ts";
import type { LadderSizes } from "../ladder/sizes.ts";
import { figureOfBestRung } from "./best-rung.ts";
import { type FoldSetup, inFold, prepareFold } from "./fold-setup.ts";
import { type HeldOut, holdOut, type LadderFold } from "./held-out.ts";
import { LADDER_FOLDS, staysAtTarget } from "./ladder-folds.ts";
import { poolMoves, summarise } from "./pooling.ts";
import { foldsFor, numberSubjects } from "./splits.ts";

interface LadderFoldSetup extends FoldSetup {
  /** Of the ladder that was built on all rows. */
  readonly sizes: LadderSizes;
  readonly costs: readonly number[];
}

/** A ladder on all folds but one, with everything fitted there, and how its rung for each cost does on that one. */
export function runLadderFold(fold: number, setup: LadderFoldSetup, job: Job): Promise<LadderFold> {
  const { dataset, plan, sizes, costs } = setup;
  const { pacer } = job.untilStop;
  return inFold(
    fold,
    foldsFor(dataset, LADDER_FOLDS),
    option("forNewRows"),
    setup,
    pacer,
    async (split, withMainNames) => {
      const prepared = await prepareFold(split, setup, job);
      const ladder = await buildLadder(prepared, sizes, job);
      const required = withRole(plan.variables, "required");
      const subsets = [
        ...costs.slice(0, -1).map((cost) => rungWithin(ladder.slice(0, -1), cost)?.subset ?? required),
        ladder[ladder.length - 1].subset,
      ];
      const tried = { ...prepared, fitted: withMainNames(prepared.fitted) };
      const subjectOf = numberSubjects(dataset.rows, dataset.subjects).indices;
      return {
        outcomes: await holdOut(split.heldOut, tried, subsets, job, true),
        subjects: Int32Array.from(complement(split.trainingRows, dataset.rows), (row) => subjectOf[row]),
        weights: split.heldOut.weights,
      };
    },
  );
}

/** What the held-out rows say about each rung. With `groupNames`, every group counts by itself. */
export class HeldOutCurve {
  private readonly summaries: readonly Validation[];
  /** For each rung, the figure that must reach a target. */
  private readonly worst: readonly number[];
  private ofBestRung?: ReturnType<typeof figureOfBestRung>;

  constructor(
    private readonly ladder: Ladder,
    private readonly folds: readonly LadderFold[],
    private readonly plan: Plan,
    private readonly deals: number,
    private readonly groupNames?: readonly string[],
  ) {
    this.summaries = ladder.map((_, rung) => summarise("folds", this.at(rung), groupNames, deals));
    const areAllTested = untestedGroups(folds, groupNames).length === 0;
    this.worst = ladder.map((_, rung) => {
      const { efficiency, groups = [] } = this.pooled(rung);
      // A negative figure reaches no target, and it rises with the rung, so that the top one counts as the nearest.
      if (!areAllTested && !this.isCertain(rung)) return rung / ladder.length - 1;
      return Math.min(efficiency, ...groups.map((group) => group.efficiency));
    });
  }

  at(rung: number): HeldOut[] {
    return this.folds.map(({ outcomes }) => outcomes[rung]);
  }

  /** The first of those that did best. */
  bestRung(): number {
    return argMax(this.worst);
  }

  /**
   * On few rows the held-out curve is noisy, and its first crossing of the target is mostly luck. So this takes the first
   * rung from which it stays there, and that reaches the target in-sample too; else the nearest.
   */
  forTarget(target: number, inSample: readonly number[]): Choice {
    const first = inSample.findIndex((own, at) => own >= target - 1e-12 && staysAtTarget(this.worst, at, target));
    return first < 0 ? this.nearest() : this.forRung(first);
  }

  /** The rung that did best, with a figure that allows for its having been chosen for that. */
  private nearest(): Choice {
    const { expected, ...choice } = this.forRung(this.bestRung());
    // Where a group is untested, the figures had no say in the choice.
    const wasChosen = this.ladder.length > 1 && this.worst[choice.rung] >= 0;
    if (wasChosen) this.ofBestRung ??= figureOfBestRung(this.folds, choice.rung, this.groupNames, this.plan.seed);
    return { ...choice, reached: false, expected: expected && { ...expected, ...this.ofBestRung } };
  }

  forRung(rung: number): Choice {
    const { variables } = this.plan;
    const hasCosts = variables.some(({ cost }) => cost !== 1);
    const curve = this.ladder.map(({ subset }, at) => ({
      size: subset.length,
      ...(hasCosts && { cost: shownCost(subset.reduce((cost, variable) => cost + variables[variable].cost, 0)) }),
      efficiency: this.pooled(at).efficiency,
    }));
    const { efficiency, groups } = this.pooled(rung);
    const interval = this.isCertain(rung) ? ([1, 1] as const) : this.pooled(rung).interval;
    const perSubject = this.summaries[rung].perSubject && { perSubject: true as const };
    return {
      rung,
      reached: true,
      expected: { efficiency, interval, ...perSubject, ...(groups && { groups }), curve },
      heldOutMoves: poolMoves(this.at(rung), this.deals),
    };
  }

  private pooled(rung: number): NonNullable<Validation["perSubject"]> {
    return this.summaries[rung].perSubject ?? this.summaries[rung];
  }

  private isCertain(rung: number): boolean {
    return missesNothing(this.ladder[rung].subset, this.plan);
  }
}

/** The groups to which no held-out row was assigned. Only all the variables are sure to keep those. */
export function untestedGroups(folds: readonly LadderFold[], groupNames: readonly string[] = []): string[] {
  return groupNames.filter(
    (name) =>
      !folds.some(({ outcomes: [{ groups }] }) => groups.some((group) => group.name === name && group.rows > 0)),
  );
}
