// The lines about one answer.

import type { Guarantee, Member, Result, Selection, Solution, Validation } from "@varblind/core";
import { formatCount, matchWords, percent, plural } from "@varblind/wording";
import { alternativesClaim, calibrationClaim, intervalText, shortListClaim } from "./claims.ts";
import { type Line, line, linesUnder } from "./lines.ts";
import { shareText } from "./weights.ts";

const MOST_ITEMS = 10;
export const MOST_GROUPS = 20;
/** With more groups, only so many of the largest moves are listed. */
const FEW_GROUPS = 4;
/** The start of several descriptions is said once if it has so many letters. */
const LEAST_STEM = 20;
const MOST_STAND_IN_LINES = 4;
const MOST_ALTERNATIVES = 3;
const LONGEST_ALTERNATIVE_SHOWN = 6;
const IN_SAMPLE = { isInSample: true };

/** By topic, in the order in which they are printed. A report draws some of these as charts instead. */
export type AnswerLines = Record<
  "variables" | "newRows" | "matches" | "groups" | "accuracy" | "members" | "alternatives" | "checks" | "bootstrap",
  Line[]
>;

export function answerLines(result: Result, selection: Selection): AnswerLines {
  const { rows, settings, accuracy: withAll } = result;
  const { expected, guarantee, validation, bootstrap, solutions } = selection;
  const [first] = solutions;
  const chosen = bootstrap?.frequencies.map(({ variable, frequency }) => `${variable} ${percent(frequency)}`);
  const matches = `${formatCount(first.matches)} of ${plural(rows, "row")} (${shareText(result, first.efficiency)})`;
  return {
    variables: variableLines(result, first),
    newRows: [
      ...line("Calibration", guarantee && calibrationClaim(result, guarantee)),
      ...line(guarantee ? "  by group" : "Held out", byGroup(guarantee ?? expected ?? {})),
      ...line("Short list", shortListClaim(result, selection)),
    ],
    matches: line(matchWords(settings).heading, matches, IN_SAMPLE),
    groups: groupLines(result, first),
    accuracy: line(
      "Accuracy",
      first.accuracy !== undefined && withAll !== undefined && accuracyText(first.accuracy, withAll),
      IN_SAMPLE,
    ),
    members: memberLines(first.members ?? []),
    alternatives: alternativeLines(result, selection),
    checks: [validation, validation?.test].flatMap((check, at) =>
      check
        ? [...line(at === 0 ? "Held out" : "", checkText(result, check)), ...line("  by group", byGroup(check))]
        : [],
    ),
    bootstrap: [
      ...line("Bootstrap", bootstrap && `how often each was chosen, in ${plural(bootstrap.resamples, "resample")}:`),
      ...line("", chosen && some(chosen, first.variables.length + 5)),
    ],
  };
}

/** Where the file describes them, each has a line. */
function variableLines({ descriptions = {} }: Result, solution: Solution): Line[] {
  const { variables } = solution;
  const isDescribed = (name: string): boolean => Object.hasOwn(descriptions, name);
  const spans = namesInWords(solution);
  const inWords = String(spans) !== String(variables) && spans.with(0, `that is, ${spans[0]}`);
  if (!variables.some(isDescribed)) return [...line("Variables", variables), ...line("", inWords)];
  const stem = variables.every(isDescribed) ? stemOf(variables.map((name) => descriptions[name])) : "";
  const texts = variables.map((name) =>
    isDescribed(name) ? `${name}: ${descriptions[name].slice(stem.length)}` : name,
  );
  return linesUnder("Variables", stem ? [`${stem}…`, ...texts] : texts);
}

/** The variables, with "04:00 to 07:00" for a window such as "04:00:07:00", whose ends are hard to tell apart. */
export function namesInWords({ variables, columns = [] }: Solution): string[] {
  const starts = columns.filter((column) => column.includes(":"));
  return variables.map((name) => {
    const start = starts.find(
      (column) => name.startsWith(`${column}:`) && columns.includes(name.slice(column.length + 1)),
    );
    return start ? `${start} to ${name.slice(start.length + 1)}` : name;
  });
}

/** The words that all of several texts start with, if that is long, and leaves something of each. */
function stemOf([first, ...others]: readonly string[]): string {
  let end = first.lastIndexOf(" ") + 1;
  const isShared = (stem: string): boolean => others.every((text) => text.startsWith(stem) && text !== stem);
  while (end >= LEAST_STEM && !isShared(first.slice(0, end))) end = first.lastIndexOf(" ", end - 2) + 1;
  return others.length > 0 && end >= LEAST_STEM ? first.slice(0, end) : "";
}

