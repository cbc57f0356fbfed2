import { formatCount, percent, plural, targetPercent } from "@varblind/wording";
import type { Expected, Guarantee, Result, Selection, Setting, Validation } from "../contracts/index.ts";
import { isForNewRows } from "../options/check-options.ts";

// What a result claims, in the words that the printed result and the report share.

/** "Target 95%", "Size 3", or for `score` "Your subset". */
export function goalName({ settings }: Result, { target, size }: Selection): string {
  if (settings.keep) return "Your subset";
  return target === undefined ? `Size ${size}` : `Target ${targetPercent(target)}`;
}

/** "4 variables", or "4 variables at a cost of 12". */
export function subsetSize({ solutions: [first] }: Selection): string {
  const size = plural(first.variables.length, "variable");
  return first.cost === undefined ? size : `${size} at a cost of ${first.cost}`;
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

/** "about 95.2% of new rows are expected to keep their group (…)", or the guarantee, or why there is neither. */
export function newRowsClaim(
  { settings, stopped }: Result,
  { target = 1, expected, guarantee }: Selection,
): string | undefined {
  if (!isForNewRows(settings)) return undefined;
  if (guarantee) {
    const confidence = `with ${targetPercent(guarantee.confidence)} confidence`;
    const least = `at least ${targetPercent(target)}`;
    if (guarantee.perSubject)
      return `${confidence}, a row from a new subject keeps its group ${least} of the time${settings.perGroup ? ", in every group" : ""}`;
    return `${confidence}, ${least} of ${settings.perGroup ? "the new rows of every group" : "new rows"} keep their group`;
  }
  if (expected) return expectedClaim(expected);
  return stopped ? "nothing was tested before the stop" : "not even all that may be kept passed the test";
}

function expectedClaim({ efficiency, interval, perSubject }: Expected): string {
  if (interval?.[0] === 1) return "nothing is blinded, so all new rows keep their group";
  // That none of a few dozen rows missed is no reason to expect that none will.
  const share = interval && efficiency > 0.9995 ? `${percent(interval[0])} or more` : `about ${percent(efficiency)}`;
  const claim = perSubject
    ? `a row from a new subject is expected to keep its group ${share} of the time`
    : `${share} of new rows are expected to keep their group`;
  return interval ? `${claim} ${intervalText(interval)}` : claim;
}

function intervalText([low, high]: readonly [number, number]): string {
  return `(95% interval ${percent(low)} to ${percent(high)})`;
}

/** "186 of 190 unseen rows keep their group (97.9%)". */
export function calibrationClaim({ rows, matches, perSubject }: Guarantee): string {
  const tested = `${plural(rows, "unseen row")}${perSubject ? ", one from each subject," : ""}`;
  return `${formatCount(matches)} of ${tested} keep their group (${percent(matches / rows)})`;
}

/** Whether figures from other rows are shown, so that each in-sample figure must say that it is one. */
export function hasHeldOutFigures({ settings, selections }: Result): boolean {
  return isForNewRows(settings) || selections.some(({ validation }) => validation);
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

export function keptClaim({ rows }: Result, { solutions: [first] }: Selection): string {
  return `${formatCount(first.matches)} of ${plural(rows, "row")} (${percent(first.efficiency)})`;
}

export function heldOutClaim({ method, rows, efficiency, interval, sizes, accuracy, perSubject }: Validation): string {
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  const size = least === most ? plural(most, "variable") : `${least} to ${most} variables`;
  const where = method === "test" ? `on ${plural(rows, "test row")}` : `in ${sizes.length} folds, with ${size}`;
  const weighed = perSubject
    ? `; ${percent(perSubject.efficiency)} ${intervalText(perSubject.interval)} with each of ${plural(perSubject.rows, "subject")} weighing the same`
    : "";
  const kept = `${percent(efficiency)} ${intervalText(interval)} ${where}${weighed}`;
  return accuracy ? `${kept}; accuracy ${accuracyClaim(accuracy.subset, accuracy.all)}` : kept;
}

/** For each group, the worst first: "rare: 56.2% (77 of 137)". */
export function heldOutByGroup({ groups = [] }: Pick<Guarantee | Validation, "groups">): string[] {
  return groups
    .map((group) => ({
      ...group,
      efficiency: "efficiency" in group ? group.efficiency : group.matches / (group.rows || 1),
    }))
    .toSorted((a, b) => a.efficiency - b.efficiency)
    .map(
      ({ name, efficiency, matches, rows }) =>
        `${name}: ${percent(efficiency)} (${formatCount(matches)} of ${formatCount(rows)})`,
    );
}

export function accuracyClaim(subset: number, all: number): string {
  return `${percent(subset)}, against ${percent(all)} with all variables`;
}

/** "kmeans (k=3, restarts=10)". */
export function settingName({ id, ...options }: Setting): string {
  const shown = Object.entries(options).map(([name, value]) =>
    Array.isArray(value) ? `${name}: ${plural(value.length, "row")}` : `${name}=${value}`,
  );
  return shown.length > 0 ? `${id} (${shown.join(", ")})` : id;
}

/** Text with its control and direction characters spelt out, so that it cannot move a cursor or reorder a line. */
export function printable(text: string): string {
  const unsafe = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
  return text.replace(unsafe, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The same, but line breaks stay. */
export function printableLines(text: string): string {
  return text.split("\n").map(printable).join("\n");
}
