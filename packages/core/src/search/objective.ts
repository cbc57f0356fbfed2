import { quote } from "@varblind/wording";
import type {
  BatchOptions,
  Goal,
  Objective,
  Quotas,
  Score,
  ScoredMove,
  Standing,
  WithReached,
} from "../contracts/index.ts";
import { isIndex } from "../forms/checks.ts";
import { contractError } from "../plugins/parts.ts";
import { hasPools } from "../scoring/counting.ts";
import { UNCHANGED } from "../scoring/scorer.ts";
import { runConcurrently } from "../threads/work-queue.ts";
import type { Archive, GoalRecord } from "./archive.ts";
import type { Batches } from "./batches.ts";
import { scoreOf } from "./criterion.ts";
import { Enumeration } from "./enumeration.ts";
import { WORK } from "./estimates.ts";
import type { Evaluator } from "./evaluator.ts";
import { leastScoreKept } from "./requests.ts";
import { keyOf } from "./subset-lists.ts";

/** What the objectives of all goals share. */
export interface SearchSession {
  readonly evaluator: Evaluator;
  readonly archive: Archive;
  readonly batches: Batches;
  readonly leads?: Objective["leads"];
  readonly routes?: Objective["routes"];
  readonly smooth?: Objective["smoothMisses"];
  readonly budgetShare: number;
  /** How messages name the search. */
  readonly title: string;
}

/** One goal's work so far, and the budget that the search has announced for it. */
export interface WorkCounter {
  work: number;
  budget?: number;
}