/** Only where the groups mean something by themselves: as classes, or because each must reach the target. */
function groupLines({ settings }: Result, { groups = [], moves = [] }: Solution): Line[] {
  if (moves.length === 0 || !(settings.perGroup || settings.label !== undefined)) return [];
  const kept = groups.map(({ name, efficiency }) => `${name}: ${percent(efficiency)}`);
  const largestFirst = moves.toSorted((a, b) => b.rows - a.rows);
  const moved = largestFirst.map(({ from, to, rows }) => `${plural(rows, "row")} ${from} → ${to}`);
  return [
    ...line("By group", some(kept, MOST_GROUPS), IN_SAMPLE),
    ...line("Moved", some(moved, groups.length > FEW_GROUPS ? FEW_GROUPS : undefined), IN_SAMPLE),
  ];
}

/** The largest first. */
export function byContribution(members: readonly Member[]): Member[] {
  return members.toSorted((a, b) => (b.share ?? b.contribution) - (a.share ?? a.contribution) || 0);
}

/** The rows that are lost without it, or with weights their share. */
export function lossText({ contribution, share }: Member): string {
  return share === undefined ? formatCount(contribution) : percent(share);
}

export function lossTitle(members: readonly Member[]): string {
  return members[0]?.share === undefined ? "Rows lost" : "Weight lost";
}

function memberLines(members: readonly Member[]): Line[] {
  const ranked = byContribution(members);
  const losses = ranked.map((member) => `${lossText(member)} without ${member.variable}`);
  const lists = ranked.flatMap(({ variable, standIns = [] }) => {
    const names = standIns.map((standIn) => standIn.variable);
    // The result lists only the best ten, so the rest cannot be counted.
    const shown = names.length > 4 ? [...names.slice(0, 3), "…"] : names;
    return shown.length > 0 ? [shown.with(0, `for ${variable}: ${shown[0]}`)] : [];
  });
  const rest = lists.length - MOST_STAND_IN_LINES + 1;
  if (rest > 1) lists.splice(-rest, rest, [`and for ${rest} more`]);
  return [...line(lossTitle(members), some(losses), IN_SAMPLE), ...linesUnder("Stand-ins", lists)];
}

function alternativeLines({ effectiveRows }: Result, selection: Selection): Line[] {
  const [first, ...others] = selection.solutions;
  const claim = (tail: string): Line[] => line("Alternatives", alternativesClaim(selection), { ...IN_SAMPLE, tail });
  if (others.length === 0) return claim("");
  if (first.variables.length > LONGEST_ALTERNATIVE_SHOWN)
    return claim(`; the JSON and the report list ${others.length > 1 ? "them" : "it"}`);
  const listed = others.slice(0, MOST_ALTERNATIVES);
  return [
    ...claim(others.length > listed.length ? ", such as:" : ":"),
    ...listed.flatMap(({ matches, efficiency, variables }) =>
      line((effectiveRows ? percent(efficiency) : plural(matches, "row")).padStart(12), variables),
    ),
  ];
}

function checkText(
  result: Result,
  { method, rows, efficiency, interval, sizes, accuracy, perSubject }: Validation,
): string {
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  const size = least === most ? plural(most, "variable") : `${least} to ${most} variables`;
  const where = method === "test" ? `on ${plural(rows, "test row")}` : `in ${sizes.length} folds, with ${size}`;
  const weighed = perSubject
    ? `; ${percent(perSubject.efficiency)} ${intervalText(perSubject.interval)} with each of ${plural(perSubject.rows, "subject")} weighing the same`
    : "";
  const kept = `${shareText(result, efficiency)} ${intervalText(interval)} ${where}${weighed}`;
  return accuracy ? `${kept}; accuracy ${accuracyText(accuracy.subset, accuracy.all)}` : kept;
}

/** For each group, the worst first: "rare: 56.2% (77 of 137)". */
function byGroup({ groups = [] }: Pick<Guarantee | Validation, "groups">): readonly string[] {
  const shareOf = (group: (typeof groups)[number]): number =>
    "efficiency" in group ? group.efficiency : group.matches / (group.rows || 1);
  const texts = [...groups]
    .sort((a, b) => shareOf(a) - shareOf(b))
    .map((one) => `${one.name}: ${percent(shareOf(one))} (${formatCount(one.matches)} of ${formatCount(one.rows)})`);
  return some(texts, MOST_GROUPS);
}

function accuracyText(subset: number, all: number): string {
  return `${percent(subset)}, against ${percent(all)} with all variables`;
}

/** What it leaves out, it counts. */
export function some(items: readonly string[], most = MOST_ITEMS): readonly string[] {
  if (items.length <= most) return items;
  return [...items.slice(0, most - 1), `and ${formatCount(items.length - most + 1)} more`];
}
