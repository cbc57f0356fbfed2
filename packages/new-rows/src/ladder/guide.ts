import {
  type Archive,
  createObjective,
  createSession,
  type Evaluator,
  type Objective,
  type Question,
} from "@varblind/core";
import { sum } from "@varblind/numeric";

/**
 * In nanoseconds. It decides how many guide rows there are and, once those are few, how many variables a step tries.
 * Against the labels each chain is built three times, and counting few real rows gains less.
 */
const WORK_FOR_A_CHAIN = { rule: 5e8, labels: 5e7 };
const GUIDE_ROWS = { least: 300, most: 6000, mostCells: 4e6 };
export const TRIED = { least: 20, most: 200 };
/** Most people ask for a list of up to this size. Those sizes get at least this share of the work for a chain. */
const SHORT_LISTS = { size: 24, share: 0.5 };

/** What a step towards some size can afford. */
export interface Effort {
  readonly rows: number;
  readonly mostTried: number;
}

/** The rows on which subsets of some size are compared, by their matches alone. */
interface Guide {
  readonly evaluator: Evaluator;
  readonly objective: Objective;
}

export type GuideForSize = (size: number) => Promise<Guide>;

export function effortBySize(
  { problem, path, budgetShare }: Evaluator,
  { candidates, hasEqualCosts }: Archive,
  sizes: readonly number[],
  against: keyof typeof WORK_FOR_A_CHAIN,
): (size: number) => Effort {
  const { columns } = problem.data;
  const width = columns / problem.columnsOf.length;
  const most = Math.min(TRIED.most, candidates.length);
  const effortFor = (some: readonly number[], share: number): Effort => {
    const workOn = (rows: number): number =>
      sum(some.map((size) => path.focusWork(size * width, rows) + (most / 2) * path.work(size * width, rows)));
    const affordable = (WORK_FOR_A_CHAIN.rule * share * 1000) / (workOn(2000) - workOn(1000));
    const rows = Math.max(GUIDE_ROWS.least, Math.min(affordable, GUIDE_ROWS.most, GUIDE_ROWS.mostCells / columns));
    const shareTried = Math.min(1, (1.5 * WORK_FOR_A_CHAIN[against] * share) / workOn(rows));
    return { rows: Math.round(rows), mostTried: Math.round(Math.max(TRIED.least, most * shareTried)) };
  };
  const usual = effortFor(sizes, budgetShare);
  const shortSizes = sizes.filter((size) => size <= SHORT_LISTS.size);
  // With costs, subsets of different sizes compete, so all must be judged on the same rows.
  if (!hasEqualCosts || shortSizes.length === 0) return () => usual;
  const own = effortFor(shortSizes, SHORT_LISTS.share * budgetShare);
  const short = { rows: Math.max(own.rows, usual.rows), mostTried: Math.max(own.mostTried, usual.mostTried) };
  return (size) => (size <= SHORT_LISTS.size ? short : usual);
}

/** Makes each guide once, when it is first needed. `evaluatorOn` gives one on so many rows. */
export function guideForSize(
  rowsFor: (size: number) => number,
  variables: Question["variables"],
  evaluatorOn: (rows: number) => Evaluator | Promise<Evaluator>,
): GuideForSize {
  const known = new Map<number, Guide>();
  return async (size) => {
    const rows = rowsFor(size);
    const guide = known.get(rows) ?? guideOf(await evaluatorOn(rows), variables);
    known.set(rows, guide);
    return guide;
  };
}

function guideOf(evaluator: Evaluator, variables: Question["variables"]): Guide {
  const question = { variables, goals: [{ size: variables.length }], maxSolutions: 1 };
  const session = createSession(evaluator, question, "The ladder");
  return { evaluator, objective: createObjective(session, session.archive.records[0]) };
}
