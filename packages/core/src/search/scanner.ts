// Turns requests into calls to a scorer. There are three: the rows that miss under one subset, the moves around a base,
// and all subsets of a size. The last two carry a cut-off, the most misses that could still matter. It falls as good
// subsets turn up, and a scorer gives up on a subset as soon as it is over; that is where most of the speed comes from.
// A quick scorer is asked about one subset at a time. A slow one offers `race`, and takes many side by side.
import { ascending, sum } from "@varblind/numeric";
import type { Matches, ScoredMove, ScoredSubset } from "../contracts/index.ts";
import type { Pacer } from "../pacer.ts";
import { hasPools, tally } from "../scoring/counting.ts";
import { plainPath } from "../scoring/plain.ts";
import { type Problem, type Scorer, type ScoringPath, type Toggled, UNCHANGED } from "../scoring/scorer.ts";
import { BestSubsets } from "./best-subsets.ts";
import { scoreOf } from "./criterion.ts";
import { KnownMisses } from "./known-misses.ts";
import { Prefixes } from "./prefixes.ts";
import {
  type MissesRequest,
  type MovesRequest,
  type Reply,
  type Request,
  type SubsetsRequest,
  siftMoves,
} from "./requests.ts";
import { toggled } from "./subset-lists.ts";

/** In nanoseconds: the scoring between two readings of the clock. */
const WORK_BETWEEN_CHECKS = 200_000;

/** A race takes the subsets of further prefixes until it has at least this many. */
const MOST_IN_A_RACE = 512;

interface SubsetCutOff {
  limit: number;
  /** Where `missed` is not given, `scorer.missed()` has those rows. */
  accept(members: readonly number[], cost: number, misses: number, missed?: readonly number[]): void;
}

/** Serves requests with one scorer, one at a time. */
export class Scanner {
  /** The moves that are scored so far for a request that is under way, or was when a stop came. */
  readonly underWay = new Map<MovesRequest, readonly ScoredMove[]>();
  /** The same for the latest request for subsets. */
  subsetsUnderWay?: BestSubsets;
  private readonly known = new KnownMisses();
  private readonly counts: Float64Array;
  private readonly checkEvery: number;
  private sinceCheck = 0;
  private weighed?: Float64Array;
  /**
   * The batch in which each variable was last the best. The latest of them is tried first, which raises the cut-off
   * early.
   */
  private readonly lastBestIn: Float64Array;
  private batches = 0;

  constructor(
    private readonly problem: Problem,
    private readonly path: ScoringPath,
    private readonly pacer: Pacer,
    private made?: Scorer,
  ) {
    const { rows, columns } = problem.data;
    this.counts = problem.counting.weights;
    this.checkEvery = Math.ceil(WORK_BETWEEN_CHECKS / path.work(columns, rows));
    this.lastBestIn = new Float64Array(problem.columnsOf.length);
  }

  /** It may be dear to make, and a fold often scores only other rows. */
  get scorer(): Scorer {
    this.made ??= this.path.create(this.pacer);
    return this.made;
  }

  serve<R extends Request>(request: R): Promise<Reply<R>>;
  serve(request: Request): Promise<unknown> {
    if (request.kind === "moves") return this.moves(request);
    return request.kind === "subsets" ? this.subsets(request) : this.misses(request);
  }

  private async misses({ base, variable = UNCHANGED, weights }: MissesRequest): Promise<number[]> {
    const known = weights || variable !== UNCHANGED ? undefined : this.known.of(base);
    if (known) return Array.from(known.sort());
    const scorer = this.scorerFor(base, isEmptyWith(base, variable), weights ?? this.counts);
    await scorer.misses(variable, Infinity);
    return Array.from(Int32Array.from(scorer.missed()).sort());
  }

  /** The base with each of some variables added or removed. */
  private async moves(request: MovesRequest): Promise<ScoredMove[]> {
    const { criterion, base, best, weights } = request;
    const among = best ? this.latestBestFirst(request.among) : request.among;
    const scorer = this.scorerFor(base, isEmptyWith(base, among[0]), weights ?? this.counts);
    const total = weights ? sum(weights) : criterion.total;
    const needed = weights ? Infinity : criterion.needed;
    const moves: ScoredMove[] = [];
    this.underWay.set(request, moves);
    let { floor } = request;
    const cutOff = {
      limit: total - Math.min(floor, needed),
      canFall: best,
      accept: (index: number, misses: number, missed?: readonly number[]): void => {
        if (missed) this.known.note(toggled(base, among[index]), missed);
        const counted: Matches =
          weights || hasPools(criterion)
            ? tally(this.problem.counting, missed ?? scorer.missed())
            : { matches: total - misses };
        const score = weights ? total - misses : scoreOf(criterion, counted);
        moves.push({ variable: among[index], matches: counted.matches, byGroup: counted.byGroup, score });
        if (best && score > floor) floor = score;
        cutOff.limit = total - Math.min(floor, needed);
      },
    };
    if (scorer.race) {
      const subsets = among.map((variable) => ({ base, variable }));
      await scorer.race(subsets, cutOff);
    } else {
      for (let index = 0; index < among.length; index++) {
        if (this.isPauseDue()) await this.pacer.pause();
        const answer = scorer.misses(among[index], cutOff.limit);
        const misses = typeof answer === "number" ? answer : await answer;
        if (misses <= cutOff.limit) cutOff.accept(index, misses);
      }
    }
    this.underWay.delete(request);
    this.batches++;
    if (best) for (const { variable, score } of moves) if (score === floor) this.lastBestIn[variable] = this.batches;
    return siftMoves(moves, request);
  }

