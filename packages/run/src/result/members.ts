import {
  type Analysis,
  type Criterion,
  type Member,
  type MovesRequest,
  type RunContext,
  type ScoredMove,
  type ScoredSubset,
  type Substitute,
  shareOf,
  UNCHANGED,
  unlessStopped,
  weightOutsideFocus,
  worstShare,
} from "@varblind/core";
import { complement, sum } from "@varblind/numeric";

/** In nanoseconds, for one goal's solutions after the first. */
const BUDGET = 3e8;
/** Beyond this much work for one solution, its members get their contributions but no stand-ins. */
const MOST_WORK_FOR_STAND_INS = 3e9;
/** About how many times as many rows miss as under the whole solution. */
const MISSES_WITHOUT_A_MEMBER = 3;
const MOST_STAND_INS = 10;

/** What each member of each solution contributes, and which unselected variables could take its place. */
export async function explainMembers(
  analysis: Pick<Analysis, "answers" | "evaluator" | "plan">,
  run: RunContext,
): Promise<Map<ScoredSubset, Member[]>> {
  const { answers, evaluator, plan } = analysis;
  const allowed = plan.variables.filter(({ role }) => role !== "forbidden").length;
  const explained = new Map<ScoredSubset, Member[]>();
  run.describe(() => ({ stage: "explain" }));
  await unlessStopped(run, async () => {
    for (const { solutions, criterion } of answers) {
      let spent = 0;
      for (const solution of solutions) {
        const size = solution.subset.length;
        const swaps = size * Math.max(0, allowed - size);
        const misses = MISSES_WITHOUT_A_MEMBER * (criterion.total - solution.matches);
        spent += evaluator.work(size, swaps, size, misses) + evaluator.work(size, 2 * size, size, criterion.total);
        if (spent > BUDGET * evaluator.budgetShare && solution !== solutions[0]) break;
        explained.set(solution, await explain(analysis, criterion, solution));
      }
    }
  });
  return explained;
}

async function explain(
  { evaluator, plan }: Pick<Analysis, "evaluator" | "plan">,
  goal: Criterion,
  { subset, matches, score }: ScoredSubset,
): Promise<Member[]> {
  // A stand-in must reach the target or, where there is none to reach, do as well as the member.
  const criterion = { ...goal, needed: Math.min(goal.needed, score) };
  const serve = (
    base: readonly number[],
    among: readonly number[],
    floor: number,
    best: boolean,
  ): Promise<ScoredMove[]> => {
    const request: MovesRequest = { kind: "moves", criterion, base, among, floor, best };
    return evaluator.scheduler.serve(request, evaluator.movesWork(request, best ? matches : 0));
  };
  const removals = await serve(subset, subset, 0, false);
  const outside = complement(subset, plan.variables.length).filter(
    (variable) => plan.variables[variable].role === "candidate",
  );
  const work = sum(
    removals.map(
      (without) =>
        evaluator.work(subset.length, outside.length, 1, criterion.total - without.matches) +
        evaluator.work(subset.length, 1, 1, criterion.total),
    ),
  );
  // What is claimed about new rows would not hold for a stand-in.
  const withStandIns = !plan.newRows && (outside.length === 0 || work <= MOST_WORK_FOR_STAND_INS);
  const unselected = withStandIns ? outside : [];
  const { counting } = evaluator.problem;
  const { wanted, weights, focus } = counting;
  const counted = wanted.filter((group, row) => weights[row] > 0 && (focus ?? group) === group).length;
  /** The matches of a move as rows, whatever they weigh. */
  const rowsOf = async (base: readonly number[], move: Pick<ScoredMove, "variable" | "matches">): Promise<number> =>
    plan.isWeighted
      ? counted - (await evaluator.scheduler.serve({ kind: "misses", base, variable: move.variable }, 0)).length
      : move.matches - weightOutsideFocus(counting);
  const ownRows = await rowsOf(subset, { variable: UNCHANGED, matches });
  const members: Member[] = [];
  for (const without of removals) {
    const { name, role } = plan.variables[without.variable];
    const others = subset.filter((variable) => variable !== without.variable);
    const isNeeded = others.length === 0 || without.score < criterion.needed;
    const isReplaceable = role === "candidate" && isNeeded && unselected.length > 0;
    const moves = isReplaceable ? await serve(others, unselected, without.score + 1e-9, true) : [];
    const substitutes = moves.sort((a, b) => b.score - a.score || b.matches - a.matches).slice(0, MOST_STAND_INS);
    const named: Substitute[] = [];
    for (const move of substitutes) {
      named.push({
        variable: plan.variables[move.variable].name,
        matches: await rowsOf(others, move),
        ...(plan.isWeighted && { efficiency: shareOf(counting, move.matches) }),
        ...(move.byGroup && { inWorstGroup: worstShare(goal.totals, move) }),
      });
    }
    const standIns = named.filter((_, at) => substitutes[at].score >= criterion.needed);
    const nearest = standIns.length === 0 && named.length > 0 && { nearest: named[0] };
    members.push({
      variable: name,
      contribution: ownRows - (await rowsOf(subset, without)),
      ...(plan.isWeighted && { share: shareOf(counting, matches) - shareOf(counting, without.matches) }),
      ...(withStandIns && { standIns }),
      ...nearest,
    });
  }
  return members;
}
