import type { Selection, Validation } from "../contracts/result.ts";
import type { Warning } from "../contracts/table.ts";
import type { Dataset } from "../data/dataset.ts";
import type { Analysis } from "../run/analysis.ts";
import { bestSubsets } from "../run/solve.ts";
import { quietStage, type Stage, unlessStopped } from "../run/stage.ts";
import { Workbench } from "../search/workbench.ts";
import { percent, plural, targetPercent } from "../wording.ts";
import { frequenciesOf, runResample } from "./bootstrap.ts";
import { runFold } from "./folds.ts";
import { type HeldOut, holdOut, summarise } from "./held-out.ts";
import { repeat } from "./repeat.ts";

export type Checks = Pick<Selection, "validation" | "bootstrap">;

/** For each goal, how the answer holds on other rows. A check that is stopped before its end is left out. */
export async function checkOnOtherRows(
  analysis: Analysis,
  { test, bootstrap }: { test?: Dataset; bootstrap?: number },
  stage: Stage,
): Promise<Checks[]> {
  const { dataset, plan, parts, fitted, bench, archive, crew, stats } = analysis;
  const quiet = quietStage(stage.services, stage.pacer);
  const tested =
    test && (await unlessStopped(stage, () => holdOut(test, fitted, bench.problem, bestSubsets(archive), stage.pacer)));

  let folds: HeldOut[][] | undefined;
  if (plan.folds) {
    const secondsEach = stats.fitSeconds + stats.searchSeconds;
    const job = { name: "validate", total: plan.folds, secondsEach, team: crew.folds(plan.folds) } as const;
    folds = await unlessStopped(stage, () => repeat(job, (fold) => runFold(fold, dataset, plan, parts, quiet), stage));
  }

  let resamples: Float64Array[][] | undefined;
  if (bootstrap) {
    const team = crew.resamples(bootstrap, fitted, bench.path.name === "plain");
    const job = { name: "bootstrap", total: bootstrap, secondsEach: stats.searchSeconds, team } as const;
    const own = new Workbench(bench.problem, bench.path, stage.pacer);
    resamples = await unlessStopped(stage, () =>
      repeat(job, (at) => runResample(at, own, plan, parts.search, quiet), stage),
    );
  }

  return plan.goals.map((_, goal) => {
    const onTest = tested && summarise("test", [tested[goal]]);
    const onFolds = folds && {
      ...summarise(
        "folds",
        folds.map((fold) => fold[goal]),
      ),
      ...(onTest && { test: onTest }),
    };
    const validation = onFolds ?? onTest;
    return {
      ...(validation && { validation }),
      ...(resamples && {
        bootstrap: frequenciesOf(
          resamples.map((resample) => resample[goal]),
          plan,
        ),
      }),
    };
  });
}

/** A warning for each held-out interval that lies wholly below the target or, for a size, the in-sample figure. */
export function shortfallWarnings({ target, size, reached, solutions, validation }: Selection): Warning[] {
  const promised = target !== undefined && reached ? target : solutions[0]?.efficiency;
  const subject = target === undefined ? plural(size ?? 0, "variable") : `the target ${targetPercent(target)}`;
  const isShort = (check?: Validation): check is Validation =>
    check !== undefined && check.interval[1] < promised - 1e-12;
  return [validation, validation?.test].filter(isShort).map(({ method, efficiency, interval: [low, high] }) => ({
    code: "held-out-below-target",
    message:
      `For ${subject}, only ${percent(efficiency)} of the ${method === "test" ? "test" : "held-out"} rows keep ` +
      `their group (${percent(low)} to ${percent(high)}). Expect that on new rows, not ${percent(promised)}.`,
  }));
}
