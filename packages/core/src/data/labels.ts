import type { Levels } from "./dataset.ts";
import { levelMatcher } from "./levels.ts";

/**
 * For each row, the group that is named as its label. A label that no group has becomes a further group, after the
 * given `names`.
 */
export function groupsOfLabels(
  names: readonly string[],
  { levels, values }: Levels,
): { names: string[]; groups: Int32Array } {
  const distinct = [...new Set(levels)];
  const match = levelMatcher(distinct);
  const spelt = names.map((name) => distinct[match(name) ?? -1]);
  const further = distinct.filter((level) => !spelt.includes(level));
  const groupOf = levels.map((level) => [...spelt, ...further].indexOf(level));
  return { names: [...names, ...further], groups: Int32Array.from(values, (level) => groupOf[level]) };
}
