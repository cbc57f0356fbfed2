import type { Budget, Context, Objective } from "@varblind/core";
import { complement, randomBelow, sampleIndices, sum } from "@varblind/numeric";
import { Demands } from "./demands.ts";

const ROUND_STEPS = 150;
/** Where more rows may miss, following each of them costs more than it tells. */
const MOST_EXCUSED = 100;
/** Among thousands of variables, a step tries to take out only a few of the members. */
const MOST_SWAPS = 20_000;

/**
 * For a target, where the objective has leads. It keeps one variable fewer than the best subset so far, and
 * each step makes the swap that leaves the least weighted shortfall in the rows' leads. Shortfalls still tell good
 * moves from bad where the matches are all alike.
 */
export class MarginWalk {
  private readonly demands: Demands;
  /** The step up to which each variable stays where it is. */
  private readonly tabuUntil: Float64Array;
  private kept: number[] = [];
  private record = Infinity;
  private steps = 0;

  static appliesTo({ leads, goal, quotas, costs }: Objective): boolean {
    const isStrict = "target" in goal && sum(quotas.allowed) <= MOST_EXCUSED;
    return leads !== undefined && isStrict && costs.every((cost) => cost === costs[0]);
  }

  constructor(
    private readonly objective: Objective,
    private readonly context: Context,
  ) {
    this.demands = new Demands(objective.variables, objective.quotas);
    this.tabuUntil = new Float64Array(objective.variables);
  }

  /** Goes on until the best is proved, the budget is spent, or `patience` steps in a row bring nothing. */
  async walk(budget: Budget, patience: number): Promise<void> {
    const { objective, demands } = this;
    for (let idle = 0; idle < patience && !budget.isSpent; idle++) {
      const isNewRound = idle % ROUND_STEPS === 0;
      if (isNewRound || demands.areMet()) {
        const fallsShort = this.kept.length > 0 && !(await objective.evaluate(this.kept)).reached;
        const hasLearnt = fallsShort && (await demands.learn(objective, this.kept, this.context.random));
        const { best, proved, bound } = objective.standing();
        const { reached, subset, cost } = best[0];
        if (proved || !reached || subset.length < 2) return;
        if (subset.length < this.record) idle = 0;
        this.record = subset.length;
        // Variables that cancel each other can only leave together, so every other round tries for several fewer.
        const room = Math.min(subset.length - 1, subset.length * Math.min(0.25, 1 - bound / cost));
        const fewer = (idle / ROUND_STEPS) % 2 === 1 ? 1 + randomBelow(this.context.random, room) : 1;
        if (idle === 0 || isNewRound)
          this.resize(idle === 0 || fewer === 1 ? subset : this.kept, subset.length - fewer);
        objective.spend(demands.takeWork());
        if (demands.areMet() && (idle === 0 || isNewRound || hasLearnt)) continue;
      }
      this.step();
      objective.spend(demands.takeWork());
      await this.context.pause();
    }
  }

  private resize(start: readonly number[], size: number): void {
    this.kept = [...start];
    this.demands.moveTo(start);
    while (this.kept.length > size) {
      this.kept.splice(this.kept.indexOf(this.demands.bestSwap(this.kept, [Demands.NOTHING]).out), 1);
      this.demands.moveTo(this.kept);
    }
  }

  private step(): void {
    const { tabuUntil, demands, kept } = this;
    const { random } = this.context;
    this.steps++;
    const free = (variables: readonly number[]): readonly number[] => {
      const rested = variables.filter((variable) => tabuUntil[variable] < this.steps);
      return rested.length > 0 ? rested : variables;
    };
    const [outs, intos] = [free(kept), free(complement(kept, tabuUntil.length))];
    const tried = sampleIndices(random, outs.length, Math.ceil(MOST_SWAPS / intos.length)).map((at) => outs[at]);
    const { out, into } = demands.bestSwap(tried, intos);
    kept[kept.indexOf(out)] = into;
    tabuUntil[out] = this.steps + 1 + randomBelow(random, 3);
    tabuUntil[into] = this.steps + randomBelow(random, 2);
    demands.moveTo(kept);
    demands.raiseUnmet();
  }
}
