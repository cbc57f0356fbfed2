import { compareCosts, createArchive, type Job, type Prepared, sizesAsked, withRole } from "@varblind/core";
import { argMax } from "@varblind/numeric";
import { type OnChain, type Proposal, propose } from "./proposals.ts";
import { type LadderSizes, variablesForLists } from "./sizes.ts";

/** How much worse a nested or favoured proposal may be and still win, in standard errors of its count of misses. */
const BONUS = { favoured: 1.5, nested: 0.5 };

interface Rung {
  /** Ascending, with the required variables. */
  readonly subset: readonly number[];
  /** Of its candidates; their number, where all cost the same. */
  readonly cost: number;
}

/** Good subsets by rising cost. They need not be nested. For a target, the last is all that may be kept. */
export type Ladder = readonly Rung[];

export async function buildLadder(
  prepared: Prepared,
  sizes: LadderSizes,
  job: Job,
  onChain?: OnChain,
): Promise<Ladder> {
  const { plan } = job;
  const asked = sizesAsked(plan);
  const variables = variablesForLists(plan);
  const archive = createArchive(prepared.evaluator, { ...plan, variables });
  const costOf = (subset: readonly number[]): number =>
    archive.hasEqualCosts ? subset.length - archive.required.length : archive.costOf(subset);
  const proposals = await propose(prepared, archive, sizes, job, onChain);
  const rungs = chooseRungs(
    proposals.map((proposal) => ({ ...proposal, cost: costOf(proposal.subset) })),
    sizes,
    archive.hasEqualCosts,
  );
  // Beside a size, all variables are only there to compare with, and only if that takes no blinding.
  const allowed = withRole(variables, "candidate", "required");
  const hasTop = asked.length === 0 || asked.includes(allowed.length) || allowed.length === variables.length;
  return hasTop ? [...rungs, { subset: allowed, cost: costOf(allowed) }] : rungs;
}

/**
 * One rung for each cost, from the bottom up, so that none depends on how far the ladder goes. A proposal that holds the
 * usual rung below is preferred unless another is clearly better: nested rungs miss on the same rows, so a test that
 * walks down them is less often stopped by bad luck.
 */
function chooseRungs(proposals: readonly (Proposal & Rung)[], { usual }: LadderSizes, hasEqualCosts: boolean): Ladder {
  const rungs: (Proposal & Rung)[] = [];
  const waiting = proposals.toSorted((a, b) => compareCosts(a.cost, b.cost));
  while (waiting.length > 0) {
    const below = rungs.findLast(({ subset }) => usual.includes(subset.length))?.subset;
    const ofOneCost = waiting.splice(
      0,
      1 + waiting.findLastIndex(({ cost }) => compareCosts(cost, waiting[0].cost) === 0),
    );
    const merits = ofOneCost.map(({ subset, misses, isFavoured }) => {
      const members = new Set(subset);
      const isNested = below?.every((variable) => members.has(variable));
      return (isFavoured ? BONUS.favoured : isNested ? BONUS.nested : 0) * Math.sqrt(misses + 1) - misses;
    });
    rungs.push(ofOneCost[argMax(merits)]);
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

export function rungOfSize(ladder: Ladder, size: number): number {
  return ladder.findIndex(({ subset }) => subset.length === size);
}
