import {
  type Expected,
  type Guarantee,
  isForNewRows,
  type LadderRung,
  type Result,
  type Selection,
  type Setting,
} from "@varblind/core";
import { spreadOver, staysAtTarget } from "@varblind/new-rows";
import { formatCount, type MatchWords, matchWords, percent, plural, targetPercent } from "@varblind/wording";
import { weightedTail } from "./weights.ts";

/** "Target 95%", "Size 3", or for `score` "Your subset". */
export function goalName({ settings }: Result, { target, size }: Selection): string {
  if (settings.keep) return "Your subset";
  return target === undefined ? `Size ${size}` : `Target ${targetPercent(target)}`;
}

/** What is proved and what is only the best found: "proved smallest", or "the fewest found; no fewer than 21 can do". */
export function proofClaim({ settings }: Result, selection: Selection): string | undefined {
  const { target, reached, proved, unreachable, lowerBound = 0, costLowerBound } = selection;
  if (settings.keep || isForNewRows(settings)) return undefined;
  if (!reached) return unreachable ? "no allowed subset reaches it" : "no subset that reaches it was found";
  if (proved) return `proved ${target === undefined ? "best" : costLowerBound === undefined ? "smallest" : "cheapest"}`;
  if (costLowerBound) return `the cheapest found; none can cost less than ${costLowerBound}`;
  return lowerBound > 1 ? `the fewest found; no fewer than ${lowerBound} can do` : "best found, not proved";
}

/** A run for new rows was stopped before other rows had their say. Then nothing is claimed, not even that it falls short. */
export function isUntested({ settings, stopped, ladder }: Result, { expected, guarantee }: Selection): boolean {
  return isForNewRows(settings) && stopped !== undefined && !ladder && !expected && !guarantee;
}

/** "about 95.2% of new rows are expected to keep their group (…)", or the guarantee, or why there is neither. */
export function newRowsClaim(result: Result, selection: Selection, { hasInterval = true } = {}): string | undefined {
  const { settings, ladder } = result;
  const { target = 1, expected, guarantee, solutions } = selection;
  if (!isForNewRows(settings)) return undefined;
  const words = matchWords(settings);
  const weighted = weightedTail(settings);
  if (guarantee) {
    const confidence = `with ${targetPercent(guarantee.confidence)} confidence`;
    // A bound is rounded down, since it would not hold if rounded up.
    const least = `at least ${targetPercent(guarantee.atLeast === undefined ? target : Math.floor(1000 * guarantee.atLeast) / 1000)}`;
    if (guarantee.perSubject)
      return `${confidence}, a row from a new subject ${words.rowDoes} ${least} of the time${settings.perGroup ? ", in every group" : ""}${weighted}`;
    return `${confidence}, ${least} of ${settings.perGroup ? "the new rows of every group" : "new rows"} ${words.rowsDo}${weighted}`;
  }
  if (expected) return expectedClaim(expected, words, weighted, hasInterval);
  if (isUntested(result, selection)) return "this is the best found before the stop, and was not tested on new rows";
  if (settings.against !== "labels") return "not even all that may be kept passed the test";
  const { efficiency = 0 } = ladder?.findLast(({ size }) => size === solutions[0].variables.length) ?? {};
  return `with the most promising subset ${percent(efficiency)} of the calibration rows ${words.rowsDo}, which does not pass the test`;
}

function expectedClaim(
  { efficiency, interval, perSubject }: Expected,
  words: MatchWords,
  weighted: string,
  hasInterval: boolean,
): string {
  if (interval?.[0] === 1) return "nothing is blinded, so all new rows keep their group";
  // That none of a few dozen rows missed is no reason to expect that none will.
  const isLowEnd = interval && efficiency > 0.9995;
  const share = isLowEnd ? `${percent(interval[0])} or more` : `about ${percent(efficiency)}`;
  const claim = perSubject
    ? `a row from a new subject is expected to ${words.aRowIsTo} ${share} of the time`
    : `${share} of new rows are expected to ${words.rowsDo}`;
  if (!interval || !hasInterval) return claim + weighted;
  return `${claim}${weighted} ${isLowEnd ? "(the low end of the 95% interval)" : intervalText(interval)}`;
}

/** The figure that must reach a target. */
function figureOf(rung: LadderRung, { perGroup }: Result["settings"]): number {
  return (perGroup ? rung.worstGroup : rung).efficiency;
}

/** A short list has at most half of the variables, and may fall so far behind the best such list if it is shorter. */
const SHORT_LIST_SLACK = 0.01;

