import type { Services } from "../contracts/plugin.ts";
import type { Lead } from "../contracts/search.ts";
import { completeForm } from "../linear.ts";
import { usesDefaultNeighbors } from "../plugins/container.ts";
import { leadsOf, linearPath } from "./linear.ts";
import { localPath } from "./local.ts";
import { plainPath } from "./plain.ts";
import type { Problem, ScoringPath } from "./scorer.ts";
import { treePath } from "./tree.ts";
import { votePath } from "./vote.ts";

/** The fastest path that the rule's and the blinder's declarations allow. */
export function choosePath(problem: Problem, services: Services): ScoringPath {
  const { linear, tree, vote } = problem.assigner.partition;
  const { local } = problem.guesser.blinding;
  const constants = constantsOf(problem);
  const findsNeighbors = usesDefaultNeighbors(services);
  return (
    (linear && constants && linearPath(problem, completeForm(linear, problem.data), constants)) ||
    (tree && constants && treePath(problem, tree, constants)) ||
    (vote && constants && findsNeighbors && votePath(problem, vote, constants)) ||
    (linear && local && findsNeighbors && localPath(problem, completeForm(linear, problem.data), local)) ||
    plainPath(problem)
  );
}

export function linearLeads(
  problem: Problem,
  variables: { candidates: readonly number[]; required: readonly number[] },
): ((row: number) => Lead[]) | undefined {
  const { linear } = problem.assigner.partition;
  const constants = constantsOf(problem);
  return linear && constants && leadsOf(problem, completeForm(linear, problem.data), constants, variables);
}

function constantsOf({ guesser }: Problem): Float64Array | undefined {
  return guesser.blinding.constants && Float64Array.from(guesser.blinding.constants);
}
