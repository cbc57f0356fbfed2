import {
  type Analysis,
  type FittedRule,
  type GoalAnswer,
  type GroupMove,
  groupSizes,
  groupWeights,
  type Member,
  type Outcome,
  type ScoredSubset,
  type Selection,
  type Solution,
  shareOf,
  shownCost,
} from "@varblind/core";
import { sum } from "@varblind/numeric";
import { describeSample } from "./pictures.ts";

export interface Presentation {
  readonly members: ReadonlyMap<ScoredSubset, readonly Member[]>;
  /** For each counted row, its position among the data's rows. */
  readonly positions: readonly number[];
  readonly hasCosts: boolean;
  readonly hasBundles: boolean;
}

export function describeSelection(analysis: Analysis, answer: GoalAnswer, presentation: Presentation): Selection {
  const { plan, outcomes, fitted } = analysis;
  const { goal, solutions, reached, proved, complete, isTruncated, leastCost, expected, guarantee, heldOutMoves } =
    answer;
  const [first] = solutions;
  const least = leastCost !== undefined && (proved ? costOf(first, plan) : shownCost(leastCost));
  const bounds = least !== false && (presentation.hasCosts ? { costLowerBound: least } : { lowerBound: least });
  const blinded = outcomes.get(first)?.blinded;
  const sizes = groupSizes(fitted);
  return {
    ...goal,
    reached,
    proved,
    complete,
    ...(isTruncated && { truncated: true }),
    ...(leastCost === Infinity ? { unreachable: true } : bounds),
    solutions: solutions.map((scored) => describeSolution(analysis, scored, sizes, presentation)),
    ...(expected && { expected }),
    ...(guarantee && { guarantee }),
    ...(heldOutMoves && { heldOutMoves }),
    ...(blinded && { sample: describeSample(analysis, first.subset, blinded, presentation.members.get(first)) }),
  };
}

export function costOf({ subset }: Pick<ScoredSubset, "subset">, { variables }: Analysis["plan"]): number {
  return shownCost(sum(subset.map((variable) => variables[variable].cost)));
}

/** The rows behind a subset's matches, whatever they weigh. With a focus: its rows, less the lost and the gained. */
export function matchingRows(fitted: FittedRule, { matches }: ScoredSubset, outcome?: Outcome): number {
  const sizes = groupSizes(fitted);
  const rows = sizes[fitted.counting.focus ?? -1] ?? sum(sizes);
  return outcome ? rows - sum([...outcome.moves.values()]) : Math.round(rows * shareOf(fitted.counting, matches));
}

function describeSolution(
  analysis: Analysis,
  scored: ScoredSubset,
  sizes: readonly number[],
  { members, positions, hasCosts, hasBundles }: Presentation,
): Solution {
  const { plan, dataset, fitted, outcomes } = analysis;
  const variables = scored.subset.map((variable) => plan.variables[variable]);
  const columns = variables.flatMap(({ features }) => features).sort((a, b) => a - b);
  const outcome = outcomes.get(scored);
  return {
    variables: variables.map(({ name }) => name),
    matches: matchingRows(fitted, scored, outcome),
    efficiency: shareOf(fitted.counting, scored.matches),
    ...(hasCosts && { cost: costOf(scored, plan) }),
    ...(hasBundles && { columns: columns.map((feature) => dataset.features[feature].name) }),
    ...(outcome?.accuracy !== undefined && { accuracy: outcome.accuracy }),
    ...(outcome && describeMoves(analysis, outcome, sizes, positions)),
    ...(members.has(scored) && { members: members.get(scored) }),
  };
}

function describeMoves(
  { fitted }: Analysis,
  { moves, missedIn, blinded }: Outcome,
  sizes: readonly number[],
  positions: readonly number[],
): Pick<Solution, "groups" | "moves"> {
  const { names, shown } = fitted;
  const { wanted: groups, weights } = fitted.counting;
  const totals = groupWeights(fitted);
  const indices = new Map([...moves.keys()].map((move): [number, number[]] => [move, []]));
  for (const [row, to] of blinded?.entries() ?? [])
    if (weights[row] > 0) indices.get(groups[row] * names.length + to)?.push(positions[row]);
  const matches = sizes.slice();
  const place = (group: number): number => (shown.includes(group) ? shown.indexOf(group) : shown.length);
  const listed = [...moves].map(([move, rows]): [order: number, GroupMove] => {
    const [from, to] = [Math.floor(move / names.length), move % names.length];
    matches[from] -= rows;
    const described = { from: names[from], to: names[to], rows, ...(blinded && { indices: indices.get(move) }) };
    return [place(from) * (names.length + 1) + place(to), described];
  });
  return {
    groups: shown.map((group) => ({
      name: names[group],
      matches: matches[group],
      efficiency: sizes[group] === 0 ? 1 : (totals[group] - missedIn[group]) / totals[group],
    })),
    moves: listed.sort(([a], [b]) => a - b).map(([, move]) => move),
  };
}
