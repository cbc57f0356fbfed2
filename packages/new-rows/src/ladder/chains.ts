// A chain is one way to propose a subset for each size. What it proposes for a size must not depend on which other sizes
// are wanted, so that a rung is the same whatever was asked.

import { type Archive, hasPools, hasTrait, type Job, type Problem, solve } from "@varblind/core";
import { range } from "@varblind/numeric";
import { Greedy } from "./greedy.ts";
import { type Effort, type GuideForSize, TRIED } from "./guide.ts";
import type { LadderSizes } from "./sizes.ts";
import type { Stepwise } from "./stepwise.ts";

/** Each step of a stepwise chain reads every cell. */
const MOST_STEPS = 100;
const MOST_COLUMNS_TRIED = 100;
/** How forward regression weighs the groups: see `Stepwise.byRegression`. A third helps rare ones at no cost to the rest. */
const POWER = { usual: 1 / 3, withPools: 1 / 2 };
/** Where a search was named: the share of its usual budget that it gets for each size. */
export const SEARCH_BUDGET_SHARE = 0.005;

/** With fewer rows, forward regression soon fits noise, and the plain ranking often has the better list. */
const MANY_ROWS = 1000;

/** What chains are built from. */
export interface ChainInput {
  readonly job: Job;
  readonly problem: Problem;
  readonly archive: Archive;
  readonly sizes: LadderSizes;
  /** The candidates that matter most by themselves, first. */
  ranking(): readonly number[];
  readonly stepwise: Stepwise;
  readonly guide: GuideForSize;
  effort(size: number): Effort;
}

/** The candidates of a chain's subset of some size, by their positions; nothing where it has none. */
export type SubsetForSize = (size: number) => readonly number[] | undefined;

export interface Chain {
  readonly name: string;
  /** Against the labels, where verdicts are noisy, it wins unless another is clearly better. */
  readonly isFavoured?: boolean;
  applies?(input: ChainInput): boolean;
  build(input: ChainInput): Promise<SubsetForSize>;
}

/** Of equally good proposals, the earlier chain's is taken. The first chain also gives a run its first answer. */
export const CHAINS: readonly Chain[] = [
  { name: "forward regression", isFavoured: true, build: forwardRegression },
  {
    name: "ranking",
    async build(input) {
      const isOutdone = isLeftToStepwise(input) && input.problem.data.rows >= MANY_ROWS;
      let order: number[] | undefined;
      return (size) => {
        if (isOutdone && size <= mostSteps(input)) return undefined;
        order ??= dearLast(input);
        return firstOf(order, input)(size);
      };
    },
  },
  {
    name: "adding",
    applies: (input) => !isLeftToStepwise(input),
    async build(input) {
      const { steps, wanted } = input.sizes;
      const largest = wanted[wanted.length - 1];
      const all = [...steps, input.archive.required.length + input.archive.candidates.length];
      return firstOf(await greedy(input).forward(all.slice(0, 1 + all.findIndex((size) => size >= largest))), input);
    },
  },
  {
    name: "dropping",
    applies: (input) =>
      input.archive.candidates.length <= TRIED.most &&
      input.sizes.usual.length === input.sizes.steps.length &&
      dearOnes(input).size === 0,
    build: async (input) => firstOf(await greedy(input).backward(input.sizes.steps), input),
  },
  { name: "the named search", applies: ({ job }) => job.plan.isSearchNamed, build: searchEachSize },
];

/** Nested subsets: for each size, the first candidates of an order. */
function firstOf(order: readonly number[], { archive: { required } }: ChainInput): SubsetForSize {
  return (size) => (size - required.length <= order.length ? order.slice(0, size - required.length) : undefined);
}

function greedy(input: ChainInput): Greedy {
  return new Greedy(input.guide, input.effort, input.archive, dearLast(input), dearOnes(input));
}

/**
 * Least squares takes the cube of a variable's columns to try it, so one with hundreds of levels is left to forward
 * regression, and the other chains take it last.
 */
function dearOnes({ problem, archive: { candidates } }: ChainInput): Set<number> {
  if (!hasTrait(problem.blinder.blinding, "isLeastSquares")) return new Set();
  return new Set(
    range(candidates.length).filter((at) => problem.columnsOf[candidates[at]].length > MOST_COLUMNS_TRIED),
  );
}

function dearLast(input: ChainInput): number[] {
  const dear = dearOnes(input);
  return input.ranking().toSorted((a, b) => Number(dear.has(a)) - Number(dear.has(b)));
}

function mostSteps({ problem }: ChainInput): number {
  return Math.min(MOST_STEPS, problem.data.rows / 2);
}

async function forwardRegression(input: ChainInput): Promise<SubsetForSize> {
  const steps = input.sizes.wanted.findLast((size) => size <= mostSteps(input));
  if (steps === undefined) return () => undefined;
  const power = hasPools(input.problem.counting) ? POWER.withPools : POWER.usual;
  return firstOf(positionsOf(await input.stepwise.byRegression(steps, power), input.archive), input);
}

function positionsOf(variables: readonly number[], { candidates }: Archive): number[] {
  return variables.map((variable) => candidates.indexOf(variable)).filter((position) => position >= 0);
}

/** The stepwise chain suits a linear rule on predicted columns. Counting labels for a few of many variables adds nothing. */
function isLeftToStepwise({ job, problem, archive }: ChainInput): boolean {
  const isLeastSquares = hasTrait(problem.blinder.blinding, "isLeastSquares");
  return (
    job.plan.against === "labels" &&
    problem.rule.partition.linear !== undefined &&
    isLeastSquares &&
    archive.candidates.length > TRIED.most
  );
}

async function searchEachSize({ job, sizes, guide, archive }: ChainInput): Promise<SubsetForSize> {
  const silent = { ...job.untilStop, describe: () => undefined };
  const found = new Map<number, number[]>();
  for (const size of sizes.wanted) {
    const plan = { ...job.plan, goals: [{ size }], maxSolutions: 1 };
    const own = { ...job, plan, untilStop: silent, pastStop: silent };
    const { records } = await solve((await guide(size)).evaluator, own, { budgetShare: SEARCH_BUDGET_SHARE });
    silent.pacer.signal.throwIfAborted();
    const [best] = records[0].bestSubsets.best();
    if (best) found.set(size, positionsOf(best.subset, archive));
  }
  return (size) => found.get(size);
}
