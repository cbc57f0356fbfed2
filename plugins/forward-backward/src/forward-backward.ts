import { type Objective, permutation, type Random, range, type ScoredMove } from "@varblind/plugin";

/** Below any difference between two scores, which need not be whole with `perGroup`. */
const LEAST_GAIN = 1e-9;

/** One job for each random order of the variables. */
export function permutedRuns(objective: Objective, permutations: number, random: Random): (() => Promise<void>)[] {
  return range(permutations).map(() => {
    const ranks = permutation(random, objective.variables);
    return async () => void (await forwardBackward(objective, ranks));
  });
}

/**
 * One run of the paper's search. Ties go to the variable of the lowest rank. It gives its subset in the order of
 * entry, or nothing if `mustStop` cuts it short.
 */
export async function forwardBackward(
  objective: Objective,
  ranks: readonly number[],
  mustStop: () => boolean = () => false,
): Promise<number[] | undefined> {
  const { goal, needed } = objective;
  const size = "size" in goal ? goal.size : objective.variables;
  const firstByRank = (moves: readonly ScoredMove[]): ScoredMove | undefined =>
    moves.reduce<ScoredMove | undefined>((a, b) => (a && ranks[a.variable] < ranks[b.variable] ? a : b), undefined);

  const losses = await objective.removals(range(objective.variables));
  const lowest = losses.reduce((least, { score }) => Math.min(least, score), Infinity);
  const kept = [(firstByRank(losses.filter(({ score }) => score === lowest)) as ScoredMove).variable];
  let { score } = await objective.evaluate(kept);

  // Miller's sequential replacement.
  async function replace(): Promise<void> {
    for (let hasChanged = true; hasChanged && score < needed; ) {
      hasChanged = false;
      for (let at = 0; at < kept.length && !mustStop(); at++) {
        const substitute = firstByRank(
          await objective.additions(kept.toSpliced(at, 1), { best: true, floor: score + LEAST_GAIN }),
        );
        if (substitute) [kept[at], score, hasChanged] = [substitute.variable, substitute.score, true];
      }
    }
  }

  if (size === 1) await replace();
  while (score < needed && kept.length < size) {
    if (mustStop()) return undefined;
    const added = firstByRank(await objective.additions(kept, { best: true })) as ScoredMove;
    kept.push(added.variable);
    score = added.score;
    await replace();
  }

  while (score >= needed && kept.length > 1) {
    const spare = new Set((await objective.removals(kept, { floor: needed })).map(({ variable }) => variable));
    if (spare.size === 0) break;
    kept.splice(
      kept.findIndex((variable) => spare.has(variable)),
      1,
    );
  }
  return kept;
}
