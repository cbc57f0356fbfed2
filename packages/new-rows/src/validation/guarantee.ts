import type { Guarantee } from "@varblind/core";
import { formatCount, type MessageText, option, plural, quote, say, targetPercent } from "@varblind/wording";
import type { HeldOut } from "./held-out.ts";

/** P(Binomial(trials, chance) ≤ most). The terms are summed as logarithms, since the first may underflow. */
export function binomialTail(trials: number, chance: number, most: number): number {
  let total = 0;
  for (let count = 0, logTerm = trials * Math.log1p(-chance); count <= Math.min(most, trials); count++) {
    total += Math.exp(logTerm);
    logTerm += Math.log(((trials - count) * chance) / ((count + 1) * (1 - chance)));
  }
  return Math.min(1, total);
}

function passesBinomialTest(
  { rows, matches }: Pick<HeldOut, "rows" | "matches">,
  target: number,
  confidence: number,
): boolean {
  return binomialTail(rows, 1 - target, rows - matches) <= (1 - confidence) * (1 + 1e-12);
}

/** The one-sided bound of Clopper and Pearson: the largest target that these counts would pass. */
export function lowerConfidenceBound(counts: Pick<HeldOut, "rows" | "matches">, confidence: number): number {
  let [low, high] = [0, 1];
  for (let step = 0; step < 40 && counts.matches > 0; step++) {
    const middle = (low + high) / 2;
    [low, high] = passesBinomialTest(counts, middle, confidence) ? [middle, high] : [low, middle];
  }
  return low;
}

/** With fewer rows, not even a subset that misses none of them passes. */
export function leastRows(target: number, confidence: number): number {
  return Math.ceil(Math.log(1 - confidence) / Math.log(target) - 1e-9);
}

/** What is tested: all the rows, or each of these groups. */
export function poolsOf(
  outcome: HeldOut,
  groupNames?: readonly string[],
): { name?: string; rows: number; matches: number }[] {
  if (!groupNames) return [outcome];
  const present = outcome.groups.filter(({ rows }) => rows > 0);
  const absent = groupNames.filter((name) => !present.some((group) => group.name === name));
  return [...present, ...absent.map((name) => ({ name, rows: 0, matches: 0 }))];
}

/**
 * Fixed-sequence testing: how many rungs pass, from the start of the walk down, before the first that fails. The
 * `outcomes` may end early.
 */
export function countPassing(outcomes: readonly HeldOut[], test: GuaranteeTest, target: number): number {
  const fails = (outcome: HeldOut, at: number): boolean =>
    !(at === 0 && test.topKeepsAll) &&
    !poolsOf(outcome, test.groupNames).every((pool) => passesBinomialTest(pool, target, test.confidence));
  const first = outcomes.findIndex(fails);
  return first < 0 ? outcomes.length : first;
}

export interface GuaranteeTest {
  readonly confidence: number;
  /** The first rung changes no row, and needs no test. */
  readonly topKeepsAll?: boolean;
  readonly countsSubjects?: boolean;
  /** Where each group must pass: those that have fitted rows. */
  readonly groupNames?: readonly string[];
}

export function describeGuarantee(
  outcomes: readonly HeldOut[],
  passed: number,
  { confidence, groupNames, countsSubjects }: GuaranteeTest,
): Guarantee {
  const outcome = outcomes[passed - 1];
  const curve = outcomes
    .slice(0, passed + 1)
    .reverse()
    .map(({ size, rows, matches }) => ({ size, efficiency: matches / rows }));
  const groups =
    groupNames && poolsOf(outcome, groupNames).map(({ name = "", rows, matches }) => ({ name, rows, matches }));
  return {
    confidence,
    rows: outcome.rows,
    matches: outcome.matches,
    ...(countsSubjects && { perSubject: true }),
    ...(groups && { groups }),
    curve,
  };
}

/** Why so many rows, or subjects, cannot show that any subset reaches the target; nothing where they can. */
export function tooFewRows(
  { name, rows }: { name?: string; rows: number },
  unit: string,
  target: number,
  confidence: number,
  note = "",
): [problem: string, remedy: MessageText] | undefined {
  const least = leastRows(target, confidence);
  if (rows >= least) return undefined;
  const need = `To guarantee ${targetPercent(target)} with ${targetPercent(confidence)} confidence takes at least ${plural(least, `calibration ${unit}`)}`;
  const have =
    name === undefined
      ? `, and there ${rows === 1 ? "is" : "are"}`
      : ` in every group, and the group ${quote(name)} has`;
  return [
    `${need}${have} ${formatCount(rows)}.${note}`,
    say`Use ${option("forNewRows")}, which needs no such rows; or aim lower, or give more rows with ${option("calibration")}.`,
  ];
}
