import {
  type Budget,
  compareCosts,
  complement,
  type Objective,
  type Random,
  randomBelow,
  type ScoredMove,
  sampleIndices,
  sum,
  type WithReached,
} from "@varblind/plugin";
import { costOf, ignoresCosts } from "./costs.ts";
import { RowWeights } from "./row-weights.ts";

/** With more candidates than this, each step tries a random draw of them. */
const MOST_TRIED = 400;
const STEP_KINDS = ["swap", "add", "remove"] as const;

/**
 * Walks among the subsets that would beat the best so far. Each step takes out the member whose removal loses least and
 * puts in the variable that gains most, by the rows' weights. What has just moved may not move back for a few steps.
 */
export class TabuWalk {
  private readonly weights: RowWeights;
  /** The step up to which each variable stays where it is. */
  private readonly tabuUntil: Float64Array;
  private readonly size?: number;
  private readonly isCostBlind: boolean;
  private kept: number[] = [];
  private steps = 0;
  /** The cost of the best subset that reaches the target, and the best score while there is none. */
  private bestSeen = { cost: Infinity, score: -Infinity };

  constructor(
    private readonly objective: Objective,
    private readonly random: Random,
  ) {
    const { goal, quotas, variables } = objective;
    this.size = "size" in goal ? goal.size : undefined;
    this.isCostBlind = ignoresCosts(objective);
    this.weights = new RowWeights(quotas, this.size !== undefined);
    this.tabuUntil = new Float64Array(variables);
  }

  /** Goes on until the best is proved, the budget is spent, or `patience` steps in a row bring nothing. */
  async walk(budget: Budget, patience: number): Promise<void> {
    for (let stepsSinceGain = 0; stepsSinceGain < patience && !budget.isSpent; stepsSinceGain++) {
      if (stepsSinceGain % 16 === 0 && this.moveToNewBest()) stepsSinceGain = 0;
      if (stepsSinceGain === 0 && this.objective.standing().proved) return;
      await this.step();
    }
  }

  private moveToNewBest(): boolean {
    const [best] = this.objective.standing().best;
    if (!best) return false;
    const seen = best.reached ? { cost: best.cost, score: Infinity } : { cost: Infinity, score: best.score };
    if (compareCosts(seen.cost, this.bestSeen.cost) >= 0 && seen.score <= this.bestSeen.score) return false;
    this.bestSeen = seen;
    this.kept = [...best.subset];
    return true;
  }

  private async step(): Promise<void> {
    const { objective } = this;
    this.steps++;
    const ceiling = this.bestSeen.cost;
    const spent = (): number => costOf(objective, this.kept);
    while (this.kept.length > 0 && compareCosts(spent(), ceiling) >= 0) await this.takeOut();
    // Without a subset to beat, the size is free, and the walk sometimes only adds or only removes.
    const isFree = this.size === undefined && ceiling === Infinity;
    const kind = isFree ? STEP_KINDS[randomBelow(this.random, STEP_KINDS.length)] : "swap";
    if (this.kept.length > 0 && kind !== "add") await this.takeOut();
    while (kind !== "remove" && this.kept.length < (this.size ?? Infinity)) {
      const added = await this.putIn(spent(), ceiling);
      if (added?.reached) this.moveToNewBest();
      if (!added || added.reached || isFree) break;
    }
    this.weights.raise(await objective.misses(this.kept));
    objective.spend(15_000 + 15 * this.weights.values.length + 150 * objective.variables);
  }

  private async takeOut(): Promise<void> {
    const free = this.kept.filter((variable) => this.tabuUntil[variable] < this.steps);
    const move = await this.bestMove(free.length > 0 ? free : this.kept, false);
    this.kept = this.kept.filter((variable) => variable !== move.variable);
    this.tabuUntil[move.variable] = this.steps + 1 + randomBelow(this.random, 3);
  }

  private async putIn(spent: number, ceiling: number): Promise<WithReached<ScoredMove> | undefined> {
    const { costs, variables } = this.objective;
    const free = complement(this.kept, variables).filter(
      (variable) => this.tabuUntil[variable] < this.steps && compareCosts(spent + costs[variable], ceiling) < 0,
    );
    if (free.length === 0) return undefined;
    const move = await this.bestMove(
      sampleIndices(this.random, free.length, MOST_TRIED).map((at) => free[at]),
      true,
    );
    this.kept.push(move.variable);
    this.tabuUntil[move.variable] = this.steps + randomBelow(this.random, 3);
    return move;
  }

  /**
   * The highest weighted score or, with costs, the best change for the cost. A tie goes to the earliest end of a tabu.
   */
  private async bestMove(among: readonly number[], adds: boolean): Promise<WithReached<ScoredMove>> {
    const { objective, kept, isCostBlind, tabuUntil } = this;
    const options = { among, weights: this.weights.values, best: isCostBlind };
    const moves = await (adds ? objective.additions(kept, options) : objective.removals(kept, options));
    const before = isCostBlind ? 0 : await this.weightedScore();
    const worth = ({ score, variable }: ScoredMove): number => {
      const cost = isCostBlind ? 1 : objective.costs[variable] + 1e-12;
      // The half makes cost decide between moves that change nothing.
      return (score - before + (adds ? 0.5 : -0.5)) / cost;
    };
    return moves.reduce((a, b) => ((worth(b) - worth(a) || tabuUntil[a.variable] - tabuUntil[b.variable]) > 0 ? b : a));
  }

  private async weightedScore(): Promise<number> {
    const { counts } = this.objective.quotas;
    const weighted = this.weights.values.map((weight, row) => weight * counts[row]);
    return sum(weighted) - sum((await this.objective.misses(this.kept)).map((row) => weighted[row]));
  }
}
