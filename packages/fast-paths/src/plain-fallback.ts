import { type Awaitable, type Pacer, type Problem, plainPath, type Scorer } from "@varblind/core";

/** A scorer that gives no misses for a subset in which rounding could decide a row. */
export interface PartialScorer extends Omit<Scorer, "misses" | "race"> {
  /** It may keep the `base`, which no one else changes. */
  focus(base: readonly number[], isBrief?: boolean): void;
  misses(variable: number, limit: number): number | undefined;
}

/** Leaves to the plain path the subsets for which the fast scorer gives no misses. */
export class WithPlainFallback implements Scorer {
  readonly assignBase: Scorer["assignBase"];
  private readonly plain: Scorer;
  private base: readonly number[] = [];
  private isPlain = false;

  constructor(
    private readonly fast: PartialScorer,
    problem: Problem,
    pacer: Pacer,
  ) {
    this.plain = plainPath(problem).create(pacer);
    this.assignBase = fast.assignBase?.bind(fast);
  }

  weigh(weights: Float64Array): void {
    this.fast.weigh(weights);
    this.plain.weigh(weights);
  }

  focus(base: readonly number[], isBrief?: boolean): void {
    this.base = base.slice();
    this.fast.focus(this.base, isBrief);
  }

  misses(variable: number, limit: number): Awaitable<number> {
    const misses = this.fast.misses(variable, limit);
    this.isPlain = misses === undefined;
    if (misses !== undefined) return misses;
    this.plain.focus(this.base);
    return this.plain.misses(variable, limit);
  }

  missed(): number[] {
    return (this.isPlain ? this.plain : this.fast).missed();
  }
}
