import {
  type Archive,
  answerEmptyGoals,
  compareCosts,
  createArchive,
  Evaluator,
  missedRows,
  type Plan,
  type Prepared,
  type Progress,
  type RunContext,
  type ScoredSubset,
  scoreOf,
  shareOf,
  sizesAsked,
  tally,
  unlessStopped,
  withRole,
} from "@varblind/core";
import { spreadOver } from "./sizes.ts";

type Subset = readonly number[];

/** All that a run for new rows has scored on the fitted rows. It is what there is to show during the run and after a stop. */
export class BestSoFar {
  readonly archive: Archive;
  /** Of chains that are built but were not needed for a first answer. */
  private readonly unscored: Subset[] = [];

  constructor(
    private readonly prepared: Prepared,
    private readonly plan: Plan,
  ) {
    this.archive = createArchive(prepared.evaluator, plan);
    prepared.evaluator.everScored = this.archive;
  }

  async score(subset: Subset, evaluator = this.prepared.evaluator): Promise<ScoredSubset> {
    const { predicted, counting } = this.prepared.fitted;
    await evaluator.pacer.pause();
    evaluator.tally.evaluations++;
    // With nothing blinded, no scorer need be asked.
    const missed =
      subset.length < this.plan.variables.length
        ? await evaluator.scanner.serve({ kind: "misses", base: subset })
        : missedRows(counting, predicted);
    const { matches, byGroup } = tally(counting, missed);
    this.archive.offer(subset, { matches, byGroup });
    return { subset, cost: this.archive.costOf(subset), matches, byGroup, score: matches };
  }

  /** Takes a chain's subsets, the smallest first. They are scored at once if some goal has no answer yet. */
  async takeChain(subsets: readonly Subset[]): Promise<void> {
    if (subsets.length === 0) return;
    const asked = sizesAsked(this.plan);
    const useful =
      asked.length > 0
        ? subsets.filter(({ length }) => asked.includes(length))
        : spreadOver(subsets.map(({ length }) => length)).map((at) => subsets[at]);
    const isNeeded = this.archive.records.some(({ bestSubsets }) => bestSubsets.best().length === 0);
    this.unscored.push(...useful);
    if (isNeeded) for (const subset of useful) await this.score(subset);
  }

  /** For the last goal that has an answer. */
  progress(): Progress["best"] {
    const best = this.archive.records.flatMap(({ bestSubsets }) => bestSubsets.best().slice(0, 1)).at(-1);
    return best && { size: best.subset.length, efficiency: shareOf(this.prepared.fitted.counting, best.matches) };
  }

  /** Each goal's best subset, if there is one. A rung of the ladder wins a tie, since it was judged on other rows too. */
  async afterStop(rungs: readonly ScoredSubset[], isLadderWhole: boolean, run: RunContext): Promise<ScoredSubset[][]> {
    const { archive, plan } = this;
    const { evaluator } = this.prepared;
    if (!isLadderWhole) {
      const top = sizesAsked(plan).length === 0 ? [withRole(plan.variables, "candidate", "required")] : [];
      await unlessStopped(run, async () => {
        // The run's own scorer refuses to go on.
        const late = new Evaluator(evaluator.problem, evaluator.path, run.pacer);
        for (const subset of [...top, ...this.unscored]) await this.score(subset, late);
      });
    }
    await answerEmptyGoals(archive, evaluator, plan, run);
    return archive.records.map(({ bestSubsets, criterion }) =>
      bestSubsets
        .best()
        .slice(0, 1)
        .map((best) => {
          const ties = (rung: ScoredSubset): boolean =>
            rung.subset.length === best.subset.length &&
            compareCosts(rung.cost, best.cost) === 0 &&
            rung.matches >= best.matches &&
            scoreOf(criterion, rung) >= best.score;
          return rungs.find(ties) ?? best;
        }),
    );
  }
}
