import type { Member } from "../contracts/result.ts";
import type { Analysis } from "../run/analysis.ts";
import { type Stage, unlessStopped } from "../run/stage.ts";
import type { Scored } from "../search/leaders.ts";
import type { Hit, MovesRequest } from "../search/requests.ts";
import type { Yardstick } from "../search/yardstick.ts";

/** In nanoseconds, for one goal's solutions after the first. */
const BUDGET = 5e8;
/** Beyond this much work for one solution, its members get their contributions but no stand-ins. */
const MOST_WORK_FOR_STAND_INS = 1e10;
const MOST_STAND_INS = 10;

/** What each member of each solution contributes, and which unselected variables could take its place. */
export async function explainMembers(analysis: Analysis, stage: Stage): Promise<Map<Scored, Member[]>> {
  const { archive, bench, plan } = analysis;
  const explained = new Map<Scored, Member[]>();
  stage.describe(() => ({ stage: "explain" }));
  await unlessStopped(stage, async () => {
    for (const { leaders, yardstick } of archive.ledgers) {
      let spent = 0;
      for (const solution of leaders.best().slice(0, plan.maxSolutions)) {
        const size = solution.subset.length;
        const swaps = size * Math.max(0, archive.candidates.length + archive.required.length - size);
        const work = bench.work(size, swaps, size, yardstick.total - solution.matches);
        spent += work + bench.work(size, size, 1, yardstick.total);
        if (spent > BUDGET && solution !== leaders.best()[0]) break;
        explained.set(solution, await explain(analysis, yardstick, solution, work <= MOST_WORK_FOR_STAND_INS));
      }
    }
  });
  return explained;
}

async function explain(
  { archive, bench, plan }: Analysis,
  goal: Yardstick,
  { subset, matches, score }: Scored,
  withStandIns: boolean,
): Promise<Member[]> {
  // A stand-in must reach the target or, where there is none to reach, do as well as the member.
  const yardstick = { ...goal, needed: Math.min(goal.needed, score) };
  const serve = (base: readonly number[], among: readonly number[], floor: number, best: boolean): Promise<Hit[]> => {
    const request: MovesRequest = { kind: "moves", yardstick, base, among, floor, best };
    return bench.scheduler.serve(request, bench.movesWork(request, best ? matches : 0));
  };
  const kept = new Set(subset);
  const unselected = withStandIns ? archive.candidates.filter((variable) => !kept.has(variable)) : [];
  const members: Member[] = [];
  for (const without of await serve(subset, subset, 0, false)) {
    const { name, role } = plan.variables[without.variable];
    const others = subset.filter((variable) => variable !== without.variable);
    const isNeeded = others.length === 0 || without.score < yardstick.needed;
    const isReplaceable = role === "candidate" && isNeeded && unselected.length > 0;
    const hits = isReplaceable ? await serve(others, unselected, without.score + 1e-9, true) : [];
    const substitutes = hits.sort((a, b) => b.score - a.score || b.matches - a.matches).slice(0, MOST_STAND_INS);
    const named = substitutes.map((hit) => ({ variable: plan.variables[hit.variable].name, matches: hit.matches }));
    const standIns = named.filter((_, at) => substitutes[at].score >= yardstick.needed);
    const nearest = standIns.length === 0 && named.length > 0 && { nearest: named[0] };
    members.push({
      variable: name,
      contribution: matches - without.matches,
      ...(withStandIns && { standIns }),
      ...nearest,
    });
  }
  return members;
}