/** Where the answer for a target is all variables, or falls short with many: "20 variables reach about 88.0%". */
export function shortListClaim({ ladder = [], settings }: Result, selection: Selection): string | undefined {
  const [all, own] = [ladder.at(-1)?.size ?? 0, selection.solutions[0].variables.length];
  if (selection.target === undefined || (selection.reached && own < all)) return undefined;
  const short = ladder.filter(({ size }) => size <= own / 2);
  const best = Math.max(...short.map((one) => figureOf(one, settings)));
  const rung = short.find((one) => figureOf(one, settings) >= best - SHORT_LIST_SLACK);
  const where = settings.perGroup ? "held-out rows in the worst group" : "held-out rows";
  // Its figure was picked for being high, and is not corrected as the answer's is.
  const { corrected, efficiency = 1, groups = [] } = selection.expected ?? {};
  if (rung && corrected && figureOf(rung, settings) >= Math.min(efficiency, ...groups.map((one) => one.efficiency)))
    return `${plural(rung.size, "variable")} did about as well on the ${where}`;
  return (
    rung &&
    `with ${plural(rung.size, "variable")}, ${percent(figureOf(rung, settings))} of the ${where} ${matchWords(settings).rowsDo}`
  );
}

/** About ten rungs, with those of the answers. */
export function rungsToShow({ ladder = [], selections }: Result): LadderRung[] {
  const spread = spreadOver(ladder.map(({ size }) => size));
  const isAnswer = ({ variables }: LadderRung): boolean =>
    selections.some(({ solutions: [first] }) => String(first?.variables) === String(variables));
  return ladder.filter((rung, at) => spread.includes(at) || isAnswer(rung));
}

/** What the ladder's figures are, and what they are not. */
export function ladderCaption(result: Result): string {
  const { settings, selections } = result;
  const rowsDo = matchWords(settings).rowsDo + weightedTail(settings);
  if (settings.confidence !== undefined)
    return `calibration rows that ${rowsDo}; the guarantee does not carry over to another size`;
  const reasons = selections.flatMap((selection) => whyNotSmaller(result, selection) ?? []);
  if (selections.some(({ expected }) => expected?.corrected))
    reasons.push("the highest of these figures is partly luck, which the answer's figure allows for");
  return [`held-out rows that ${rowsDo}, in cross-validation`, ...reasons].join("; ");
}

/** Where the ladder shows a size that reaches the target and yet is smaller than the answer. */
function whyNotSmaller(result: Result, { target, solutions: [first] }: Selection): string | undefined {
  const { settings, ladder = [] } = result;
  if (target === undefined) return undefined;
  const smaller = rungsToShow(result).find(
    (rung) => rung.size < first?.variables.length && figureOf(rung, settings) >= target,
  );
  if (!smaller) return undefined;
  const figures = ladder.map((rung) => figureOf(rung, settings));
  const isSteady = staysAtTarget(figures, ladder.indexOf(smaller), target);
  const why = isSteady ? "it falls short in-sample" : "a size just above it falls short";
  return `size ${smaller.size} is not taken for ${targetPercent(target)}, since ${why}`;
}

export function intervalText([low, high]: readonly [number, number]): string {
  return `(95% interval ${percent(low)} to ${percent(high)})`;
}

/** "186 of 190 unseen rows keep their group (97.9%)". */
export function calibrationClaim({ settings }: Result, { rows, matches, perSubject }: Guarantee): string {
  const drawn = [
    perSubject && "one from each subject",
    settings.rowWeights !== undefined && "drawn by their weights",
  ].filter(Boolean);
  const tested = `${plural(rows, "unseen row")}${drawn.length > 0 ? `, ${drawn.join(" and ")},` : ""}`;
  return `${formatCount(matches)} of ${tested} ${matchWords(settings).rowsDo} (${percent(matches / rows)})`;
}

/** How many other subsets answer the question too, or that there is none. */
export function alternativesClaim({ target, solutions, complete, truncated, reached }: Selection): string | undefined {
  const count = solutions.length - Number(!truncated);
  if (count === 0 && !complete) return undefined;
  const others =
    count === 0 ? "no other subset" : `${truncated || !complete ? "at least " : ""}${plural(count, "other subset")}`;
  if (target === undefined || !reached) return `${others} ${count > 1 ? "are" : "is"} as good`;
  return `${others} of this ${solutions[0].cost === undefined ? "size" : "cost"} ${count > 1 ? "reach" : "reaches"} the target`;
}

/** "kmeans (k=3, restarts=10)". */
export function settingName({ id, ...options }: Setting): string {
  const shown = Object.entries(options).map(([name, value]) =>
    Array.isArray(value) ? `${name}: ${plural(value.length, "row")}` : `${name}=${value}`,
  );
  return shown.length > 0 ? `${id} (${shown.join(", ")})` : id;
}
