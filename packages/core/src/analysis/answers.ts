import { sum } from "@varblind/numeric";
import type { Expected, Goal, GroupMove, Guarantee, ScoredSubset } from "../contracts/index.ts";
import type { Archive } from "../search/archive.ts";
import type { Criterion } from "../search/criterion.ts";
import type { Outcome } from "./outcome.ts";
import type { Plan } from "./plan.ts";

/** The answer for one goal. The result, the saved model and the checks on other rows all read it from here. */
export interface GoalAnswer {
  readonly goal: Goal;
  readonly criterion: Criterion;
  /** The first is the answer, and the others tie with it. There is none only after a stop. */
  readonly solutions: readonly ScoredSubset[];
  /** More subsets tie than are listed. */
  readonly isTruncated: boolean;
  readonly reached: boolean;
  readonly proved: boolean;
  readonly complete: boolean;
  /** For a target: no subset reaches it for less, the required variables included. Infinity where none does. */
  readonly leastCost?: number;
  readonly expected?: Expected;
  readonly guarantee?: Guarantee;
  readonly heldOutMoves?: readonly GroupMove[];
}

/** What decides one group against the rest. Plain data. */
export interface GroupAnswers {
  readonly group: number;
  /** In the order of the plan's goals. */
  readonly answers: readonly GoalAnswer[];
  readonly outcomes: ReadonlyMap<ScoredSubset, Outcome>;
}

/** The best subsets on the rows that were searched, with what is proved about them. */
export function answersOf(archive: Archive, plan: Plan): GoalAnswer[] {
  const requiredCost = sum(archive.required.map((variable) => plan.variables[variable].cost));
  return archive.records.map((record) => {
    const { goal, criterion } = record;
    const { best, bound, proved, complete } = archive.standing(record);
    const reached = best.length > 0 && ("size" in goal || best[0].score >= criterion.needed);
    const isProved = reached && proved && !plan.keep;
    const isTruncated = best.length > plan.maxSolutions;
    return {
      goal,
      criterion,
      solutions: best.slice(0, plan.maxSolutions),
      isTruncated,
      reached,
      proved: isProved,
      complete: isProved && complete && !isTruncated,
      leastCost: "target" in goal && best.length > 0 ? bound + requiredCost : undefined,
    };
  });
}

/** The first solution for each goal. After a stop there may be none, so call this only where a stop skips it. */
export function chosenSubsets(answers: readonly GoalAnswer[]): (readonly number[])[] {
  return answers.map(({ solutions: [first] }) => first.subset);
}
