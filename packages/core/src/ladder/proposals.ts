// No chain is best on all data, so several propose a subset for each size, and each proposal is judged on rows that did
// not build it. Against the rule those are guide rows. Against the labels only real rows will do, so a chain is built on
// each half of them and judged on the other, and that verdict stands for the chain that is built on all.
import { ascending, createRandom, dealFolds, permutation, range, sum, takeRows } from "@varblind/numeric";
import { sizesAsked } from "../analysis/plan.ts";
import { evaluatorOn, type Prepared } from "../analysis/prepare.ts";
import type { Job } from "../analysis/run-control.ts";
import { solve } from "../analysis/solve.ts";
import { assignInChunks } from "../scoring/assign.ts";
import type { Archive } from "../search/archive.ts";
import type { Evaluator } from "../search/evaluator.ts";
import { Chains, type Subset } from "./chains.ts";
import { drawGuideRows, takeInTurn } from "./guide-rows.ts";
import { importances } from "./importances.ts";
import { countMatches } from "./score-moves.ts";
import { largestSafeSize, sizesOf } from "./sizes.ts";
import { Stepwise } from "./stepwise.ts";

/**
 * In nanoseconds. It decides how many guide rows there are and, once those are few, how many variables a step tries.
 * Against the labels each chain is built three times, and counting few real rows gains less.
 */
const WORK_FOR_A_CHAIN = { rule: 5e8, labels: 5e7 };
const GUIDE_ROWS = { least: 300, most: 6000, mostCells: 4e6 };
const TRIED = { least: 20, most: 200 };
/** A step of a stepwise chain reads every cell. For a target it ends after so many, within these sizes. */
const STEPWISE = { cells: 3e8, least: 20, most: 100 };
/** Beyond this size a list hardly gets more labels right, and the rungs are slow to make. */
const LARGEST_FOR_LABELS = 200;
/** How forward regression weighs the groups: see `Stepwise.byRegression`. A third helps rare ones at no cost to the rest. */
const POWER = { usual: 1 / 3, perGroup: 1 / 2 };
/** Where a search was named: the share of its usual budget that it gets for each size. */
const SEARCH_BUDGET_SHARE = 0.005;

export interface Proposal {
  readonly subset: Subset;
  readonly misses: number;
  /** Against the labels, forward regression is the likeliest to be best, and the verdicts are noisy. */
  readonly isFavoured?: boolean;
}

