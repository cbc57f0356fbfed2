import type { Budget, Move, Objective } from "@varblind/core";

/**
 * A first answer at little cost: adds the variable that gains most for its cost, and then drops what has become spare.
 * Once half the budget is gone it adds ever more at a time, so that it ends soon with any number of variables.
 */
export async function greedy(objective: Objective, budget: Budget): Promise<void> {
  const { goal, costs, needed } = objective;
  const size = "size" in goal ? goal.size : objective.variables;
  const isCostBlind = "size" in goal || costs.every((cost) => cost === costs[0]);
  const kept: number[] = [];
  let current = await objective.evaluate(kept);
  for (let stride = 1; !current.reached && kept.length < size; ) {
    if (budget.left < budget.total / 2) stride *= 2;
    const moves = await objective.additions(kept, { best: isCostBlind && stride === 1 });
    const worth = ({ score, variable }: Move): number =>
      isCostBlind || score <= current.score ? score - current.score : (score - current.score) / (costs[variable] + 1e-12);
    const ranked = moves.toSorted((a, b) => worth(b) - worth(a) || costs[a.variable] - costs[b.variable]);
    kept.push(...ranked.slice(0, Math.min(stride, size - kept.length)).map(({ variable }) => variable));
    current = stride === 1 ? ranked[0] : await objective.evaluate(kept);
  }
  if (!current.reached) return;

  // Dropping in blocks that double while they succeed takes few steps even where thousands are spare.
  const spare = (await objective.removals(kept, { floor: needed }))
    .toSorted((a, b) => costs[b.variable] - costs[a.variable] || b.matches - a.matches)
    .map(({ variable }) => variable);
  let rest = kept;
  for (let block = 1; spare.length > 0 && budget.left > -budget.total; ) {
    const dropped = new Set(spare.slice(0, block));
    const trial = rest.filter((variable) => !dropped.has(variable));
    const { reached } = await objective.evaluate(trial);
    if (reached) rest = trial;
    if (reached || block === 1) spare.splice(0, block);
    block = reached ? 2 * block : Math.max(1, block >> 1);
  }
}
