import { countEach, sum } from "@varblind/numeric";
import type { GroupMove, Member, Selection, Solution } from "../contracts/result.ts";
import { shownCost } from "../costs.ts";
import type { Analysis } from "../run/analysis.ts";
import type { Ledger } from "../search/archive.ts";
import type { Scored } from "../search/leaders.ts";
import type { Outcome } from "./outcome.ts";
import { describeSample } from "./pictures.ts";

interface Presentation {
  readonly members: ReadonlyMap<Scored, readonly Member[]>;
  /** For each counted row, its position among the data's rows. */
  readonly positions: readonly number[];
  readonly hasCosts: boolean;
  readonly hasBundles: boolean;
}

export function describeSelection(analysis: Analysis, ledger: Ledger, presentation: Presentation): Selection {
  const { archive, plan, outcomes } = analysis;
  const { goal, yardstick } = ledger;
  const { best, bound, proved, complete } = archive.verdict(ledger);
  if (best.length === 0) return { ...goal, reached: false, proved: false, complete: false, solutions: [] };
  const reached = "size" in goal || best[0].score >= yardstick.needed;
  const isProved = reached && proved && !plan.keep;
  const isTruncated = best.length > plan.maxSolutions;
  const requiredCost = sum(archive.required.map((variable) => plan.variables[variable].cost));
  const least = isProved ? costOf(best[0], plan) : shownCost(bound + requiredCost);
  const bounds = presentation.hasCosts ? { costLowerBound: least } : { lowerBound: least };
  const blinded = outcomes.get(best[0])?.blinded;
  const sizes = countEach(analysis.fitted.groups, analysis.fitted.names.length);
  return {
    ...goal,
    reached,
    proved: isProved,
    complete: isProved && complete && !isTruncated,
    ...(isTruncated && { truncated: true }),
    ...("target" in goal && (bound === Infinity ? { unreachable: true } : bounds)),
    solutions: best
      .slice(0, plan.maxSolutions)
      .map((scored) => describeSolution(analysis, scored, sizes, presentation)),
    ...(blinded && { sample: describeSample(analysis, best[0].subset, blinded, presentation.members.get(best[0])) }),
  };
}

function costOf({ subset }: Scored, { variables }: Analysis["plan"]): number {
  return shownCost(sum(subset.map((variable) => variables[variable].cost)));
}

function describeSolution(
  analysis: Analysis,
  scored: Scored,
  sizes: readonly number[],
  { members, positions, hasCosts, hasBundles }: Presentation,
): Solution {
  const { plan, dataset, fitted, outcomes } = analysis;
  const variables = scored.subset.map((variable) => plan.variables[variable]);
  const columns = variables.flatMap(({ features }) => features).sort((a, b) => a - b);
  const outcome = outcomes.get(scored);
  return {
    variables: variables.map(({ name }) => name),
    matches: scored.matches,
    efficiency: scored.matches / fitted.data.rows,
    ...(hasCosts && { cost: costOf(scored, plan) }),
    ...(hasBundles && { columns: columns.map((feature) => dataset.features[feature].name) }),
    ...(outcome?.accuracy !== undefined && { accuracy: outcome.accuracy }),
    ...(outcome && describeMoves(analysis, outcome, sizes, positions)),
    ...(members.has(scored) && { members: members.get(scored) }),
  };
}

function describeMoves(
  { fitted }: Analysis,
  { moves, blinded }: Outcome,
  sizes: readonly number[],
  positions: readonly number[],
): Pick<Solution, "groups" | "moves"> {
  const { names, shown, groups } = fitted;
  const indices = new Map([...moves.keys()].map((move): [number, number[]] => [move, []]));
  for (const [row, to] of blinded?.entries() ?? []) indices.get(groups[row] * names.length + to)?.push(positions[row]);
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
      efficiency: sizes[group] === 0 ? 1 : matches[group] / sizes[group],
    })),
    moves: listed.sort(([a], [b]) => a - b).map(([, move]) => move),
  };
}
