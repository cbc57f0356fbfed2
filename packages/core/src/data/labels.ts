import type { CheckedOptions } from "../contracts/index.ts";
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

const MATCH_WORDS = {
  rule: {
    rowsDo: "keep their group",
    rowDoes: "keeps its group",
    aRowIsTo: "keep its group",
    rowsDid: "kept their group",
    rowsFail: "lose their group",
    heading: "Same group",
  },
  labels: {
    rowsDo: "get their label",
    rowDoes: "gets its label",
    aRowIsTo: "get its label",
    rowsDid: "got their label",
    rowsFail: "lose their label",
    heading: "Right label",
  },
} as const;

export type MatchWords = (typeof MATCH_WORDS)[keyof typeof MATCH_WORDS];

/** How to say that rows match. The results of early releases have no `against`. */
export function matchWords({ against = "rule" }: Partial<Pick<CheckedOptions, "against">>): MatchWords {
  return MATCH_WORDS[against];
}
