import type { Plan, Selection } from "@varblind/core";
import {
  formatCount,
  matchWords,
  percent,
  plural,
  quote,
  targetPercent,
  type Warning,
  warning,
} from "@varblind/wording";

/**
 * A warning for each held-out interval that lies wholly below the target or, for a size, its own figure. Where
 * groups have figures of their own, it names the worst of those that fall short.
 */
export function shortfallWarnings(selection: Selection, plan: Plan): Warning[] {
  const { target, size, reached, solutions, validation, expected, guarantee } = selection;
  const [first] = solutions;
  // For new rows, a size has a claim of its own.
  const claimed = expected?.efficiency ?? guarantee?.atLeast;
  const aim = (reached ? target : undefined) ?? (guarantee?.groups && guarantee.atLeast);
  const subject = target === undefined ? plural(size ?? 0, "variable") : `the target ${targetPercent(target)}`;
  return [validation, validation?.test].flatMap((measured) => {
    if (!measured || !first) return [];
    const kind = measured.method === "test" ? "test" : "held-out";
    // A claim about subjects is held against the figure for subjects.
    const check = ((expected ?? guarantee)?.perSubject && measured.perSubject) || measured;
    const groups = (check.groups ?? []).map(({ name, matches, rows, ...figures }) => ({
      ...figures,
      promised: aim ?? (expected ?? first).groups?.find((group) => group.name === name)?.efficiency ?? 0,
      rows: `the ${kind} rows of the group ${quote(name)} (${formatCount(matches)} of ${formatCount(rows)})`,
    }));
    const pooled = { ...check, promised: aim ?? claimed ?? first.efficiency, rows: `the ${kind} rows` };
    const worst = [...groups.sort((a, b) => a.efficiency - b.efficiency), pooled].find(
      ({ interval, promised }) => interval[1] < promised - 1e-12,
    );
    if (!worst) return [];
    const { efficiency, interval, promised, rows } = worst;
    const finding = `For ${subject}, only ${percent(efficiency)} of ${rows} ${matchWords(plan).rowsDo}`;
    const message = `${finding} (${percent(interval[0])} to ${percent(interval[1])}). Expect that on new rows, not ${percent(promised)}.`;
    return warning("held-out-below-target", message);
  });
}
