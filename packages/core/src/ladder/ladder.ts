import { argMax, createRandom, sum } from "@varblind/numeric";
import { evaluatorOn, type Prepared } from "../analysis/prepare.ts";
import type { Job } from "../analysis/run-control.ts";
import { solve } from "../analysis/solve.ts";
import { compareCosts } from "../costs.ts";
import { assignInChunks } from "../scoring/assign.ts";
import type { Problem } from "../scoring/scorer.ts";
import type { Archive } from "../search/archive.ts";
import type { Evaluator } from "../search/evaluator.ts";
import { createArchive } from "../search/session.ts";
import { Chains } from "./chains.ts";
import { drawGuideRows } from "./guide-rows.ts";
import { importances } from "./importances.ts";
import { countMatches } from "./score-moves.ts";

/**
 * In nanoseconds. It decides how many guide rows there are and, once those are few, how many variables a step tries.
 */
const WORK_FOR_A_CHAIN = 5e8;
const GUIDE_ROWS = { least: 300, most: 6000, mostCells: 4e6 };
const TRIED = { least: 20, most: 200 };
/** Where a search was named: the share of its usual budget that it gets for each size. */
const SEARCH_BUDGET_SHARE = 0.005;

/** How much worse a nested rung may be and still be preferred, in standard errors of its count of misses. */
const NESTING_BONUS = 1.5;

interface Rung {
  /** Ascending, with the required variables. */
  readonly subset: readonly number[];
  /** Of its candidates; their number, where all cost the same. */
  readonly cost: number;
}

interface ScoredRung extends Rung {
  readonly misses: number;
}

/** Good subsets by rising cost, up to all that may be kept. They need not be nested. */
export type Ladder = readonly Rung[];

/**
 * Several chains propose a subset for each size, by its matches on guide rows. A second draw of guide rows, to which
 * none of them was fitted, chooses among them.
 */
export async function buildLadder(prepared: Prepared, job: Job): Promise<Ladder> {
  const { plan, untilStop: run } = job;
  const { fitted, evaluator } = prepared;
  const archive = createArchive(evaluator, plan);
  const largest = largestSafeSize(evaluator.problem);
  const sizes = sizesOf(archive, largest);
  const { guideRows, mostTried } = affordableEffort(evaluator, archive, sizes);
  const drawGuide = async (purpose: string): Promise<Evaluator> => {
    const rows = drawGuideRows(fitted, guideRows, plan.perGroup, createRandom(plan.seed, purpose));
    return evaluatorOn(evaluator, rows, await assignInChunks(rows, (some) => fitted.rule.assign(some), run.pacer), run);
  };
  const guide = await drawGuide("guide rows");
  const chains = new Chains(guide, archive, sizes, importances(evaluator.problem), mostTried);
  const proposed = [
    ...chains.ranked(),
    ...(await chains.forward()),
    ...(archive.candidates.length <= Math.min(TRIED.most, largest) ? await chains.backward() : []),
    ...(plan.isSearchNamed ? await searchEachSize(guide, sizes, job) : []),
  ];
  const secondGuide = await drawGuide("second guide rows");
  const scored: ScoredRung[] = [];
  for (const subset of proposed) {
    const cost = archive.hasEqualCosts ? subset.length - archive.required.length : archive.costOf(subset);
    scored.push({ subset, cost, misses: guideRows - (await countMatches(secondGuide, subset)) });
  }
  return chooseRungs(scored, scored[sizes.length - 1], archive.hasEqualCosts);
}

/**
 * One rung for each cost, from the top down. A subset of the rung above is preferred unless another is clearly better:
 * nested rungs miss on the same rows, so a test that walks down them is less often stopped by bad luck.
 */
