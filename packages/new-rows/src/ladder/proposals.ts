// No chain is best on all data, so several propose a subset for each size, and each proposal is judged on rows that did
// not build it. Against the rule those are guide rows. Against the labels only real rows will do, so a chain is built on
// each half of them and judged on the other, and that verdict stands for the chain that is built on all.

import {
  type Archive,
  assignInChunks,
  type Counting,
  createCounting,
  type Evaluator,
  evaluatorOn,
  hasPools,
  type Job,
  type Prepared,
  rankCandidates,
} from "@varblind/core";
import { ascending, createRandom, dealFolds, permutation, range, takeRows } from "@varblind/numeric";
import { CHAINS, type Chain, type ChainInput, type SubsetForSize } from "./chains.ts";
import { missesOn } from "./greedy.ts";
import { effortBySize, type GuideForSize, guideForSize } from "./guide.ts";
import { drawGuideRows, takeInTurn } from "./guide-rows.ts";
import type { LadderSizes } from "./sizes.ts";
import { Stepwise } from "./stepwise.ts";

export interface Proposal {
  /** Ascending, with the required variables. */
  readonly subset: readonly number[];
  /** On the rows that judged it. */
  readonly misses: number;
  readonly isFavoured: boolean;
}

/** Is told of each chain that is built on all the rows, as soon as it is: its subsets, the smallest first. */
export type OnChain = (subsets: readonly (readonly number[])[]) => Promise<void>;

type Rows = Pick<ChainInput, "guide"> & { readonly fitted: readonly number[] };

/** The rows that the chains are built on, and the trials that judge them. A trial with rows builds its own chains. */
interface Design {
  readonly whole: Rows;
  readonly trials: readonly { readonly rows?: Rows; readonly judge: GuideForSize }[];
}

/** Subsets for each of the wanted sizes. */
export async function propose(
  prepared: Prepared,
  archive: Archive,
  sizes: LadderSizes,
  job: Job,
  onChain?: OnChain,
): Promise<Proposal[]> {
  if (sizes.wanted.length === 0) return [];
  const { problem } = prepared.evaluator;
  const isAgainstLabels = job.plan.against === "labels";
  const effort = effortBySize(prepared.evaluator, archive, sizes.usual, job.plan.against);
  let ranked: number[] | undefined;
  const ranking = (): number[] => {
    ranked ??= rankCandidates(problem, archive);
    return ranked;
  };
  const withRequired = (positions: readonly number[]): number[] =>
    ascending([...archive.required, ...positions.map((position) => archive.candidates[position])]);

  async function buildChains({ fitted, guide }: Rows, tell?: OnChain): Promise<Map<Chain, SubsetForSize>> {
    const stepwise = new Stepwise(fitted, problem, archive, job.untilStop.pacer);
    const input = { job, problem, archive, sizes, ranking, stepwise, guide, effort };
    const built = new Map<Chain, SubsetForSize>();
    for (const chain of CHAINS.filter(({ applies }) => applies?.(input) ?? true)) {
      const subsetFor = await chain.build(input);
      built.set(chain, subsetFor);
      await tell?.(sizes.wanted.map(subsetFor).flatMap((subset) => (subset ? [withRequired(subset)] : [])));
    }
    return built;
  }

  const { whole, trials } = (isAgainstLabels ? byHalves : byGuideRows)(prepared, (size) => effort(size).rows, job);
  const chains = await buildChains(whole, onChain);
  const proposals = [...chains].flatMap(([chain, subsetFor]) =>
    sizes.wanted.flatMap((size) => {
      const candidates = subsetFor(size);
      return candidates ? { chain, size, candidates, misses: 0 } : [];
    }),
  );
  // A size with one proposal needs no verdict, unless costs make sizes compete.
  const isContested = !archive.hasEqualCosts || proposals.length > new Set(proposals.map(({ size }) => size)).size;
  for (const { rows, judge } of isContested ? trials : []) {
    const judged = rows ? await buildChains(rows) : chains;
    for (const proposal of proposals) {
      const { objective } = await judge(proposal.size);
      proposal.misses += await missesOn(objective, judged.get(proposal.chain)?.(proposal.size) ?? []);
    }
  }
  return proposals.map(({ chain, candidates, misses }) => ({
    subset: withRequired(candidates),
    misses,
    isFavoured: isAgainstLabels && chain.isFavoured === true,
  }));
}

function weightsOf({ weights }: Counting, rows: readonly number[]): Float64Array {
  return Float64Array.from(rows, (row) => weights[row]);
}

function byGuideRows({ fitted, evaluator }: Prepared, rowsFor: (size: number) => number, job: Job): Design {
  const { plan, untilStop: run } = job;
  const drawn = (purpose: string): GuideForSize =>
    guideForSize(rowsFor, plan.variables, async (count) => {
      const { rows, origins } = drawGuideRows(fitted, count, createRandom(plan.seed, purpose));
      const groups = await assignInChunks(fitted.rule, rows, run.pacer);
      return evaluatorOn(evaluator, rows, createCounting(groups, 1, weightsOf(fitted.counting, origins)), run);
    });
  return {
    whole: { fitted: range(fitted.data.rows), guide: drawn("guide rows") },
    trials: [{ judge: drawn("second guide rows") }],
  };
}

function byHalves({ evaluator }: Prepared, rowsFor: (size: number) => number, { plan, untilStop: run }: Job): Design {
  const { data, counting } = evaluator.problem;
  const guideOn = (rows: readonly number[]): GuideForSize => {
    const sampleOf = (count: number): Evaluator => {
      if (count === data.rows && !hasPools(counting)) return evaluator;
      const taken = takeInTurn(rows, count, counting);
      const wanted = Int32Array.from(taken, (row) => counting.wanted[row]);
      return evaluatorOn(evaluator, takeRows(data, taken), createCounting(wanted, 1, weightsOf(counting, taken)), run);
    };
    return guideForSize((size) => Math.min(rowsFor(size), rows.length), plan.variables, sampleOf);
  };
  const random = createRandom(plan.seed, "halves");
  const shuffled = permutation(random, data.rows);
  const halfOf = dealFolds(random, counting.wanted, 2);
  const halves = [0, 1].map((half) => {
    const fitted = shuffled.filter((row) => halfOf[row] === half);
    return { fitted, guide: guideOn(fitted) };
  });
  return {
    whole: { fitted: range(data.rows), guide: guideOn(shuffled) },
    trials: halves.map((rows, half) => ({ rows, judge: halves[1 - half].guide })),
  };
}
