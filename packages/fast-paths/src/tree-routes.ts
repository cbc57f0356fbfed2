import { isMiss, type Problem, type Route, type TreeForm } from "@varblind/core";
import { variableOfEachColumn } from "./tree-shape.ts";

/**
 * A row's ways down to a leaf at which it matches. Only a split at which the row and the blinded value part ways asks
 * anything of its variable: to be kept for the one side, and blinded for the other.
 */
export function routesOf(
  { data, counting, columnsOf }: Problem,
  tree: TreeForm,
  constants: Float64Array,
  candidates: readonly number[],
  required: readonly number[],
): (row: number) => Route[] {
  const variableOf = variableOfEachColumn(columnsOf);
  const positionOf = new Map(candidates.map((variable, position) => [variable, position]));
  const groupsBelow: Set<number>[] = [];
  for (let at = tree.length - 1; at >= 0; at--) {
    const node = tree[at];
    groupsBelow[at] = new Set("group" in node ? [node.group] : [...groupsBelow[node.left], ...groupsBelow[node.right]]);
  }
  return (row) => {
    const matching = [...groupsBelow[0]].filter((group) => !isMiss(counting, row, group));
    const from = (at: number, route: Route): Route[] => {
      const node = tree[at];
      if (!matching.some((group) => groupsBelow[at].has(group))) return [];
      if ("group" in node) return [route];
      const { column, threshold, left, right } = node;
      const ifKept = data.values[row * data.columns + column] <= threshold ? left : right;
      const ifBlinded = constants[column] <= threshold ? left : right;
      const position = positionOf.get(variableOf[column]);
      if (position === undefined) return from(required.includes(variableOf[column]) ? ifKept : ifBlinded, route);
      if (ifKept === ifBlinded || route.kept.includes(position)) return from(ifKept, route);
      if (route.blinded.includes(position)) return from(ifBlinded, route);
      return [
        ...from(ifKept, { ...route, kept: [...route.kept, position] }),
        ...from(ifBlinded, { ...route, blinded: [...route.blinded, position] }),
      ];
    };
    return from(0, { kept: [], blinded: [] });
  };
}