function chooseRungs(scored: readonly ScoredRung[], top: ScoredRung, hasEqualCosts: boolean): Ladder {
  const rungs = [top];
  const waiting = scored
    .filter(({ subset }) => subset.length < top.subset.length)
    .sort((a, b) => compareCosts(b.cost, a.cost));
  while (waiting.length > 0) {
    const above = new Set(rungs[0].subset);
    const ofOneCost = waiting.splice(
      0,
      1 + waiting.findLastIndex(({ cost }) => compareCosts(cost, waiting[0].cost) === 0),
    );
    const merits = ofOneCost.map(
      ({ subset, misses }) =>
        (subset.every((variable) => above.has(variable)) ? NESTING_BONUS * Math.sqrt(misses + 1) : 0) - misses,
    );
    rungs.unshift(ofOneCost[argMax(merits)]);
  }
  // With costs, each chain has costs of its own, and a rung is no use where a cheaper one is better.
  const isUseful = (rung: ScoredRung, at: number): boolean =>
    hasEqualCosts || rung === top || rungs.slice(0, at).every(({ misses }) => misses >= rung.misses);
  return rungs.filter(isUseful).map(({ subset, cost }) => ({ subset, cost }));
}

/** The costliest rung below the top that is within the cost, if there is one. */
export function rungWithin(ladder: Ladder, cost: number): Rung | undefined {
  return ladder.slice(0, -1).findLast((rung) => compareCosts(rung.cost, cost) <= 0);
}

/**
 * With no more rows than columns, least squares on d of them errs on new rows in proportion to n / (n − d). Guide rows
 * cannot show that, since they are sums of fitted rows. So such a ladder has no rung between half the rows and the top.
 */
function largestSafeSize({ blinder, data, columnsOf }: Problem): number {
  if (!blinder.blinding.regression || data.columns < data.rows) return Infinity;
  return ((data.rows / 2) * columnsOf.length) / data.columns;
}

/** Every size up to the `largest`, or with many variables sizes that grow by up to a tenth; and then all variables. */
function sizesOf({ candidates, required }: Archive, largest: number): number[] {
  const most = candidates.length + required.length;
  const growth = most <= 80 ? 0 : most <= 300 ? 0.04 : 0.1;
  const sizes: number[] = [];
  for (let size = Math.max(1, required.length); size < most; size += Math.max(1, Math.floor(growth * size)))
    sizes.push(size);
  return [...sizes.filter((size, at) => size <= largest || at === 0), most];
}

/** How many guide rows to draw, and how many variables a step may try, within the work for one chain. */
function affordableEffort(
  { problem, path, budgetShare }: Evaluator,
  { candidates }: Archive,
  sizes: readonly number[],
): { guideRows: number; mostTried: number } {
  const { columns } = problem.data;
  const width = columns / problem.columnsOf.length;
  const most = Math.min(TRIED.most, candidates.length);
  const workOn = (rows: number): number =>
    sum(sizes.map((size) => path.focusWork(size * width, rows) + (most / 2) * path.work(size * width, rows)));
  const rows = (WORK_FOR_A_CHAIN * budgetShare * 1000) / (workOn(2000) - workOn(1000));
  return {
    guideRows: Math.round(Math.max(GUIDE_ROWS.least, Math.min(rows, GUIDE_ROWS.most, GUIDE_ROWS.mostCells / columns))),
    mostTried: Math.round(Math.max(TRIED.least, most * Math.min(1, rows / GUIDE_ROWS.least))),
  };
}

async function searchEachSize(
  guide: Evaluator,
  sizes: readonly number[],
  { plan, parts, untilStop: run }: Job,
): Promise<(readonly number[])[]> {
  const silent = { ...run, describe: () => undefined };
  const found: (readonly number[])[] = [];
  for (const size of sizes.slice(0, -1)) {
    const question = { ...plan, goals: [{ size }], perGroup: false, maxSolutions: 1 };
    const { records } = await solve(
      guide,
      { plan: question, parts, untilStop: silent, pastStop: silent },
      { budgetShare: SEARCH_BUDGET_SHARE },
    );
    run.pacer.signal.throwIfAborted();
    found.push(...records[0].bestSubsets.best().map(({ subset }) => subset));
  }
  return found;
}