  /** Each prefix is a base, and its subsets are the moves that add one last member. */
  private async subsets(request: SubsetsRequest): Promise<ScoredSubset[]> {
    const { criterion, hasEqualCosts } = request;
    const best = new BestSubsets(criterion, request.capacity);
    this.subsetsUnderWay = best;
    const scorer = this.scorerFor(undefined, false, this.counts);
    const cutOff: SubsetCutOff = {
      limit: criterion.total - request.floor,
      accept: (members, cost, misses, missed) => {
        const counted: Matches = hasPools(criterion)
          ? tally(this.problem.counting, missed ?? scorer.missed())
          : { matches: criterion.total - misses };
        const { matches, byGroup } = counted;
        const subset = ascending(members);
        if (missed) this.known.note(subset, missed);
        best.offer({ subset, matches, byGroup, cost, score: scoreOf(criterion, counted) });
        // In a race, a subset may finish before one that comes first by position.
        cutOff.limit = Math.min(cutOff.limit, criterion.total - best.leastUsefulScore(hasEqualCosts && !scorer.race));
      },
    };
    const prefixes = new Prefixes(request);
    await (scorer.race ? this.raceSubsets(prefixes, request, cutOff) : this.scanSubsets(prefixes, request, cutOff));
    this.subsetsUnderWay = undefined;
    return best.all();
  }

  private async scanSubsets(
    prefixes: Prefixes,
    { candidates, costs }: SubsetsRequest,
    cutOff: SubsetCutOff,
  ): Promise<void> {
    const { scorer } = this;
    while (cutOff.limit >= 0 && prefixes.advance()) {
      scorer.focus(prefixes.base, true);
      for (let last = prefixes.lastFrom; last < prefixes.lastTo; last++) {
        if (!prefixes.affords(last)) continue;
        if (this.isPauseDue()) await this.pacer.pause();
        const answer = scorer.misses(candidates[last], cutOff.limit);
        const misses = typeof answer === "number" ? answer : await answer;
        if (misses <= cutOff.limit)
          cutOff.accept([...prefixes.base, candidates[last]], prefixes.cost + costs[last], misses);
      }
    }
  }

  /** Races start small, so that the first ones tighten the cut-off for the large ones. */
  private async raceSubsets(
    prefixes: Prefixes,
    { candidates, costs }: SubsetsRequest,
    cutOff: SubsetCutOff,
  ): Promise<void> {
    const { batch = 0 } = this.path;
    const most = Math.max(MOST_IN_A_RACE, batch);
    // Where calls are dear, even the first race fills one with the rows that it takes to drop a subset.
    const first = Math.max(1, batch / Math.min(this.problem.data.rows, 1 + cutOff.limit));
    for (
      let size = first, hasMore = true;
      hasMore && cutOff.limit >= 0;
      size = Math.min((batch ? 8 : 2) * size, most)
    ) {
      const subsets: (Toggled & { cost: number })[] = [];
      while (subsets.length < size) {
        hasMore = prefixes.advance();
        if (!hasMore) break;
        const base = prefixes.base.slice();
        for (let last = prefixes.lastFrom; last < prefixes.lastTo; last++) {
          if (prefixes.affords(last))
            subsets.push({ base, variable: candidates[last], cost: prefixes.cost + costs[last] });
        }
      }
      await this.scorer.race?.(subsets, {
        get limit() {
          return cutOff.limit;
        },
        canFall: true,
        accept(index, misses, missed) {
          const { base, variable, cost } = subsets[index];
          cutOff.accept([...base, variable], cost, misses, missed);
        },
      });
    }
  }

  /** With no variable kept a conditional blinder is its marginal counterpart, which only the plain path knows. */
  private scorerFor(base: readonly number[] | undefined, keepsNothing: boolean, weights: Float64Array): Scorer {
    const scorer = keepsNothing ? plainPath(this.problem).create(this.pacer) : this.scorer;
    if (keepsNothing || this.weighed !== weights) scorer.weigh(weights);
    if (!keepsNothing) this.weighed = weights;
    if (base) scorer.focus(base);
    return scorer;
  }

  private latestBestFirst(among: readonly number[]): number[] {
    const { lastBestIn } = this;
    const order = among.slice();
    for (let at = 1; at < order.length; at++) {
      const variable = order[at];
      if (lastBestIn[variable] <= lastBestIn[order[0]]) continue;
      order[at] = order[0];
      order[0] = variable;
    }
    return order;
  }

  private isPauseDue(): boolean {
    if (++this.sinceCheck < this.checkEvery) return false;
    this.sinceCheck = 0;
    return this.pacer.isDue();
  }
}

function isEmptyWith(base: readonly number[], variable: number): boolean {
  return base.length === 0 ? variable === UNCHANGED : base.length === 1 && variable === base[0];
}
