import { type Analysis, groupSizes, hasTrait, type Recommendations, type Selection } from "@varblind/core";
import { type GroupShare, sharesKept } from "@varblind/summary";
import {
  joinTexts,
  listSome,
  matchWords,
  option,
  percent,
  plural,
  quote,
  say,
  type Warning,
  warning,
} from "@varblind/wording";

/** Of fewer rows, losing most may be chance. */
const LEAST_ROWS = 3;

/** Where an answer loses over half of some group's rows, which its overall figure hides. It names the largest such answer. */
export function lostGroups(
  { plan, fitted, evaluator }: Analysis,
  selections: readonly Selection[],
  { blinderForRareGroups }: Recommendations,
): Warning | undefined {
  const sizes = groupSizes(fitted);
  const inSample = ({ solutions: [first] }: Selection): GroupShare[] =>
    (first?.groups ?? []).map(({ name, efficiency }) => ({
      name,
      rows: sizes[fitted.names.indexOf(name)],
      share: efficiency,
    }));
  const [found] = selections
    .map((selection) => ({
      selection,
      lost: (selection.heldOutMoves ? sharesKept(selection.heldOutMoves) : inSample(selection)).filter(
        ({ rows, share }) => rows >= LEAST_ROWS && share < 0.5,
      ),
    }))
    .filter(({ lost }) => lost.length > 0)
    .sort((a, b) => b.selection.solutions[0].variables.length - a.selection.solutions[0].variables.length);
  if (!found) return undefined;
  const { selection, lost } = found;
  const named = lost
    .toSorted((a, b) => a.share - b.share)
    .map(({ name, rows, share }) => `${quote(name)} (${percent(share)} of ${plural(Math.round(rows), "row")})`);
  const size = plural(selection.solutions[0].variables.length, "variable");
  const whose = `${lost.length > 1 ? "some groups'" : "one group's"} ${selection.heldOutMoves ? "held-out " : ""}rows`;
  const finding = `With ${size}, under half of ${whose} ${matchWords(plan).rowsDo}: ${listSome(named)}.`;
  const hasBlinder = !blinderForRareGroups || hasTrait(evaluator.problem.blinder.blinding, "keepsRareGroups");
  const remedies = [
    ...(plan.perGroup || plan.keep ? [] : [option("perGroup")]),
    ...(hasBlinder ? [] : [option("blinder", blinderForRareGroups)]),
    "more variables",
  ];
  return warning("group-lost", say`${finding} If such a group matters, try ${joinTexts(remedies, ", or ")}.`);
}
