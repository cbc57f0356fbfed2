import { argMax, range } from "@varblind/numeric";
import { sizesAsked } from "../analysis/plan.ts";
import type { Prepared } from "../analysis/prepare.ts";
import type { Job } from "../analysis/run-control.ts";
import { compareCosts } from "../costs.ts";
import { withRole } from "../search/archive.ts";
import { createArchive } from "../search/session.ts";
import { type Proposal, propose } from "./proposals.ts";

/** How much worse a nested or favoured proposal may be and still win, in standard errors of its count of misses. */
const BONUS = 1.5;

interface Rung {
  /** Ascending, with the required variables. */
  readonly subset: readonly number[];
  /** Of its candidates; their number, where all cost the same. */
  readonly cost: number;
}

/** Good subsets by rising cost. They need not be nested. For a target, the last is all that may be kept. */
export type Ladder = readonly Rung[];

export async function buildLadder(prepared: Prepared, job: Job): Promise<Ladder> {
  const { plan } = job;
  const asked = sizesAsked(plan);
  // Costs play no part in the choice of so many variables.
  const variables = asked.length > 0 ? plan.variables.map((variable) => ({ ...variable, cost: 1 })) : plan.variables;
  const archive = createArchive(prepared.evaluator, { ...plan, variables });
  const costOf = (subset: readonly number[]): number =>
    archive.hasEqualCosts ? subset.length - archive.required.length : archive.costOf(subset);
  const proposals = await propose(prepared, archive, job);
  const rungs = chooseRungs(
    proposals.map((proposal) => ({ ...proposal, cost: costOf(proposal.subset) })),
    archive.hasEqualCosts,
  );
  // Beside a size, all variables are only there to compare with, and only if that takes no blinding.
  const allowed = withRole(variables, "candidate", "required");
  const hasTop = asked.length === 0 || asked.includes(allowed.length) || allowed.length === variables.length;
  return hasTop ? [...rungs, { subset: allowed, cost: costOf(allowed) }] : rungs;
}

/**
 * One rung for each cost, from the top down. A subset of the rung above is preferred unless another is clearly better:
 * nested rungs miss on the same rows, so a test that walks down them is less often stopped by bad luck.
 */
function chooseRungs(proposals: readonly (Proposal & Rung)[], hasEqualCosts: boolean): Ladder {
  const rungs: (Proposal & Rung)[] = [];
  const waiting = proposals.toSorted((a, b) => compareCosts(b.cost, a.cost));
  while (waiting.length > 0) {
    const above = new Set(rungs[0]?.subset);
    const ofOneCost = waiting.splice(
      0,
      1 + waiting.findLastIndex(({ cost }) => compareCosts(cost, waiting[0].cost) === 0),
    );
    const merits = ofOneCost.map(({ subset, misses, isFavoured }) => {
      const isPreferred = isFavoured || subset.every((variable) => above.has(variable));
      return (isPreferred ? BONUS * Math.sqrt(misses + 1) : 0) - misses;
    });
    rungs.unshift(ofOneCost[argMax(merits)]);
  }
  // With costs, each chain has costs of its own, and a rung is no use where a cheaper one is better.
  const isUseful = (rung: Proposal, at: number): boolean =>
    hasEqualCosts || rungs.slice(0, at).every(({ misses }) => misses >= rung.misses);
  return rungs.filter(isUseful).map(({ subset, cost }) => ({ subset, cost }));
}

/** The costliest rung that is within the cost, if there is one. */
export function rungWithin(ladder: Ladder, cost: number): Rung | undefined {
  return ladder.findLast((rung) => compareCosts(rung.cost, cost) <= 0);
}

/** The fitted rows that miss under a subset. With nothing blinded, no scorer need be asked. */
export async function missesUnder({ fitted, evaluator }: Prepared, subset: readonly number[]): Promise<number[]> {
  await evaluator.pacer.pause();
  evaluator.tally.evaluations++;
  if (subset.length < evaluator.problem.columnsOf.length)
    return evaluator.scanner.serve({ kind: "misses", base: subset });
  return range(fitted.groups.length).filter((row) => fitted.groups[row] !== fitted.wanted[row]);
}

export function rungOfSize(ladder: Ladder, size: number): number {
  return ladder.findIndex(({ subset }) => subset.length === size);
}
