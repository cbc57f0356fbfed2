// The answers for single groups, as one table for each goal.

import type { Estimate, Member, Result, Selection } from "@varblind/core";
import { groupBy } from "@varblind/numeric";
import { formatCount, percent, plural, quote } from "@varblind/wording";
import { goalName } from "./claims.ts";
import { byContribution } from "./figures.ts";

const MOST_MARKERS_SHOWN = 6;
/** A longer list is no short one, and one below this efficiency decides little. */
const LONGEST_SHORT_LIST = 12;
const LEAST_DECIDING = 0.5;

export interface MarkerTable {
  readonly goal: string;
  /** The first column names the group, and the last its markers. Those between hold figures. */
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** For how many groups a short list was found. */
  readonly headline: string;
  /** For each group, its markers and what they reach. */
  readonly sentences: readonly string[];
  /** About the groups that no short list decides. */
  readonly remarks: readonly string[];
}

export interface Markers {
  readonly tables: readonly MarkerTable[];
  /** What the columns mean. */
  readonly legend: string;
  /** Every group's markers, each once, in the order of the groups. */
  readonly together: readonly string[];
}

export function markersOf(result: Result): Markers {
  const { selections, settings } = result;
  const hasEstimates = selections.some(({ expected }) => expected);
  const hasProofs = !settings.keep && !settings.forNewRows;
  const header = ["Group", "Rows", "Kept", "Lost", "Gained"];
  header.push(...(hasEstimates ? ["Recall", "Precision"] : hasProofs ? ["Proved"] : []), "Markers");
  const tables = [...groupBy(selections, (selection) => goalName(result, selection))].map(([goal, own]) => {
    const rows = own.map((selection) => {
      const { group = "", expected, solutions } = selection;
      const size = rowsOf(result, group);
      const { lost, gained, members = [] } = solutions[0] ?? {};
      const counts = [size, lost === undefined ? lost : size - lost, lost, gained];
      const claims = hasEstimates ? [expected?.recall, expected?.precision].map(estimateText) : [proofText(selection)];
      const markers = solutions.length > 0 ? markerText(members) : "not searched before the stop";
      const figures = counts.map((count) => (count === undefined ? "" : formatCount(count)));
      return [group, ...figures, ...(hasEstimates || hasProofs ? claims : []), markers];
    });
    const remarks = own.flatMap((selection) => remarkOn(result, selection) ?? []);
    const headline = result.stopped
      ? "These are the best markers that were found before the stop."
      : `A few markers tell ${formatCount(own.length - remarks.length)} of ${plural(own.length, "group")} from the rest.`;
    return { goal, header, rows, headline, sentences: own.map((selection) => sentenceOn(result, selection)), remarks };
  });
  const reference = settings.against === "labels" ? "their labels" : "the rule with all variables";
  const legend = [
    `Lost rows leave the group when all but its markers are blinded, and gained rows join it, compared with ${reference}.`,
    "These counts are in-sample.",
    settings.rowWeights !== undefined && "They count rows; the choice of markers and all shares are weighted.",
    hasProofs &&
      `Proved: no ${settings.size ? "list of that size does better" : `${settings.costs ? "cheaper" : "shorter"} list reaches the target`}.`,
    selections.some(({ reached, target, solutions }) => !reached && target !== undefined && solutions.length > 0) &&
      "A group that misses the target is shown with a list that falls short.",
    hasEstimates &&
      "Recall is the share of its held-out rows that are found, and precision the share of those found that are its own; in brackets, 95% intervals.",
  ];
  const together = [...new Set(selections.flatMap(({ solutions: [first] }) => first?.variables ?? []))];
  return { tables, legend: legend.filter(Boolean).join(" "), together };
}

function rowsOf({ groups }: Result, group?: string): number {
  return groups.find(({ name }) => name === group)?.rows ?? 0;
}

function sentenceOn(result: Result, { group, expected, solutions: [first] }: Selection): string {
  if (!first) return `${quote(group)} was not searched before the stop.`;
  const { members = [], lost, gained = 0 } = first;
  const start = `${quote(group)}: ${markerText(members, members.length)}.`;
  if (expected?.recall && expected.precision)
    return `${start} That found ${percent(expected.recall.value)} of its held-out rows, and ${percent(expected.precision.value)} of those found were its own.`;
  const size = rowsOf(result, group);
  return lost === undefined
    ? start
    : `${start} That keeps ${formatCount(size - lost)} of its ${plural(size, "row")}, and takes in ${plural(gained, "other")}.`;
}

function estimateText(estimate?: Estimate): string {
  if (!estimate) return "";
  const [low, high] = estimate.interval;
  return `${Math.round(100 * estimate.value)}% (${Math.floor(100 * low)}–${Math.ceil(100 * high)})`;
}

function proofText({ proved, reached, unreachable, lowerBound = 0 }: Selection): string {
  if (!reached) return unreachable ? "none can" : "";
  return proved ? "yes" : lowerBound > 1 ? `at least ${lowerBound}` : "no";
}

/** "higher a, b; lower c; d = north". */
function markerText(members: readonly Member[], most = MOST_MARKERS_SHOWN): string {
  const shown = byContribution(members).slice(0, most);
  const byDirection = (["higher", "lower"] as const).flatMap((direction) => {
    const names = shown
      .filter((one) => one.direction === direction && one.level === undefined)
      .map(({ variable }) => variable);
    return names.length > 0 ? `${direction} ${names.join(", ")}` : [];
  });
  const levels = shown.flatMap(({ variable, level }) => (level === undefined ? [] : `${variable} = ${level}`));
  const rest = members.length - shown.length;
  return [...byDirection, ...levels, ...(rest > 0 ? [`and ${formatCount(rest)} more`] : [])].join("; ");
}

function remarkOn(result: Result, selection: Selection): string | undefined {
  const { group = "", target, reached, expected, heldOutMoves, solutions } = selection;
  const [first] = solutions;
  // After a stop, a better list may only have been missed.
  if (!first || result.stopped) return undefined;
  const { efficiency } = expected ?? first;
  const isLong = target !== undefined && first.variables.length > LONGEST_SHORT_LIST;
  if (reached && !isLong && (target !== undefined || efficiency >= LEAST_DECIDING)) return undefined;
  const rivals = new Map<string, number>();
  for (const { from, to, rows } of heldOutMoves ?? first.moves ?? []) {
    const other = from === group ? to : from;
    if (from !== to) rivals.set(other, rows + (rivals.get(other) ?? 0));
  }
  const [[rival, rows = 0] = []] = [...rivals].sort(([, a], [, b]) => b - a);
  const finding = result.settings.keep ? "This list does not decide" : "No short list found for";
  const confusion =
    rival === undefined ? "" : `; most confused with ${quote(rival)} (${plural(Math.round(rows), "row")})`;
  return `${finding} ${quote(group)}${confusion}.`;
}