/** Subsets for each size short of all variables, up to the largest that is asked for. */
export async function propose(prepared: Prepared, archive: Archive, job: Job): Promise<Proposal[]> {
  const { plan, untilStop: run } = job;
  const { fitted, evaluator } = prepared;
  const { problem } = evaluator;
  const asked = sizesAsked(plan);
  const largest = Math.min(largestSafeSize(problem), plan.against === "labels" ? LARGEST_FOR_LABELS : Infinity);
  const allSizes = sizesOf(archive, largest, asked);
  const sizes = allSizes.filter((size) => asked.length === 0 || size <= Math.max(...asked));
  if (sizes.length === 0) return [];
  const { guideRows, mostTried } = affordableEffort(evaluator, archive, sizes, WORK_FOR_A_CHAIN[plan.against]);
  const affordable = asked.length > 0 ? Infinity : STEPWISE.cells / problem.data.values.length;
  const mostSteps = Math.min(STEPWISE.most, Math.max(STEPWISE.least, affordable), problem.data.rows / 2);
  const stepSizes = sizes.filter((size) => size <= mostSteps);
  const ranking = importances(problem);
  // The stepwise chains suit a linear rule on predicted columns. Counting labels for a few of many variables adds nothing.
  const { regression, groupRegression } = problem.blinder.blinding;
  const suitsStepwise = plan.against === "labels" && problem.rule.partition.linear && (regression || groupRegression);
  const goesForward = !suitsStepwise || archive.candidates.length <= TRIED.most;

  /** The stepwise chains come from the fitted `rows`, and the others from matches on the `guide`. */
  async function chainsFrom(rows: readonly number[], guide: Evaluator): Promise<Subset[][]> {
    const groups = Int32Array.from(rows, (row) => problem.groups[row]);
    const stepwise = new Stepwise(takeRows(problem.fittedRows, rows), groups, problem, archive, run.pacer);
    const chainOf = (order: readonly number[]): Subset[] => stepSizes.map((size) => ascending(order.slice(0, size)));
    const steps = stepSizes.at(-1) ?? 0;
    const chains = new Chains(guide, archive, ranking, mostTried);
    const goesBackward = archive.candidates.length <= Math.min(TRIED.most, largest);
    return [
      chainOf(await stepwise.byRegression(steps, plan.perGroup ? POWER.perGroup : POWER.usual)),
      chainOf(await stepwise.byWilksLambda(steps)),
      chains.ranked(sizes),
      goesForward ? await chains.forward(sizes) : [],
      goesBackward ? (await chains.backward(allSizes)).slice(0, sizes.length) : [],
      plan.isSearchNamed ? await searchEachSize(guide, sizes, job) : [],
    ];
  }

  const all = range(problem.data.rows);
  if (plan.against === "rule") {
    const drawGuide = async (purpose: string): Promise<Evaluator> => {
      const rows = drawGuideRows(fitted, guideRows, plan.perGroup, createRandom(plan.seed, purpose));
      return evaluatorOn(
        evaluator,
        rows,
        await assignInChunks(rows, (some) => fitted.rule.assign(some), run.pacer),
        run,
      );
    };
    const proposed = (await chainsFrom(all, await drawGuide("guide rows"))).flat();
    const misses = await countMisses(await drawGuide("second guide rows"), proposed);
    return proposed.map((subset, at) => ({ subset, misses: misses[at] }));
  }

  const random = createRandom(plan.seed, "halves");
  const guideOn = (rows: readonly number[]): Evaluator => {
    const count = Math.min(guideRows, rows.length);
    const taken = takeInTurn(rows, count, plan.perGroup ? problem.groups : undefined);
    const groups = Int32Array.from(taken, (row) => problem.groups[row]);
    return evaluatorOn(evaluator, takeRows(problem.data, taken), groups, run);
  };
  const shuffled = permutation(random, all.length);
  const halfOf = dealFolds(random, problem.groups, 2);
  const halves = [0, 1].map((half) => shuffled.filter((row) => halfOf[row] === half));
  const guides = halves.map(guideOn);
  const verdicts: number[][] = [];
  for (const half of [0, 1])
    verdicts.push(await countMisses(guides[1 - half], (await chainsFrom(halves[half], guides[half])).flat()));
  const whole = plan.perGroup || guideRows < all.length ? guideOn(shuffled) : evaluator;
  return (await chainsFrom(all, whole)).flat().map((subset, at) => ({
    subset,
    misses: verdicts[0][at] + verdicts[1][at],
    isFavoured: at < stepSizes.length,
  }));
}

async function countMisses(judge: Evaluator, subsets: readonly Subset[]): Promise<number[]> {
  const misses: number[] = [];
  for (const subset of subsets) misses.push(judge.problem.data.rows - (await countMatches(judge, subset)));
  return misses;
}

/** How many guide rows to draw, and how many variables a step may try, within the `work` for one chain. */
function affordableEffort(
  { problem, path, budgetShare }: Evaluator,
  { candidates }: Archive,
  sizes: readonly number[],
  work: number,
): { guideRows: number; mostTried: number } {
  const { columns } = problem.data;
  const width = columns / problem.columnsOf.length;
  const most = Math.min(TRIED.most, candidates.length);
  const workOn = (rows: number): number =>
    sum(sizes.map((size) => path.focusWork(size * width, rows) + (most / 2) * path.work(size * width, rows)));
  const rows = (WORK_FOR_A_CHAIN.rule * budgetShare * 1000) / (workOn(2000) - workOn(1000));
  const guideRows = Math.max(GUIDE_ROWS.least, Math.min(rows, GUIDE_ROWS.most, GUIDE_ROWS.mostCells / columns));
  const shareTried = Math.min(1, (1.5 * work * budgetShare) / workOn(guideRows));
  return { guideRows: Math.round(guideRows), mostTried: Math.round(Math.max(TRIED.least, most * shareTried)) };
}

async function searchEachSize(
  guide: Evaluator,
  sizes: readonly number[],
  { plan, parts, untilStop: run }: Job,
): Promise<Subset[]> {
  const silent = { ...run, describe: () => undefined };
  const found: Subset[] = [];
  for (const size of sizes) {
    const question = { ...plan, goals: [{ size }], perGroup: false, maxSolutions: 1 };
    const { records, required, candidates } = await solve(
      guide,
      { plan: question, parts, untilStop: silent, pastStop: silent },
      { budgetShare: SEARCH_BUDGET_SHARE },
    );
    run.pacer.signal.throwIfAborted();
    found.push(records[0].bestSubsets.best()[0]?.subset ?? ascending([...required, ...candidates].slice(0, size)));
  }
  return found;
}
