import { ascending, sum } from "@varblind/numeric";
import { compareCosts } from "../costs.ts";
import type { Pacer } from "../pacer.ts";
import { plainPath } from "../scoring/plain.ts";
import { type Problem, type Scorer, type ScoringPath, UNCHANGED } from "../scoring/scorer.ts";
import { Leaders, type Scored } from "./leaders.ts";
import {
  type Answer,
  type Hit,
  type MissesRequest,
  type MovesRequest,
  type Request,
  type SubsetsRequest,
  siftHits,
} from "./requests.ts";
import { scoreOf, type Tally, type Yardstick } from "./yardstick.ts";

/** The clock is read about once in so many nanoseconds of scoring. */
const WORK_BETWEEN_CHECKS = 200_000;

/** Serves requests with one scorer, one at a time. */
export class Scanner {
  /** How often each row counts. */
  counts: Float64Array;
  private readonly scorer: Scorer;
  private readonly checkEvery: number;
  private sinceCheck = 0;
  private weighed?: Float64Array;
  /** When each variable last won a batch. Recent winners go first, which raises the cut-off early. */
  private readonly wonAt: Float64Array;
  private batches = 0;

  constructor(
    private readonly problem: Problem,
    path: ScoringPath,
    private readonly pacer: Pacer,
  ) {
    const { rows, columns } = problem.data;
    this.counts = new Float64Array(rows).fill(1);
    this.scorer = path.create(pacer);
    this.checkEvery = Math.ceil(WORK_BETWEEN_CHECKS / path.work(columns, rows));
    this.wonAt = new Float64Array(problem.columnsOf.length);
  }

  serve<R extends Request>(request: R): Promise<Answer<R>>;
  serve(request: Request): Promise<unknown> {
    if (request.kind === "moves") return this.moves(request);
    return request.kind === "subsets" ? this.subsets(request) : this.misses(request);
  }

  private async misses({ base, variable = UNCHANGED, weights = this.counts }: MissesRequest): Promise<number[]> {
    const scorer = this.prepare(base, isEmptyWith(base, variable), weights);
    await scorer.misses(variable, Infinity);
    return ascending(scorer.missed());
  }

  private async moves(request: MovesRequest): Promise<Hit[]> {
    const { yardstick, base, among, best, weights } = request;
    const { wonAt } = this;
    const scorer = this.prepare(base, isEmptyWith(base, among[0]), weights ?? this.counts);
    const total = weights ? sum(weights) : yardstick.total;
    const needed = weights ? Infinity : yardstick.needed;
    const hits: Hit[] = [];
    let { floor } = request;
    for (const variable of best ? this.recentWinnersFirst(among) : among) {
      if (this.isPauseDue()) await this.pacer.pause();
      const limit = total - Math.min(floor, needed);
      const answer = scorer.misses(variable, limit);
      const misses = typeof answer === "number" ? answer : await answer;
      if (misses > limit) continue;
      const tally = weights || yardstick.perGroup ? this.tally(scorer, yardstick) : { matches: total - misses };
      const score = weights ? total - misses : scoreOf(yardstick, tally);
      hits.push({ variable, matches: tally.matches, byGroup: tally.byGroup, score });
      if (best && score > floor) floor = score;
    }
    this.batches++;
    if (best) for (const { variable, score } of hits) if (score === floor) wonAt[variable] = this.batches;
    return siftHits(hits, request);
  }

  private async subsets(request: SubsetsRequest): Promise<Scored[]> {
    const { yardstick, required, candidates, costs, size, stem, maxCost } = request;
    const leaders = new Leaders(yardstick, request.capacity);
    const base = [...required, ...stem.map((position) => candidates[position])];
    // A depth-first walk without recursion: `chosen` holds the positions after the stem, and `spent` their costs.
    const chosen: number[] = [];
    const spent = [sum(stem.map((position) => costs[position]))];
    const free = size - stem.length;
    const leastCost = costs.reduce((a, b) => Math.min(a, b));
    let limit = yardstick.total - request.floor;
    let isFocused = false;
    this.prepare(undefined, false, this.counts);
    for (let next = request.from; limit >= 0; next++) {
      const depth = chosen.length;
      if (next >= (depth === 0 ? request.to : candidates.length - (free - depth - 1))) {
        if (depth === 0) break;
        next = chosen.pop() as number;
        base.pop();
        spent.pop();
        isFocused = false;
        continue;
      }
      const cost = spent[depth] + costs[next];
      if (compareCosts(cost + (free - depth - 1) * leastCost, maxCost) > 0) continue;
      if (this.isPauseDue()) await this.pacer.pause();
      if (depth + 1 < free) {
        chosen.push(next);
        base.push(candidates[next]);
        spent.push(cost);
        continue;
      }
      if (!isFocused) this.scorer.focus(base, true);
      isFocused = true;
      const answer = this.scorer.misses(candidates[next], limit);
      const misses = typeof answer === "number" ? answer : await answer;
      if (misses > limit) continue;
      const tally = yardstick.perGroup ? this.tally(this.scorer, yardstick) : { matches: yardstick.total - misses };
      const subset = ascending([...base, candidates[next]]);
      const { matches, byGroup } = tally;
      leaders.offer({ subset, matches, byGroup, cost, score: scoreOf(yardstick, tally) });
      limit = Math.min(limit, yardstick.total - leaders.bar(request.hasEqualCosts));
    }
    return leaders.all();
  }

  /** With no variable kept a conditional blinder is its marginal counterpart, which only the plain path knows. */
  private prepare(base: readonly number[] | undefined, keepsNothing: boolean, weights: Float64Array): Scorer {
    const scorer = keepsNothing ? plainPath(this.problem).create(this.pacer) : this.scorer;
    if (keepsNothing || this.weighed !== weights) scorer.weigh(weights);
    if (!keepsNothing) this.weighed = weights;
    if (base) scorer.focus(base);
    return scorer;
  }

  private recentWinnersFirst(among: readonly number[]): number[] {
    const { wonAt } = this;
    const order = among.slice();
    for (let at = 1; at < order.length; at++) {
      const variable = order[at];
      if (wonAt[variable] <= wonAt[order[0]]) continue;
      order[at] = order[0];
      order[0] = variable;
    }
    return order;
  }

  private tally(scorer: Scorer, { totals, total, perGroup }: Yardstick): Tally {
    const byGroup = perGroup ? totals.slice() : undefined;
    let matches = total;
    for (const row of scorer.missed()) {
      matches -= this.counts[row];
      if (byGroup) byGroup[this.problem.groups[row]] -= this.counts[row];
    }
    return { matches, byGroup };
  }

  private isPauseDue(): boolean {
    if (++this.sinceCheck < this.checkEvery) return false;
    this.sinceCheck = 0;
    return this.pacer.isDue();
  }
}

function isEmptyWith(base: readonly number[], toggled: number): boolean {
  return base.length === 0 ? toggled === UNCHANGED : base.length === 1 && toggled === base[0];
}
