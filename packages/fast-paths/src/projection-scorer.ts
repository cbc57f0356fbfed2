import { type Counting, isMiss } from "@varblind/core";
import { BLOCK, type Heap, setTerm, TERM } from "@varblind/numeric";
import type { PartialScorer } from "./plain-fallback.ts";
import type { Change, Direction, Projection } from "./projection.ts";

/**
 * Keeps the rows' coordinates along a projection's directions in a heap, for kernels to read. The region `columns`
 * holds the `width` centred columns of the data, and after them a column for each direction.
 */
export abstract class ProjectionScorer<Region extends string = never> implements PartialScorer {
  constructor(
    protected readonly projection: Projection,
    protected readonly heap: Heap<"columns" | "terms" | Region>,
    protected readonly width: number,
    /** The length of a column, in whole blocks of rows. */
    protected readonly blocks: number,
  ) {}

  abstract weigh(weights: Float64Array): void;

  abstract missed(): number[];

  /** Works out what the rule needs to know of the direction at `index`, which is added (`sign` 1) or taken away (−1). */
  protected abstract place(index: number, direction: Direction, sign: number): void;

  /** Is called once for each subset, when its directions are placed. */
  protected prepare(_change: Change, _variable: number): void {}

  /** The misses in the blocks from `start` up to `end`; nothing where rounding could decide a row. */
  protected abstract count(change: Change, start: number, end: number, limit: number): number | undefined;

  focus(base: readonly number[]): void {
    const { directions } = this.projection;
    for (let index = this.projection.focus(base); index < directions.length; index++) {
      this.place(index, directions[index], 1);
      this.fillCoordinates(index, directions[index], 0, this.blocks);
    }
  }

  /** Rows are taken in growing stretches of blocks, between which it looks at how many more may miss. */
  misses(variable: number, limit: number): number | undefined {
    const change = this.projection.change(variable);
    if (!change) return undefined;
    const { sign, directions } = change;
    const first = this.projection.directions.length;
    for (let at = 0; at < directions.length; at++) this.place(first + at, directions[at], sign);
    this.prepare(change, variable);
    let misses = 0;
    for (let start = 0, end = 0; start < this.blocks && misses <= limit; start = end) {
      end = Math.min(this.blocks, start + Math.max(16, start >> 1, Math.ceil((limit - misses) / 5)));
      for (let at = 0; at < directions.length; at++) this.fillCoordinates(first + at, directions[at], start, end);
      const more = this.count(change, start, end, limit - misses);
      if (more === undefined) return undefined;
      misses += more;
    }
    return misses;
  }

  /** Makes the kernels' term at `term` so many times the coordinates along the direction at `index`. */
  protected setTermAlong(term: number, index: number, factor: number): void {
    setTerm(this.heap, this.heap.at.terms + TERM * term, this.startOf(this.width + index), 0, factor);
  }

  private fillCoordinates(index: number, { column, scale, factors }: Direction, start: number, end: number): void {
    const { heap } = this;
    setTerm(heap, heap.at.terms, this.startOf(column), 0, scale);
    for (let at = 0; at < factors.length; at++) this.setTermAlong(at + 1, at, factors[at]);
    heap.kernels.combineColumns(this.startOf(this.width + index), heap.at.terms, factors.length + 1, start, end);
  }

  private startOf(column: number): number {
    return this.heap.at.columns + column * this.blocks * BLOCK;
  }
}

/** In the blocks from `start` up to `end`, of which the last may be padded. */
export function weightOfMisses(
  groups: Int32Array,
  counting: Pick<Counting, "wanted" | "focus">,
  weights: Float64Array,
  start: number,
  end: number,
): number {
  const last = Math.min(groups.length, end * BLOCK);
  let misses = 0;
  const { wanted, focus } = counting;
  // The usual case has no branch.
  if (focus === undefined)
    for (let at = start * BLOCK; at < last; at++) misses += weights[at] * +(groups[at] !== wanted[at]);
  else for (let at = start * BLOCK; at < last; at++) misses += weights[at] * +isMiss(counting, at, groups[at]);
  return misses;
}
