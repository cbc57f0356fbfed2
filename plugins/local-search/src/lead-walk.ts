import {
  type Budget,
  type Context,
  complement,
  type Objective,
  randomBelow,
  sampleIndices,
  sum,
} from "@varblind/plugin";
import { ignoresCosts } from "./costs.ts";
import { FollowedLeads } from "./followed-leads.ts";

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
export class LeadWalk {
  private readonly followed: FollowedLeads;
  /** The step up to which each variable stays where it is. */
  private readonly tabuUntil: Float64Array;
  private kept: number[] = [];
  private bestSize = Infinity;
  private steps = 0;
  private stepsSinceGain = 0;

  static appliesTo(objective: Objective): boolean {
    const { leads, goal, quotas } = objective;
    const isStrict = "target" in goal && sum(quotas.allowed) <= MOST_EXCUSED;
    return leads !== undefined && isStrict && ignoresCosts(objective);
  }

  constructor(
    private readonly objective: Objective,
    private readonly context: Context,
  ) {
    this.followed = new FollowedLeads(objective.variables, objective.quotas);
    this.tabuUntil = new Float64Array(objective.variables);
  }

  /** Goes on until the best is proved, the budget is spent, or `patience` steps in a row bring nothing. */
  async walk(budget: Budget, patience: number): Promise<void> {
    const { objective, followed } = this;
    for (this.stepsSinceGain = 0; this.stepsSinceGain < patience && !budget.isSpent; this.stepsSinceGain++) {
      const startsRound = this.stepsSinceGain % ROUND_STEPS === 0;
      const next = startsRound || followed.areMet() ? await this.review(startsRound) : "swap";
      if (next === "end") return;
      if (next === "review") continue;
      this.step();
      objective.spend(followed.takeWork());
      await this.context.pause();
    }
  }

  /**
   * Scores the current subset and follows the leads that it fails. After a gain, and at the start of a round, it moves
   * to a subset that is smaller than the best. It tells what to do next.
   */
  private async review(startsRound: boolean): Promise<"end" | "review" | "swap"> {
    const { objective, followed } = this;
    const { random } = this.context;
    const fallsShort = this.kept.length > 0 && !(await objective.evaluate(this.kept)).reached;
    const hasNewLeads = fallsShort && (await followed.followFailing(objective, this.kept, random));
    const { best, proved, bound } = objective.standing();
    const { reached, subset, cost } = best[0];
    if (proved || !reached || subset.length < 2) return "end";
    const hasGained = subset.length < this.bestSize;
    this.bestSize = subset.length;
    if (hasGained) this.stepsSinceGain = 0;
    const resizes = hasGained || startsRound;
    if (resizes) {
      // Variables that cancel each other can only leave together, so every other round tries for several fewer.
      const isOddRound = (this.stepsSinceGain / ROUND_STEPS) % 2 === 1;
      const mostFewer = Math.min(subset.length - 1, subset.length * Math.min(0.25, 1 - bound / cost));
      const fewer = isOddRound ? 1 + randomBelow(random, mostFewer) : 1;
      this.resize(fewer === 1 ? subset : this.kept, subset.length - fewer);
    }
    objective.spend(followed.takeWork());
    return followed.areMet() && (resizes || hasNewLeads) ? "review" : "swap";
  }

  private resize(start: readonly number[], size: number): void {
    this.kept = [...start];
    this.followed.moveTo(start);
    while (this.kept.length > size) {
      this.kept.splice(this.kept.indexOf(this.followed.bestSwap(this.kept, [FollowedLeads.NOTHING]).out), 1);
      this.followed.moveTo(this.kept);
    }
  }

  private step(): void {
    const { tabuUntil, followed, kept } = this;
    const { random } = this.context;
    this.steps++;
    const free = (variables: readonly number[]): readonly number[] => {
      const notTabu = variables.filter((variable) => tabuUntil[variable] < this.steps);
      return notTabu.length > 0 ? notTabu : variables;
    };
    const [outs, intos] = [free(kept), free(complement(kept, tabuUntil.length))];
    const tried = sampleIndices(random, outs.length, Math.ceil(MOST_SWAPS / intos.length)).map((at) => outs[at]);
    const { out, into } = followed.bestSwap(tried, intos);
    kept[kept.indexOf(out)] = into;
    tabuUntil[out] = this.steps + 1 + randomBelow(random, 3);
    tabuUntil[into] = this.steps + randomBelow(random, 2);
    followed.moveTo(kept);
    followed.raiseUnmet();
  }
}
