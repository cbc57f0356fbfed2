import { countEach } from "@varblind/numeric";
import type { Stats } from "../contracts/result.ts";
import type { Dataset } from "../data/dataset.ts";
import { checkSaveable } from "../model/save.ts";
import { breach, type Parts } from "../plugins/parts.ts";
import { describeOutcome, type Outcome } from "../result/outcome.ts";
import { choosePath } from "../scoring/choose-path.ts";
import { plainPath } from "../scoring/plain.ts";
import { keptColumns, type Problem, type ScoringPath } from "../scoring/scorer.ts";
import type { Archive } from "../search/archive.ts";
import type { Scored } from "../search/leaders.ts";
import { SpotCheck } from "../search/spot-check.ts";
import { Workbench } from "../search/workbench.ts";
import type { Tally } from "../search/yardstick.ts";
import { assignBlinded, type FittedRule, fitBlinder, fitRule } from "./fit.ts";
import type { Plan } from "./plan.ts";
import { bestSubsets, createArchive, solve } from "./solve.ts";
import { type Stage, type Supervisor, unlessStopped } from "./stage.ts";
import { Crew } from "./threads.ts";

/** The fitted rule, and all that the search found out about it. */
export interface Analysis {
  readonly dataset: Dataset;
  readonly plan: Plan;
  readonly parts: Parts;
  readonly crew: Crew;
  readonly fitted: FittedRule;
  readonly bench: Workbench;
  readonly baseline: Tally;
  readonly archive: Archive;
  /** What the plain path says of each solution that there was time for. */
  readonly outcomes: ReadonlyMap<Scored, Outcome>;
  readonly stats: Stats;
}

/** `needs.model` asks for a rule and blinder that can be saved, and `needs.newRows` for a way to fill their gaps. */
export async function analyse(
  dataset: Dataset,
  plan: Plan,
  parts: Parts,
  supervisor: Supervisor,
  needs: { model: boolean; newRows: boolean },
): Promise<Analysis> {
  const { strict, lenient } = supervisor;
  const { pacer } = lenient;
  lenient.describe(() => ({ stage: "fit" }));
  const started = supervisor.seconds();
  const fitted = await pacer.race(fitRule(dataset, plan, parts.rule, lenient, needs.newRows));
  const fittedAt = supervisor.seconds();
  const problem = await pacer.race(fitBlinder(fitted, plan, parts.blinder, lenient));
  if (needs.model) checkSaveable(parts, problem);
  const baseline = await pacer.race(scorePlainly(problem, plan, [], lenient));
  const crew = new Crew(dataset, plan, parts, strict.services);

  async function attempt(path: ScoringPath): Promise<Analysis | undefined> {
    const isPlain = path.name === "plain";
    const { helpers, team } = crew.searchers(fitted, isPlain);
    const bench = new Workbench(problem, path, strict.pacer, helpers);
    const check = isPlain ? undefined : new SpotCheck(bench, plan.seed, pacer);
    if (check && (await unlessStopped(strict, () => check.passesBeforeSearch())) === false) return undefined;
    const archive = plan.keep ? createArchive(bench, plan) : await solve(bench, plan, parts.search, strict, { team });
    await unlessStopped(lenient, async () => {
      for (const [goal, subset] of (plan.keep ? [plan.keep] : bestSubsets(archive)).entries()) {
        if (archive.ledgers[goal].leaders.best().length > 0) continue;
        archive.offer(subset, await scorePlainly(problem, plan, subset, lenient));
        bench.evaluations++;
      }
    });
    if (archive.ledgers.every(({ leaders }) => leaders.best().length === 0)) pacer.signal.throwIfAborted();
    const outcomes = new Map<Scored, Outcome>();
    const confirms = async (isFirst: boolean): Promise<boolean> => {
      for (const { leaders } of archive.ledgers) {
        for (const solution of leaders.best().slice(isFirst ? 0 : 1, isFirst ? 1 : plan.maxSolutions)) {
          const groups = await assignBlinded(problem, problem.data, keptColumns(problem, solution.subset), pacer);
          const outcome = describeOutcome(groups, fitted, dataset, isFirst);
          if (outcome.matches !== solution.matches) return false;
          outcomes.set(solution, outcome);
        }
      }
      return true;
    };
    // The solutions that are shown come first, so that they have their figures after a stop.
    if ((await unlessStopped(lenient, () => confirms(true))) === false) return undefined;
    const checkRejected = (stage: Stage, scoring: () => Workbench): Promise<boolean | undefined> =>
      unlessStopped(stage, () =>
        new SpotCheck(scoring(), plan.seed, pacer).passesOnRejected(archive, plan.maxSolutions),
      );
    // After a stop, the search's scorer refuses to go on, and a new one gets what is left of the grace.
    const isSound =
      isPlain ||
      ((await checkRejected(strict, () => bench)) ??
        (await checkRejected(lenient, () => new Workbench(problem, path, pacer))));
    if (isSound === undefined) archive.forgetProofs();
    if (isSound === false || (await unlessStopped(lenient, () => confirms(false))) === false) return undefined;
    const stats = {
      evaluations: bench.evaluations,
      fitSeconds: fittedAt - started,
      searchSeconds: supervisor.seconds() - fittedAt,
      path: path.name,
      threads: 1 + Math.max(bench.scheduler.helping, bench.jobThreads),
    };
    return { dataset, plan, parts, crew, fitted, bench, baseline, archive, outcomes, stats };
  }

  const path = plan.keep ? plainPath(problem) : choosePath(problem, strict.services);
  let analysis = await attempt(path);
  const pair = `${parts.rule.title}, with ${parts.blinder.title.replace("The", "the")},`;
  if (!analysis && path.name !== "plain") {
    const message = `${pair} disagrees with its own fast path, so the search ran without that.`;
    strict.warn({ code: "fast-path-disagrees", message });
    analysis = await attempt(plainPath(problem));
  }
  if (analysis) return analysis;
  throw breach(pair, "the same rows got different groups at different times, or with nothing blinded");
}

async function scorePlainly(problem: Problem, plan: Plan, subset: readonly number[], stage: Stage): Promise<Tally> {
  const blinded = await assignBlinded(problem, problem.data, keptColumns(problem, subset), stage.pacer);
  const matching = blinded.filter((group, row) => group === problem.groups[row]);
  const byGroup = plan.perGroup ? countEach(matching, problem.assigner.partition.groups) : undefined;
  return { matches: matching.length, byGroup };
}