/** One goal as a search sees it. Its candidates are numbered from 0, and everything that it passes is checked. */
export function createObjective(
  session: SearchSession,
  record: GoalRecord,
  counter: WorkCounter = { work: 0 },
  workingSet?: Objective["workingSet"],
): Objective {
  const { evaluator, archive, batches, title, smooth } = session;
  const { candidates, required } = archive;
  const { criterion, proof } = record;
  const positionOf = new Int32Array(evaluator.problem.columnsOf.length).fill(-1);
  for (const [position, variable] of candidates.entries()) positionOf[variable] = position;
  const isNamed = new Uint8Array(positionOf.length);

  /** Ascending. Marking and collecting is much faster than sorting, and this is called for every batch. */
  function toVariables(positions: readonly number[], withRequired: boolean): number[] {
    isNamed.fill(0);
    if (withRequired) for (const variable of required) isNamed[variable] = 1;
    for (const position of positions) {
      if (!isIndex(position, candidates.length)) {
        throw contractError(
          title,
          `it named the variable ${quote(position)}, and candidates are 0 to ${candidates.length - 1}`,
        );
      }
      if (isNamed[candidates[position]]++ === 1) throw contractError(title, "it named a variable twice");
    }
    const variables: number[] = [];
    for (let variable = 0; variable < isNamed.length; variable++) if (isNamed[variable] === 1) variables.push(variable);
    return variables;
  }

  function candidatesMarked(mark: number): number[] {
    const marked: number[] = [];
    for (let at = 0; at < candidates.length; at++) if (isNamed[candidates[at]] === mark) marked.push(candidates[at]);
    return marked;
  }

  async function toggle(
    subset: readonly number[],
    options: BatchOptions,
    adds: boolean,
  ): Promise<WithReached<ScoredMove>[]> {
    const { among, floor = 0, best = false } = options;
    const base = toVariables(subset, true);
    const eligible = adds ? 0 : 1;
    if (among?.some((position) => isIndex(position, candidates.length) && isNamed[candidates[position]] !== eligible)) {
      throw contractError(title, adds ? "it tried to add a member" : "it tried to remove a variable that is no member");
    }
    const tried = among ? toVariables(among, false) : candidatesMarked(eligible);
    const weights = options.weights && weighCounts(options.weights, evaluator.problem.counting.weights, title);
    const request = { kind: "moves", criterion, base, among: tried, floor, best, weights } as const;
    const scored = await batches.score(request, among ? keyOf(tried) : String(adds), counter);
    const least = leastScoreKept(scored, floor, best);
    const keepsSome = adds || base.length > 1;
    const moves: WithReached<ScoredMove>[] = [];
    for (const move of scored) {
      if (move.score < least) continue;
      const reached = keepsSome && scoreOf(criterion, move) >= criterion.needed;
      moves.push({ variable: positionOf[move.variable], matches: move.matches, score: move.score, reached });
    }
    return moves;
  }

  const enumeration = (size: number, reachingOnly = false): Enumeration => {
    if (!isIndex(size, Infinity)) throw contractError(title, `it asked for subsets of the size ${quote(size)}`);
    return new Enumeration(evaluator, archive, record, size, reachingOnly);
  };

  return {
    variables: candidates.length,
    costs: Object.freeze([...archive.costs]),
    goal: candidateGoal(record.goal, required.length),
    needed: criterion.needed,
    quotas: quotasOf(evaluator, record),
    leads: session.leads,
    routes: session.routes,
    smoothMisses: smooth && {
      usualLead: (subset) => smooth.usualLead(toVariables(subset, true)),
      after(subset, among, width) {
        const { rows } = evaluator.problem.data;
        counter.work +=
          evaluator.path.focusWork(subset.length, rows) +
          Math.round(among.length * WORK.ofSmooth * evaluator.path.work(subset.length, rows));
        evaluator.tally.evaluations += among.length;
        toVariables(among, false);
        return smooth.after(
          toVariables(subset, true),
          among.map((position) => candidates[position]),
          width,
        );
      },
      slopes(subset, width) {
        counter.work += Math.round(WORK.forSlopeOfCell * evaluator.problem.data.values.length);
        const slopes = smooth.slopes(toVariables(subset, true), width);
        return Float64Array.from(candidates, (variable) => slopes[variable]);
      },
    },
    budgetShare: session.budgetShare,
    workingSet,

    async evaluate(subset): Promise<WithReached<Score>> {
      const base = toVariables(subset, true);
      const request = { kind: "moves", criterion, base, among: [UNCHANGED], floor: 0, best: false } as const;
      const [{ matches, score }] = await batches.score(request, "", counter);
      return { matches, score, reached: base.length > 0 && score >= criterion.needed };
    },
    additions: (subset, options = {}) => toggle(subset, options, true),
    removals: (subset, options = {}) => toggle(subset, options, false),
    async misses(subset) {
      const base = toVariables(subset, true);
      const work = evaluator.work(base.length, 1, 1, criterion.total);
      counter.work += work;
      evaluator.tally.evaluations++;
      await evaluator.pacer.pause();
      return evaluator.scheduler.serve({ kind: "misses", base }, work);
    },
    async enumerate(size, options) {
      const all = enumeration(size, options?.reachingOnly);
      counter.work += all.work;
      await all.run();
    },
    enumerationWork: (size, options) => enumeration(size, options?.reachingOnly).work,
    inParallel: (jobs) =>
      batches.memo.withoutForgetting(() => runConcurrently(jobs, () => evaluator.scheduler.queue.concurrency)),

    standing(): Standing {
      const standing = archive.standing(record);
      const best = standing.best.map(({ subset, matches, score, cost }) => ({
        subset: subset.map((variable) => positionOf[variable]).filter((position) => position >= 0),
        matches,
        score,
        cost,
        reached: score >= criterion.needed,
      }));
      return { ...standing, best };
    },
    prove(bound) {
      if ("size" in bound) return proof.markEnumerated(bound.size);
      const value = "cost" in bound ? bound.cost : bound.score;
      if (typeof value !== "number" || Number.isNaN(value))
        throw contractError(title, `it proved the bound ${quote(value)}`);
      if ("cost" in bound !== "target" in record.goal)
        throw contractError(title, "it proved a bound of the wrong kind");
      if ("cost" in bound) proof.leastCost = Math.max(proof.leastCost, value);
      // That every subset loses a whole group says nothing about their order.
      else
        proof.highestScore = Math.min(
          proof.highestScore,
          hasPools(criterion) ? Math.max(criterion.step, value) : value,
        );
    },

    get work() {
      return counter.work;
    },
    announce(work) {
      counter.budget = counter.work + work;
    },
    spend(work) {
      counter.work += work;
    },
  };
}

function candidateGoal(goal: Goal, required: number): Goal {
  return "size" in goal ? { size: goal.size - required } : { target: goal.target };
}

function quotasOf({ problem: { counting } }: Evaluator, { criterion: { totals, needs } }: GoalRecord): Quotas {
  return {
    counts: counting.weights.slice(),
    pools: counting.pools.slice(),
    step: counting.step,
    totals: [...totals],
    allowed: totals.map((total, pool) => total - (needs?.[pool] ?? 0)),
  };
}

/** Whole factors keep sums of weights exact, in whatever order a path adds them. */
function weighCounts(weights: Float64Array, counts: Float64Array, title: string): Float64Array {
  const weighted = new Float64Array(counts.length);
  for (let row = 0; row < counts.length; row++) {
    const weight = weights[row];
    if (!(weight >= 1 && Number.isInteger(weight)))
      throw contractError(title, `it gave a row the weight ${quote(weight)}`);
    weighted[row] = weight * counts[row];
  }
  return weighted;
}
