import { UNCHANGED } from "../scoring/scorer.ts";
import type { Archive } from "./archive.ts";
import { Memo } from "./memo.ts";
import type { Hit, MovesRequest } from "./requests.ts";
import type { Workbench } from "./workbench.ts";
import { scoreOf, type Yardstick } from "./yardstick.ts";

/** In nanoseconds: what a remembered answer costs, and what the archive takes for a hit. */
const RECALL_WORK = 4000;
const FILING_WORK = 800;

/** Scores batches of moves once, and files what they find in the archive. */
export class Batches {
  readonly memo = new Memo();

  constructor(
    private readonly bench: Workbench,
    private readonly archive: Archive,
  ) {}

  /**
   * `tried` tells the request's `among` from others with the same base. Targets are searched from the lowest up, so
   * an answer for an earlier one holds all that a later one needs, unless the score depends on the target.
   */
  async score(request: MovesRequest, tried: string, meter: { work: number }): Promise<Hit[]> {
    const { pacer } = this.bench;
    if (pacer.isDue()) await pacer.pause();
    const { yardstick, base, among, floor, best } = request;
    if (among.length === 0) return [];
    if (request.weights) return this.compute(request, meter);
    meter.work += RECALL_WORK;
    const key = `${keyOf(base)}/${tried}/${floor}/${best}/${yardstick.perGroup ? yardstick.needs : ""}`;
    return this.memo.recall(key, () => this.compute(request, meter), best ? 2 : among.length);
  }

  reaches(yardstick: Yardstick, hit: Hit): boolean {
    return scoreOf(yardstick, hit) >= yardstick.needed;
  }

  private async compute(request: MovesRequest, meter: { work: number }): Promise<Hit[]> {
    const { bench } = this;
    const hits = await bench.scheduler.serve(request, bench.movesWork(request, this.likelyMatches(request)));
    const lowest = hits.length > 0 ? hits.reduce((least, hit) => Math.min(least, hit.matches), Infinity) : undefined;
    meter.work += bench.movesWork(request, lowest) + hits.length * (FILING_WORK + 20 * request.base.length);
    bench.evaluations += request.among.length;
    this.file(request.base, hits);
    return hits;
  }

  private likelyMatches({ base, best }: MovesRequest): number | undefined {
    return best ? this.archive.curve.get(base.length)?.matches : undefined;
  }

  private file(base: readonly number[], hits: readonly Hit[]): void {
    const { archive } = this;
    const { capacity } = archive.ledgers[0].leaders;
    const isRemoval = hits.length > 0 && base.includes(hits[0].variable);
    // Among thousands of columns, thousands of long subsets can tie, and only the first in position can be kept.
    const filed = hits.length > capacity ? new Map<string, number>() : undefined;
    for (const hit of isRemoval ? hits.toReversed() : hits) {
      if (filed) {
        const rank = `${hit.matches}/${hit.byGroup}/${archive.costOf([hit.variable])}`;
        const before = filed.get(rank) ?? 0;
        if (before === capacity) continue;
        filed.set(rank, before + 1);
      }
      archive.offer(toggled(base, hit.variable), hit);
    }
  }
}

/** An ascending list with `variable` put in or taken out. */
export function toggled(base: readonly number[], variable: number): readonly number[] {
  if (variable === UNCHANGED) return base;
  let at = 0;
  while (at < base.length && base[at] < variable) at++;
  return base[at] === variable ? base.toSpliced(at, 1) : base.toSpliced(at, 0, variable);
}

/** One character for each variable, of which there are at most 50,000. */
export function keyOf(variables: readonly number[]): string {
  return String.fromCharCode(variables.length) + String.fromCharCode.apply(null, variables as number[]);
}
