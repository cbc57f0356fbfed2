import type { ScoredMove } from "../contracts/index.ts";
import { hasPools } from "../scoring/counting.ts";
import type { Archive } from "./archive.ts";
import { WORK } from "./estimates.ts";
import type { Evaluator } from "./evaluator.ts";
import { Memo } from "./memo.ts";
import type { MovesRequest } from "./requests.ts";
import { keyOf, toggled } from "./subset-lists.ts";

/** Scores batches of moves once, and offers what they find to the archive. */
export class Batches {
  readonly memo = new Memo();
  private readonly floorKey = new Float64Array(1);
  private readonly floorKeyParts = new Uint16Array(this.floorKey.buffer);

  constructor(
    private readonly evaluator: Evaluator,
    private readonly archive: Archive,
  ) {}

  /**
   * `amongKey` stands for the request's `among` in the memo's key. Targets are searched from the lowest up, so
   * an answer for an earlier one holds all that a later one needs, unless the score depends on the target.
   */
  async score(request: MovesRequest, amongKey: string, counter: { work: number }): Promise<ScoredMove[]> {
    const { pacer } = this.evaluator;
    if (pacer.isDue()) await pacer.pause();
    const { criterion, base, among, floor, best } = request;
    if (among.length === 0) return [];
    if (request.weights) return this.compute(request, counter);
    counter.work += WORK.toRecall;
    // Printing a fraction is slow, so the floor goes in by its bits.
    this.floorKey[0] = floor;
    const bits = this.floorKeyParts;
    const options = String.fromCharCode(bits[0], bits[1], bits[2], bits[3], Number(best));
    const key = keyOf(base) + options + amongKey + (hasPools(criterion) ? criterion.needs : "");
    return this.memo.recall(key, () => this.compute(request, counter), best ? 2 : among.length);
  }

  private async compute(request: MovesRequest, counter: { work: number }): Promise<ScoredMove[]> {
    const { evaluator } = this;
    let moves: ScoredMove[];
    try {
      moves = await evaluator.scheduler.serve(request, evaluator.movesWork(request, this.likelyMatches(request)));
    } catch (error) {
      this.offerMoves(request.base, evaluator.scanner.underWay.get(request) ?? []);
      throw error;
    }
    const lowest =
      moves.length > 0 ? moves.reduce((least, move) => Math.min(least, move.matches), Infinity) : undefined;
    counter.work +=
      evaluator.movesWork(request, lowest) + moves.length * (WORK.toOffer + WORK.toOfferMember * request.base.length);
    evaluator.tally.evaluations += request.among.length;
    this.offerMoves(request.base, moves);
    return moves;
  }

  private likelyMatches({ base, best }: MovesRequest): number | undefined {
    return best ? this.archive.curve.get(base.length)?.matches : undefined;
  }

  private offerMoves(base: readonly number[], moves: readonly ScoredMove[]): void {
    const { archive } = this;
    const { capacity } = archive.records[0].bestSubsets;
    const isRemoval = moves.length > 0 && base.includes(moves[0].variable);
    // Among thousands of columns, thousands of long subsets can tie, and only the first in position can be kept.
    const offered = moves.length > capacity ? new Map<string, number>() : undefined;
    for (const move of isRemoval ? moves.toReversed() : moves) {
      if (offered) {
        const rank = `${move.matches}/${move.byGroup}/${archive.costOf([move.variable])}`;
        const before = offered.get(rank) ?? 0;
        if (before === capacity) continue;
        offered.set(rank, before + 1);
      }
      archive.offer(toggled(base, move.variable), move);
    }
  }
}
