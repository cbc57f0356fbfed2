import { countEach, range } from "@varblind/numeric";
import { option, plural, say, VarblindError } from "@varblind/wording";
import type { Partition } from "../contracts/index.ts";
import { levelMatcher } from "../data/levels.ts";
import { contractError, type Part } from "../plugins/parts.ts";

export interface GroupNames {
  /** Each group's name, in the rule's own order. */
  readonly names: readonly string[];
  /** What the rule's classes 0, 1 and so on were taken to stand for. */
  readonly classNames?: readonly string[];
  /** The groups in the order in which they are shown. */
  readonly shown: readonly number[];
  /** Whether the names only go by the groups' sizes, and so mean nothing to another fit. */
  readonly areNumbered: boolean;
  /** Whether the names can be compared with true labels. */
  readonly predictsLabels: boolean;
}

interface KnownClasses {
  /** What the rule was fitted to, if it was given any. */
  readonly fitted?: readonly string[];
  /** The user's names for clusters, the largest first, or for an imported model's classes. */
  readonly given?: readonly string[];
  /** The levels of the data's label. */
  readonly labels?: readonly string[];
}

/** Whether the rule knows its classes only as 0, 1 and so on, and so can be given their names. */
export function hasNumberedClasses({ names, otherGroup }: Partition, { definition }: Part<"rule">): boolean {
  return (
    !definition?.supervised &&
    names !== undefined &&
    names.every((name, group) => group === otherGroup || /^\d+$/.test(name))
  );
}

/** A function's groups are only the classes that it has given to some row, so the numbers in its names decide. */
export function withGivenNames(names: readonly string[], given: readonly string[] = []): string[] {
  return names.map((name) => given[Number(name)] ?? name);
}

export function nameGroups(
  partition: Partition,
  groups: Int32Array,
  rule: Part<"rule">,
  { fitted: classes, given, labels = [] }: KnownClasses,
): GroupNames {
  const shown = range(partition.groups).filter((group) => group !== partition.otherGroup);
  const own = partition.names ?? (classes?.length === partition.groups ? classes : undefined);
  if (own) {
    if (given) checkGivenNames(given, partition, rule, shown);
    const areLabelPositions =
      partition.numbersClasses &&
      shown.length === labels.length &&
      shown.every((group) => own[group] === String(group));
    const classNames = given ?? (areLabelPositions ? labels : undefined);
    const names = withGivenNames(own, classNames);
    const matchLabel = levelMatcher(labels);
    const predictsLabels = names.some((name) => matchLabel(name) !== undefined);
    return { names, shown, classNames, areNumbered: false, predictsLabels };
  }
  if (classes && rule.definition) {
    throw contractError(rule.title, `it has ${partition.groups} groups for ${classes.length} classes, and no "names"`);
  }
  if (given && given.length !== shown.length) {
    const problem = say`${option("classes")} has ${plural(given.length, "name")}, and there are ${plural(shown.length, "cluster")}.`;
    throw new VarblindError("bad-option", say`${problem}\nName each, the largest first.`);
  }
  const sizes = countEach(groups, partition.groups);
  const firstRows = sizes.map((_, group) => groups.indexOf(group));
  shown.sort((a, b) => sizes[b] - sizes[a] || firstRows[a] - firstRows[b]);
  const names = sizes.map((_, group) => given?.[shown.indexOf(group)] ?? String(shown.indexOf(group) + 1));
  return { names, shown, areNumbered: true, predictsLabels: false };
}

function checkGivenNames(
  given: readonly string[],
  partition: Partition,
  rule: Part<"rule">,
  shown: readonly number[],
): void {
  const count = 1 + Math.max(...shown.map((group) => Number(partition.names?.[group])));
  if (!hasNumberedClasses(partition, rule) || (count > shown.length && !partition.renew)) {
    const problem = say`${option("classes")} names clusters, or the classes 0, 1, … of an imported model. ${rule.title} has no such classes.`;
    throw new VarblindError("not-applicable", say`${problem}\nLeave it out.`);
  }
  if (given.length === count || (given.length > count && partition.renew)) return;
  const problem = say`${option("classes")} has ${plural(given.length, "name")}, and the model has ${plural(count, "class", "classes")}.`;
  throw new VarblindError("bad-option", say`${problem}\nName each, in the order of their numbers in training.`);
}
