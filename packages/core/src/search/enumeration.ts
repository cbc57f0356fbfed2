import { argMax, binomial, range } from "@varblind/numeric";
import { compareCosts } from "../costs.ts";
import { runConcurrently } from "../threads/work-queue.ts";
import type { Archive, GoalRecord } from "./archive.ts";
import { BestSubsets } from "./best-subsets.ts";
import type { Evaluator } from "./evaluator.ts";
import type { SubsetsRequest } from "./requests.ts";
import { toggled } from "./subset-lists.ts";

/** In nanoseconds: long enough that sending it costs little, and short enough to keep all threads busy to the end. */
const CHUNK_WORK = 2e7;

type Chunk = Pick<SubsetsRequest, "prefix" | "from" | "to"> & { readonly subsets: number };

/** All subsets of one size, for one goal. */
export class Enumeration {
  /** The estimated work; 0 where the size is settled already. */
  readonly work: number;
  private readonly maxCost: number;
  /** The positions of the candidates that a subset of this size can afford. */
  private readonly affordable: number[];
  private readonly subsets: number;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly archive: Archive,
    private readonly record: GoalRecord,
    private readonly size: number,
    private readonly reachingOnly: boolean,
  ) {
    const { costs, required, curve } = archive;
    const { proof, bestSubsets, criterion } = record;
    this.maxCost = bestSubsets.cheapest();
    const isSettled = size === 0 || proof.isSettled(size, this.maxCost);
    const isAffordable = (position: number): boolean =>
      compareCosts(proof.cheapestOfSize(size - 1) + costs[position], this.maxCost) <= 0;
    this.affordable = isSettled ? [] : range(costs.length).filter(isAffordable);
    this.subsets = isSettled ? 0 : binomial(this.affordable.length, size);

    const total = size + required.length;
    const likely = Math.max(curve.get(total)?.matches ?? 0, curve.get(total - 1)?.matches ?? 0);
    const floor = this.floor() || Math.min(likely, criterion.needed);
    const bases = binomial(this.affordable.length - 1, size - 1);
    this.work = isSettled ? 0 : evaluator.work(total, this.subsets, bases, criterion.total - floor);
  }

  async run(): Promise<void> {
    if (this.work === 0) return;
    const { evaluator, archive, record, size, maxCost } = this;
    const { criterion } = record;
    const { capacity } = record.bestSubsets;
    const { required, hasEqualCosts } = archive;
    const candidates = this.affordable.map((position) => archive.candidates[position]);
    const costs = this.affordable.map((position) => archive.costs[position]);
    const common = { criterion, required, candidates, costs, hasEqualCosts, size, maxCost, capacity };
    // Which subsets a chunk returns depends on the cut-off when it started. The best of all chunks do not.
    const bestSubsets = new BestSubsets(criterion, capacity);
    const firstFloor = this.floor() || (await this.greedyScore());
    const floor = (): number => Math.max(firstFloor, bestSubsets.leastUsefulScore(hasEqualCosts));
    const workPerSubset = Math.min(this.work / this.subsets, CHUNK_WORK) || 1;
    // The estimate sizes the first chunks, and the clock the others. Where they are cut changes no answer.
    const started = performance.now();
    let finished = 0;
    const measured = (): number =>
      (1e6 * (performance.now() - started) * (1 + evaluator.scheduler.queue.threadCount)) / finished;
    const least = evaluator.path.batch ?? 1;
    const most = (): number => Math.max(least, CHUNK_WORK / (finished > 0 ? measured() : workPerSubset));
    const chunks = cutIntoChunks(candidates.length, size, [], most);

    function* jobs(): Generator<() => Promise<void>> {
      for (const { subsets, ...chunk } of chunks) {
        if (floor() > criterion.total) return;
        yield async () => {
          await evaluator.pacer.pause();
          const request = { kind: "subsets", ...common, ...chunk, floor: floor() } as const;
          for (const entry of await evaluator.scheduler.serve(request, subsets * workPerSubset))
            bestSubsets.offer(entry);
          evaluator.tally.evaluations += subsets;
          finished += subsets;
        };
      }
    }

    evaluator.scheduler.expect(this.work);
    try {
      await evaluator.pacer.race(runConcurrently(jobs(), () => evaluator.scheduler.queue.concurrency));
      archive.markEnumerated(record, size);
    } finally {
      // What a chunk had found when a stop came is not lost.
      const unfinished = (evaluator.pacer.signal.aborted && evaluator.scanner.subsetsUnderWay?.all()) || [];
      for (const entry of [...bestSubsets.all(), ...unfinished]) archive.offer(entry.subset, entry);
    }
  }

  /**
   * The score of one greedy subset of this size, capped at what the target needs. It makes the cut-off tight from the
   * start.
   */
  private async greedyScore(): Promise<number> {
    const { evaluator, archive, size } = this;
    const { criterion } = this.record;
    const { candidates, required, curve } = archive;
    if (!archive.hasEqualCosts || this.subsets < 4 * size * candidates.length) return 0;
    let score = 0;
    for (let base = curve.get(required.length + size - 1)?.subset ?? required; base.length < required.length + size; ) {
      const among = candidates.filter((variable) => !base.includes(variable));
      const request = { kind: "moves", criterion, base, among, floor: 0, best: true } as const;
      const moves = await evaluator.scheduler.serve(request, 0);
      const best = moves[argMax(moves.map((move) => move.score))];
      [base, score] = [toggled(base, best.variable), best.score];
    }
    return Math.min(score, criterion.needed);
  }

  private floor(): number {
    const { needed } = this.record.criterion;
    return this.reachingOnly && needed < Infinity ? needed : 0;
  }
}

/** The subsets that start with `prefix`, in lexicographic order, in chunks of at most `most()`. */
function* cutIntoChunks(count: number, size: number, prefix: readonly number[], most: () => number): Generator<Chunk> {
  const rest = size - prefix.length - 1;
  const end = count - rest;
  const startingWith = (position: number): number => binomial(count - position - 1, rest);
  for (let from = (prefix.at(-1) ?? -1) + 1, to = from; from < end; from = to) {
    let subsets = 0;
    const mostSubsets = most();
    while (to < end && subsets + startingWith(to) <= mostSubsets) subsets += startingWith(to++);
    if (to > from) yield { prefix, from, to, subsets };
    else yield* cutIntoChunks(count, size, [...prefix, to++], most);
  }
}
