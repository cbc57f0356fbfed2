import type { Analysis, Member, Selection, Solution } from "@varblind/core";
import { argMax, columnOf, sampleVariance, sum } from "@varblind/numeric";
import type { GroupFindings } from "../for-groups.ts";
import { describeSelection, type Presentation } from "./selections.ts";

type Direction = Pick<Member, "direction" | "level">;

/** One group's selections, with every figure as a share of that group. */
export function describeGroup(
  whole: Analysis,
  { group, answers, outcomes, members }: GroupFindings,
  presentation: Omit<Presentation, "members">,
): Selection[] {
  const { fitted, plan } = whole;
  const name = fitted.names[group];
  if (answers.length === 0)
    return plan.goals.map((goal) => ({
      group: name,
      ...goal,
      reached: false,
      proved: false,
      complete: false,
      solutions: [],
    }));
  const counting = { ...fitted.counting, focus: group };
  const analysis = { ...whole, fitted: { ...fitted, counting }, outcomes };
  const directions = new Map<number, Direction>();

  function forGroup({ groups: _, moves, ...solution }: Solution, subset: readonly number[]): Solution {
    const moved = (end: "from" | "to"): number => sum(moves?.map((move) => (move[end] === name ? move.rows : 0)) ?? []);
    for (const variable of subset)
      if (!directions.has(variable)) directions.set(variable, directionOf(whole, group, variable));
    // Where there was no time to tell what each contributes, a marker still has its direction.
    const own = subset.map((variable, at) => ({
      ...solution.members?.find((member) => member.variable === solution.variables[at]),
      variable: solution.variables[at],
      ...directions.get(variable),
    }));
    return {
      ...solution,
      ...(moves && { lost: moved("from"), gained: moved("to"), moves }),
      members: own as Member[],
    };
  }

  return answers.map((answer) => {
    const { sample: _, solutions, ...selection } = describeSelection(analysis, answer, { ...presentation, members });
    return {
      group: name,
      ...selection,
      solutions: solutions.map((one, at) => forGroup(one, answer.solutions[at].subset)),
    };
  });
}

/** Of several columns, the one decides in which the group stands out most; of levels, the one that is most raised. */
function directionOf({ plan, fitted, evaluator }: Analysis, group: number, variable: number): Direction {
  const { wanted } = fitted.counting;
  const { columns } = plan.variables[variable];
  const leads = columns.map((column) => {
    const values = columnOf(evaluator.problem.fittedRows, column);
    const [own, others] = [true, false].map((side) => values.filter((_, row) => (wanted[row] === group) === side));
    const lead = sum(own) / own.length - sum(others) / others.length;
    const { level, spread } = fitted.columns[column];
    return level ? lead * spread : lead / (Math.sqrt(sampleVariance(values)) || 1);
  });
  const at = argMax(leads.map((lead, index) => (fitted.columns[columns[index]].level ? lead : Math.abs(lead))));
  const { level } = fitted.columns[columns[at]];
  return { direction: leads[at] < 0 ? "lower" : "higher", ...(level && { level: level.name }) };
}
