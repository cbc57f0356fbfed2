import { ascending, range, sum } from "@varblind/numeric";
import { listSome, type MessageText, option, quote, say, VarblindError } from "@varblind/wording";
import type { Feature } from "./dataset.ts";
import { featureColumns } from "./encoding.ts";
import { MAX_COST_RATIO, MAX_MAGNITUDE } from "./limits.ts";
import { NameIndex } from "./names.ts";

/** What is kept or blinded as one: a feature, a bundle or a window. */
export interface Variable {
  readonly name: string;
  readonly features: readonly number[];
  /** In the matrix. */
  readonly columns: readonly number[];
  readonly cost: number;
  readonly role: "candidate" | "required" | "forbidden";
}

interface Constraints {
  readonly require?: readonly string[];
  readonly forbid?: readonly string[];
  readonly bundle?: Readonly<Record<string, readonly string[]>>;
  readonly window?: number;
  readonly costs?: Readonly<Record<string, number>>;
}

type Group = Pick<Variable, "name" | "features">;

/** The variables in the order of their first columns. `unused` names the table's columns that take no part. */
export function defineVariables(
  features: readonly Feature[],
  unused: readonly string[],
  constraints: Constraints,
): Variable[] {
  const groups = groupFeatures(features, constraints);
  const find = variableFinder(features, groups, unused);
  const required = find(constraints.require ?? [], option("require"));
  const forbidden = find(constraints.forbid ?? [], option("forbid"));
  const both = required.filter((variable) => forbidden.includes(variable));
  if (both.length > 0) {
    const names = listSome(both.map((variable) => quote(groups[variable].name)));
    throw new VarblindError("contradiction", `${names} cannot be both required and forbidden. Choose one.`);
  }
  if (forbidden.length === groups.length) {
    throw new VarblindError("contradiction", "Every variable is forbidden, so none can be kept. Forbid fewer.");
  }
  const roles = groups.map((): Variable["role"] => "candidate");
  for (const variable of required) roles[variable] = "required";
  for (const variable of forbidden) roles[variable] = "forbidden";
  const costs = constraints.costs && readCosts(constraints.costs, features, groups, roles, unused);
  const columns = featureColumns(features);
  return groups.map((group, variable) => ({
    ...group,
    columns: group.features.flatMap((feature) => columns[feature]),
    cost: costs?.[variable] ?? 1,
    role: roles[variable],
  }));
}

/** Looks up names and ranges. A column that lies in a bundle or a window stands for the whole of it. */
export function variableFinder(
  features: readonly Feature[],
  variables: readonly Group[],
  unused: readonly string[],
): (items: readonly string[], flag: MessageText) => number[] {
  const ownerOf: number[] = [];
  for (const [variable, group] of variables.entries())
    for (const feature of group.features) ownerOf[feature] = variable;
  const names = features.map(({ name }) => name);
  for (const [variable, { name, features: members }] of variables.entries()) {
    if (name !== features[members[0]].name) ownerOf[names.push(name) - 1] = variable;
  }
  const index = new NameIndex(names, "variable", features);
  return (items, flag) => {
    const absent = items.find((item) => unused.includes(item) && !names.includes(item));
    if (absent !== undefined) {
      const problem = say`${flag}: the column ${quote(absent)} is the label, excluded or set aside, so it is no variable.`;
      throw new VarblindError("contradiction", say`${problem}\nLet it take part, or take it out of ${flag}.`);
    }
    return ascending([...new Set(index.list(items, flag).map((at) => ownerOf[at]))]);
  };
}

function groupFeatures(features: readonly Feature[], { bundle = {}, window = 1 }: Constraints): Group[] {
  const names = features.map(({ name }) => name);
  const index = new NameIndex(names, "variable", features);
  const bundleOf = new Map<number, string>();
  const groups: Group[] = Object.entries(bundle).map(([name, items]) => {
    const members = ascending(index.list(items, say`${option("bundle", name)}`));
    for (const feature of members) {
      const other = bundleOf.get(feature);
      if (other !== undefined) {
        const problem = `${quote(names[feature])} is in the bundles ${quote(other)} and ${quote(name)}.`;
        throw new VarblindError("contradiction", `${problem} A column can be in one only.`);
      }
      bundleOf.set(feature, name);
    }
    if (names.includes(name) && !members.includes(names.indexOf(name))) {
      throw new VarblindError("contradiction", `The bundle ${quote(name)} has another column's name. Rename it.`);
    }
    return { name, features: members };
  });

  // A window takes neighbouring columns, so it ends early at a bundle.
  for (let start = 0, end = 1; start < names.length; start = end++) {
    if (bundleOf.has(start)) continue;
    while (end < names.length && end - start < window && !bundleOf.has(end)) end++;
    const name = end - start === 1 ? names[start] : `${names[start]}:${names[end - 1]}`;
    groups.push({ name, features: range(end - start).map((offset) => start + offset) });
  }
  return groups.sort((a, b) => a.features[0] - b.features[0]);
}

/** A bundle or window without a cost of its own costs the sum of its columns. */
function readCosts(
  given: Readonly<Record<string, number>>,
  features: readonly Feature[],
  groups: readonly Group[],
  roles: readonly Variable["role"][],
  unused: readonly string[],
): number[] {
  const names = [...new Set([...groups, ...features].map(({ name }) => name).concat(unused))];
  const index = new NameIndex(names, "variable", features);
  const costOf = new Map(Object.entries(given).map(([name, cost]) => [names[index.get(name, option("costs"))], cost]));
  const costs = groups.map(
    ({ name, features: members }) =>
      costOf.get(name) ?? sum(members.map((feature) => costOf.get(features[feature].name) ?? Number.NaN)),
  );
  const unpriced = groups.filter((_, variable) => Number.isNaN(costs[variable]) && roles[variable] !== "forbidden");
  if (unpriced.length > 0) {
    const problem = say`${option("costs")} gives no cost for ${listSome(unpriced.map(({ name }) => quote(name)))}.`;
    throw new VarblindError("bad-option", say`${problem}\nGive every variable a cost, or forbid those without one.`);
  }
  const priced = costs.filter((cost) => cost > 0);
  const dearest = priced.reduce((a, b) => Math.max(a, b), 0);
  if (dearest > MAX_MAGNITUDE || priced.some((cost) => cost * MAX_COST_RATIO < dearest)) {
    const problem = say`${option("costs")}: beside a cost of ${dearest}, others are too small to add up exactly.`;
    throw new VarblindError(
      "bad-option",
      say`${problem}\nKeep costs within a factor of 1e9, with 0 or ${option("forbid")} for the extremes.`,
    );
  }
  return costs.map((cost) => cost || 0);
}
