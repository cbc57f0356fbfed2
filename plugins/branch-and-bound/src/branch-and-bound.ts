// Rules sizes out from the smallest up, by counting the rows that are sure to miss. Whatever the bound lets through is
// scored by the objective, so a weak bound costs time and never truth.
import { type Budget, type Context, compareCosts, type Objective, range, sum } from "@varblind/plugin";
import type { Relaxation } from "./bound.ts";
import { type Branch, type Exploration, explore, type Findings } from "./explore.ts";
import { fitsLinear, type LinearRelaxation, relaxLinear } from "./linear-bound.ts";
import { relaxTree, type TreeRelaxation } from "./tree-bound.ts";

/** A round explores so many branches, each for at most so many nanoseconds. Neither depends on the threads. */
const ROUND = { branches: 8, work: 1e7 };
const WORK_BEFORE_THREADS = 5e8;

/** Does an exploration on another thread, where there are `threads` of them. */
export interface OtherThreads {
  readonly threads: number;
  explore(relaxation: object, exploration: Exploration): Promise<Findings>;
}

/** Why the search does not apply, if it does not. */
export function obstacleTo(objective: Objective): string | undefined {
  if (objective.routes || (objective.leads && fitsLinear(objective))) return undefined;
  return objective.leads
    ? "Its tables hold up to 2 million cells, and the data has more."
    : "Only with a linear rule or a single tree, and a blinder of constants, can it tell which rows are sure to miss.";
}

/** It can be resumed, and goes on where it left off. */
export class BranchAndBound {
  private relaxation?: LinearRelaxation | TreeRelaxation;
  /** The size in hand, and what is left of it, the next branch last. */
  private size = 0;
  private branches: Branch[] = [];
  private work = 0;
  private readonly workAtClose: number[] = [];
  /** For a size: whether the branches are those of the second pass, which lists the ties. */
  private listsTies = false;

  constructor(
    private readonly objective: Objective,
    private readonly context: Context,
    private readonly others: OtherThreads,
  ) {}

  /** Goes on until the budget is spent, or the best is `proved`, or its ties are `complete` too. */
  async resume(budget: Budget, until: "proved" | "complete"): Promise<void> {
    const { objective, context } = this;
    if (budget.isSpent || objective.standing()[until]) return;
    const { leads, routes } = objective;
    this.relaxation ??= await (routes
      ? relaxTree(objective, routes, context)
      : relaxLinear(objective, leads as NonNullable<typeof leads>, context));
    while (!budget.isSpent && !objective.standing()[until]) {
      if (this.branches.length === 0 && !this.takeNextSize(this.relaxation)) return;
      await this.round(this.relaxation);
      if (this.branches.length === 0) this.closeSize();
    }
  }

  /** About how much more work a target's proof takes, if each size grows on the last as that did on the one before. */
  workToProve(): number {
    const [best] = this.objective.standing().best;
    const [third, before, last] = this.workAtClose.slice(-3);
    if (!best?.reached || last === undefined) return Infinity;
    const growth = Math.max(1, (last - before) / (before - third));
    const sizesLeft = best.subset.length - 1 - this.size + Number(this.branches.length > 0);
    return sum(range(sizesLeft).map((at) => (last - before) * growth ** (at + 1))) - (this.work - last);
  }

  /** Tells whether there is one. Sizes whose dearest subset costs less than the bound are ruled out already. */
  private takeNextSize({ mostChosen }: Relaxation): boolean {
    const { goal, costs } = this.objective;
    const { bound, proved } = this.objective.standing();
    this.listsTies = proved;
    const dearestFirst = costs.toSorted((a, b) => b - a);
    if ("size" in goal) this.size = goal.size;
    else
      for (this.size++; this.size < costs.length && compareCosts(sum(dearestFirst.slice(0, this.size)), bound) < 0; )
        this.size++;
    if (this.size <= mostChosen) this.branches = [{ chosen: [], next: 0 }];
    return this.size <= mostChosen;
  }

  private closeSize(): void {
    const { objective, listsTies } = this;
    this.workAtClose.push(this.work);
    if ("target" in objective.goal || listsTies || !this.canPrune()) objective.prove({ size: this.size });
    else objective.prove({ score: objective.standing().best[0].score });
  }

  private async round(relaxation: LinearRelaxation | TreeRelaxation): Promise<void> {
    const { objective, context, others } = this;
    const question = { size: this.size, mostWork: ROUND.work, ...this.limits(relaxation) };
    const explorations = this.branches.splice(-ROUND.branches).map((branch) => ({ ...question, branch }));
    const threads = this.work > WORK_BEFORE_THREADS ? others.threads : 0;
    const sent = explorations.map((one, at) =>
      at % (threads + 1) > 0 ? others.explore(relaxation, one).catch(() => undefined) : undefined,
    );
    if (threads > 0) await new Promise((resolve) => setTimeout(resolve));
    const here = explorations.map((one, at) => (sent[at] ? undefined : explore(relaxation, one)));
    for (const [at, one] of explorations.entries()) {
      const { leaves, rest, work } = here[at] ?? (await sent[at]) ?? explore(relaxation, one);
      this.branches.push(...rest.reverse());
      this.work += work;
      objective.spend(work);
      for (const leaf of leaves) await objective.evaluate(leaf.map((position) => relaxation.order[position]));
      await context.pause();
    }
  }

  /** For a size. While the best has no match in some group, a subset with any number of misses may beat it. */
  private canPrune(): boolean {
    return this.objective.standing().best[0]?.score >= this.objective.quotas.step;
  }

  /** What a subset must meet to be of interest. For a size, that is to beat the best, and later to tie with it. */
  private limits({ order }: Relaxation): Pick<Exploration, "allowed" | "prices"> {
    const { goal, quotas, costs } = this.objective;
    const [best] = this.objective.standing().best;
    if ("target" in goal) {
      const hasPrices = best?.reached && costs.some((cost) => cost !== costs[0]);
      return {
        allowed: quotas.allowed,
        ...(hasPrices && { prices: { costs: order.map((variable) => costs[variable]), most: best.cost } }),
      };
    }
    if (!this.canPrune()) return { allowed: quotas.totals };
    const share = best.score / sum(quotas.totals);
    const needed = (rows: number): number => {
      const steps = (share * rows) / quotas.step;
      const rounding = 1e-9 + 1e-15 * steps;
      return quotas.step * (this.listsTies ? Math.ceil(steps - rounding) : Math.floor(steps + rounding) + 1);
    };
    return { allowed: quotas.totals.map((rows) => rows && rows - needed(rows)) };
  }
}
