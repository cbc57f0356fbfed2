import { countEach, range } from "@varblind/numeric";
import type { Partition } from "../contracts/rule.ts";
import { levelMatcher } from "../data/match-level.ts";
import { contractError, type Part } from "../plugins/parts.ts";

export interface GroupNames {
  /** Each group's name, in the rule's own order. */
  readonly names: readonly string[];
  /** The groups in the order in which they are shown. */
  readonly shown: readonly number[];
  /** Whether the names are only numbers by size, which mean nothing to another fit. */
  readonly areNumbered: boolean;
  /** Whether the names can be compared with true labels. */
  readonly predictsLabels: boolean;
}

/** `classes` are what the rule was fitted to, if it was given any; `labels` are the levels of the data's label. */
export function nameGroups(
  partition: Partition,
  groups: Int32Array,
  rule: Part<"rule">,
  classes: readonly string[] | undefined,
  labels: readonly string[] = [],
): GroupNames {
  const shown = range(partition.groups).filter((group) => group !== partition.otherGroup);
  const given = partition.names ?? (classes?.length === partition.groups ? classes : undefined);
  if (given) {
    const areLabelPositions =
      partition.numbersClasses &&
      shown.length === labels.length &&
      shown.every((group) => given[group] === String(group));
    const names = areLabelPositions ? given.map((name, group) => labels[group] ?? name) : given;
    const matchLabel = levelMatcher(labels);
    return { names, shown, areNumbered: false, predictsLabels: names.some((name) => matchLabel(name) !== undefined) };
  }
  if (classes && rule.definition) {
    throw contractError(rule.title, `it has ${partition.groups} groups for ${classes.length} classes, and no "names"`);
  }
  const sizes = countEach(groups, partition.groups);
  const firstRows = sizes.map((_, group) => groups.indexOf(group));
  shown.sort((a, b) => sizes[b] - sizes[a] || firstRows[a] - firstRows[b]);
  const names = sizes.map((_, group) => String(shown.indexOf(group) + 1));
  return { names, shown, areNumbered: true, predictsLabels: false };
}
