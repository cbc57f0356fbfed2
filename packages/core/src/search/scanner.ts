import { ascending, sum } from "@varblind/numeric";
import type { Matches, ScoredMove, ScoredSubset } from "../contracts/search.ts";
import { compareCosts } from "../costs.ts";
import type { Pacer } from "../pacer.ts";
import { plainPath } from "../scoring/plain.ts";
import { type Problem, type Scorer, type ScoringPath, UNCHANGED } from "../scoring/scorer.ts";
import { BestSubsets } from "./best-subsets.ts";
import { type Criterion, scoreOf } from "./criterion.ts";
import {
  type MissesRequest,
  type MovesRequest,
  type Reply,
  type Request,
  type SubsetsRequest,
  siftMoves,
} from "./requests.ts";
import { Stems } from "./stems.ts";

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

  serve<R extends Request>(request: R): Promise<Reply<R>>;
  serve(request: Request): Promise<unknown> {
    if (request.kind === "moves") return this.moves(request);
    return request.kind === "subsets" ? this.subsets(request) : this.misses(request);
  }

  private async misses({ base, variable = UNCHANGED, weights = this.counts }: MissesRequest): Promise<number[]> {
    const scorer = this.prepare(base, isEmptyWith(base, variable), weights);
    await scorer.misses(variable, Infinity);
    return ascending(scorer.missed());
  }

  private async moves(request: MovesRequest): Promise<ScoredMove[]> {
    const { criterion, base, among, best, weights } = request;
    const { wonAt } = this;
    const scorer = this.prepare(base, isEmptyWith(base, among[0]), weights ?? this.counts);
    const total = weights ? sum(weights) : criterion.total;
    const needed = weights ? Infinity : criterion.needed;
    const moves: ScoredMove[] = [];
    let { floor } = request;
    for (const variable of best ? this.recentWinnersFirst(among) : among) {
      if (this.isPauseDue()) await this.pacer.pause();
      const limit = total - Math.min(floor, needed);
      const answer = scorer.misses(variable, limit);
      const misses = typeof answer === "number" ? answer : await answer;
      if (misses > limit) continue;
      const counted =
        weights || criterion.perGroup ? this.countMatches(scorer, criterion) : { matches: total - misses };
      const score = weights ? total - misses : scoreOf(criterion, counted);
      moves.push({ variable, matches: counted.matches, byGroup: counted.byGroup, score });
      if (best && score > floor) floor = score;
    }
    this.batches++;
    if (best) for (const { variable, score } of moves) if (score === floor) wonAt[variable] = this.batches;
    return siftMoves(moves, request);
  }

  private async subsets(request: SubsetsRequest): Promise<ScoredSubset[]> {
    const { criterion, candidates, costs, maxCost, hasEqualCosts } = request;
    const best = new BestSubsets(criterion, request.capacity);
    const scorer = this.prepare(undefined, false, this.counts);
    let limit = criterion.total - request.floor;
    for (const stems = new Stems(request); limit >= 0 && stems.advance(); ) {
      scorer.focus(stems.base, true);
      for (let last = stems.lastFrom; last < stems.lastTo && limit >= 0; last++) {
        const cost = stems.cost + costs[last];
        if (!hasEqualCosts && compareCosts(cost, maxCost) > 0) continue;
        if (this.isPauseDue()) await this.pacer.pause();
        const answer = scorer.misses(candidates[last], limit);
        const misses = typeof answer === "number" ? answer : await answer;
        if (misses > limit) continue;
        const counted = criterion.perGroup
          ? this.countMatches(scorer, criterion)
          : { matches: criterion.total - misses };
        const { matches, byGroup } = counted;
        const subset = ascending([...stems.base, candidates[last]]);
        best.offer({ subset, matches, byGroup, cost, score: scoreOf(criterion, counted) });
        limit = Math.min(limit, criterion.total - best.bar(hasEqualCosts));
      }
    }
    return best.all();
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

  private countMatches(scorer: Scorer, { totals, total, perGroup }: Criterion): Matches {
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
