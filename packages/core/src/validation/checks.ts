import type { Selection } from "../contracts/result.ts";
import type { Warning } from "../contracts/table.ts";
import type { Dataset } from "../data/dataset.ts";
import type { Analysis } from "../run/analysis.ts";
import { bestSubsets } from "../run/solve.ts";
import { quietStage, type Stage, unlessStopped } from "../run/stage.ts";
import { Workbench } from "../search/workbench.ts";
import { formatCount, percent, plural, quote, targetPercent } from "../wording.ts";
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

  const searchSeconds = Math.max(stats.searchSeconds, bench.scheduler.served / 1e9);
  let folds: HeldOut[][] | undefined;
  if (plan.folds) {
    const secondsEach = stats.fitSeconds + searchSeconds;
    const clusters = plan.perGroup && fitted.areNumbered ? new Array<string | undefined>(dataset.rows) : undefined;
    if (clusters) for (const [at, row] of fitted.counted.entries()) clusters[row] = fitted.names[fitted.groups[at]];
    const setup = { dataset, plan, isPlain: bench.path.name === "plain", clusters };
    const job = { name: "validate", total: plan.folds, secondsEach, team: crew.folds(plan.folds, setup) } as const;
    folds = await unlessStopped(stage, () => repeat(job, (fold) => runFold(fold, setup, parts, quiet), stage));
  }

  let resamples: Float64Array[][] | undefined;
  if (bootstrap) {
    const team = crew.resamples(bootstrap, fitted, bench.path.name === "plain");
    const job = { name: "bootstrap", total: bootstrap, secondsEach: searchSeconds, team } as const;
    const own = new Workbench(bench.problem, bench.path, stage.pacer);
    resamples = await unlessStopped(stage, () =>
      repeat(job, (at) => runResample(at, own, plan, parts.search, quiet), stage),
    );
  }

  const groupNames = plan.perGroup ? fitted.shown.map((group) => fitted.names[group]) : undefined;
  return plan.goals.map((_, goal) => {
    const onTest = tested && summarise("test", [tested[goal]], groupNames);
    const onFolds = folds && {
      ...summarise(
        "folds",
        folds.map((fold) => fold[goal]),
        groupNames,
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

/**
 * A warning for each held-out interval that lies wholly below the target or, for a size, the in-sample figure. Where
 * groups have figures of their own, it names the worst of those that fall short.
 */
export function shortfallWarnings({ target, size, reached, solutions: [first], validation }: Selection): Warning[] {
  const aim = reached ? target : undefined;
  const subject = target === undefined ? plural(size ?? 0, "variable") : `the target ${targetPercent(target)}`;
  return [validation, validation?.test].flatMap((check) => {
    if (!check || !first) return [];
    const kind = check.method === "test" ? "test" : "held-out";
    const groups = (check.groups ?? []).map(({ name, matches, rows, ...figures }) => ({
      ...figures,
      promised: aim ?? first.groups?.find((group) => group.name === name)?.efficiency ?? 0,
      rows: `the ${kind} rows of the group ${quote(name)} (${formatCount(matches)} of ${formatCount(rows)})`,
    }));
    const pooled = { ...check, promised: aim ?? first.efficiency, rows: `the ${kind} rows` };
    const worst = [...groups.sort((a, b) => a.efficiency - b.efficiency), pooled].find(
      ({ interval, promised }) => interval[1] < promised - 1e-12,
    );
    if (!worst) return [];
    const { efficiency, interval, promised, rows } = worst;
    const finding = `For ${subject}, only ${percent(efficiency)} of ${rows} keep their group`;
    const message = `${finding} (${percent(interval[0])} to ${percent(interval[1])}). Expect that on new rows, not ${percent(promised)}.`;
    return { code: "held-out-below-target", message };
  });
}
