import { columnMeans, groupMeans, range, sum } from "@varblind/numeric";
import type { Problem } from "../scoring/scorer.ts";
import type { Archive } from "../search/archive.ts";

/** The archive's candidates, by their positions: first those that matter most for their cost. */
export function rankCandidates(problem: Problem, { candidates, costs, hasEqualCosts }: Archive): number[] {
  const all = importances(problem);
  const worths = candidates.map((variable, at) => all[variable] / (hasEqualCosts ? 1 : costs[at] + 1e-12));
  return range(candidates.length).sort((a, b) => worths[b] - worths[a]);
}

/**
 * For each variable, how much it matters by itself: for a linear rule, the squared error in the scores when it is
 * replaced by its mean, and else the share of its variance that lies between the groups. Among thousands of variables,
 * no single one may change any row's group, and then this decides.
 */
function importances({ fittedRows: data, counting, rule, columnsOf }: Problem): number[] {
  const { rows, columns, values } = data;
  const overall = columnMeans(data);
  const { means, sizes } = groupMeans(data, counting.wanted, rule.partition.groups);
  const weights = rule.partition.linear?.weights.values;
  const squares = new Float64Array(columns);
  for (let at = 0; at < values.length; at++) squares[at % columns] += (values[at] - overall[at % columns]) ** 2;
  const ofColumn = (column: number): number => {
    const ofGroups = Array.from(sizes, (_, group) => (weights ?? means.values)[group * columns + column]);
    const center = sum(ofGroups.map((value, group) => value * sizes[group])) / rows;
    const between = sum(ofGroups.map((value, group) => sizes[group] * (value - center) ** 2));
    return (weights ? between * squares[column] : between / squares[column]) || 0;
  };
  return columnsOf.map((own) => sum(own.map(ofColumn)));
}
