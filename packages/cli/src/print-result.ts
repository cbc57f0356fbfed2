import {
  accuracyClaim,
  goalName,
  heldOutByGroup,
  heldOutClaim,
  isForNewRows,
  keptClaim,
  type Member,
  newRowsClaim,
  proofClaim,
  type Result,
  type Selection,
  type Solution,
  settingName,
  subsetSize,
  tiesClaim,
} from "@varblind/core";
import { formatCount, percent, plural } from "@varblind/wording";
import { hang } from "./terminal.ts";

const FIT_INDENT = 10;
const SELECTION_INDENT = 16;
const MOST_ITEMS = 10;
const MOST_GROUPS = 20;
const MOST_STAND_IN_LINES = 4;
const MOST_TIES = 3;
const LONGEST_TIE_SHOWN = 6;

/** One without a value is left out. */
type Field = [name: string, value: string | readonly string[] | undefined];

/** The result at a glance, in 80 columns. What it leaves out, it counts; `--json` has everything. */
export function formatResult(result: Result): string {
  const selections = result.selections.map((selection) => formatSelection(result, selection));
  return `${[formatFit(result), ...selections, closingLines(result).join("\n")].join("\n\n").trimEnd()}\n`;
}

function closingLines({ settings, selections, variables, marginal }: Result): string[] {
  if (isForNewRows(settings))
    return [
      "New rows must be drawn like these, and have the blinded variables guessed in the",
      "same way: --save stores a model that does so.",
    ];
  const isChecked = selections.some(({ validation }) => validation);
  if (settings.keep) return isChecked ? [] : ["These figures are in-sample. For new rows, add --validate 5."];
  const needsMany = selections.some(
    ({ target, solutions: [first] }) => target && first?.variables.length > variables.length / 2,
  );
  return [
    ...(marginal && needsMany
      ? ["Over half of the variables are needed. --blinder regression often needs fewer."]
      : []),
    isChecked
      ? "For a target that holds on new rows, use --for-new-rows."
      : "These figures are in-sample. --for-new-rows makes a target hold on new rows.",
  ];
}

function formatFit({
  rows,
  variables,
  settings,
  groups,
  baseline,
  accuracy,
  fit,
  assignments,
  setApart = 0,
}: Result): string {
  const leftOut = assignments.length - rows - setApart;
  const size = `${plural(rows, "row")}${leftOut > 0 ? ` (and ${formatCount(leftOut)} dropped or trimmed)` : ""}`;
  const scale = settings.scale === "none" ? "unscaled" : `${settings.scale} scale`;
  const figures = Object.entries(fit).map(([name, value]) => `${name} ${Number(Number(value).toPrecision(7))}`);
  if (accuracy !== undefined) figures.push(`accuracy ${percent(accuracy)}`);
  const isDefault = isForNewRows(settings) && settings.blinder.id === "regression";
  const sizes = groups.map((group) => `${group.name}: ${plural(group.rows, "row")}`);
  if (accuracy !== undefined) sizes[0] = `as predicted, ${sizes[0]}`;
  return formatFields("", FIT_INDENT, [
    ["Data", [size, plural(variables.length, "variable"), scale]],
    ["", setApart > 0 ? `${formatCount(setApart)} more rows are set apart for calibration` : undefined],
    ["Rule", [settingName(settings.rule), ...figures]],
    ["Groups", some(sizes, MOST_GROUPS)],
    ["Blinder", settingName(settings.blinder) + (isDefault ? ", the default for new rows" : "")],
    ["Baseline", `${percent(baseline)} of the rows keep their group with no variable`],
  ]);
}

function formatSelection(result: Result, selection: Selection): string {
  const [first] = selection.solutions;
  const goal = goalName(result, selection) + (result.settings.perGroup && selection.target ? " in every group" : "");
  if (!first) return `${goal}: not searched before the stop`;
  const forNewRows = newRowsClaim(result, selection);
  const claim = forNewRows ?? proofClaim(result, selection);
  const answer = selection.reached
    ? [subsetSize(selection), claim].filter(Boolean).join(forNewRows ? "; " : ", ")
    : `NOT REACHED; ${claim}. The nearest has ${subsetSize(selection)}.`;
  const details = formatFields("  ", SELECTION_INDENT, [
    ["Variables", first.variables],
    ...newRowFields(selection),
    [forNewRows ? "In-sample" : "Rows kept", keptClaim(result, selection)],
    ...groupFields(result, first),
    ...memberFields(first.members ?? []),
    ...tieFields(selection),
    ...checkFields(selection),
  ]);
  return `${hang(`${goal}:`, answer, 2)}\n${details}`;
}

function newRowFields({ expected, guarantee }: Selection): Field[] {
  const tested =
    guarantee &&
    `${formatCount(guarantee.matches)} of ${plural(guarantee.rows, "row")} (${percent(guarantee.matches / guarantee.rows)})`;
  const byGroup = some(heldOutByGroup(guarantee ?? expected ?? {}), MOST_GROUPS);
  return [
    ["Calibration", tested],
    [guarantee ? "  by group" : "Held out", byGroup],
  ];
}

/** Only where the groups mean something by themselves: as classes, or because each must reach the target. */
function groupFields(
  { settings, accuracy: withAll }: Result,
  { groups = [], moves = [], accuracy }: Solution,
): Field[] {
  const matter = (settings.perGroup || settings.label !== undefined) && moves.length > 0;
  const kept = groups.map(({ name, efficiency }) => `${name}: ${percent(efficiency)}`);
  const largestFirst = moves.toSorted((a, b) => b.rows - a.rows);
  const moved = largestFirst.map(({ from, to, rows }) => `${plural(rows, "row")} ${from} → ${to}`);
  return [
    ["By group", matter ? some(kept, MOST_GROUPS) : undefined],
    ["Moved", matter ? some(moved) : undefined],
    ["Accuracy", accuracy === undefined || withAll === undefined ? undefined : accuracyClaim(accuracy, withAll)],
  ];
}

function memberFields(members: readonly Member[]): Field[] {
  const ranked = members.toSorted((a, b) => b.contribution - a.contribution);
  const count = (rows: number, at: number): string => (at === 0 ? plural(rows, "row") : formatCount(rows));
  const losses = ranked.map(({ variable, contribution }, at) => `${variable} ${count(contribution, at)}`);
  const lines = ranked.flatMap(({ variable, standIns = [] }) => {
    const names = standIns.map((standIn) => standIn.variable);
    // The result lists only the best ten, so the rest cannot be counted.
    const shown = names.length > 4 ? [...names.slice(0, 3), "…"] : names;
    return shown.length > 0 ? [shown.with(0, `for ${variable}: ${shown[0]}`)] : [];
  });
  const rest = lines.length - MOST_STAND_IN_LINES + 1;
  if (rest > 1) lines.splice(-rest, rest, [`and for ${rest} more`]);
  return [["Lost without", some(losses)], ...lines.map((line, at): Field => [at === 0 ? "Stand-ins" : "", line])];
}

function tieFields(selection: Selection): Field[] {
  const [first, ...ties] = selection.solutions;
  const claim = tiesClaim(selection);
  if (ties.length === 0) return [["Ties", claim]];
  if (first.variables.length > LONGEST_TIE_SHOWN) return [["Ties", `${claim}; see --json or --report`]];
  const line = ({ efficiency, variables }: Solution): Field => [percent(efficiency).padStart(12), variables];
  return [["Ties", `${claim}${ties.length > MOST_TIES ? ", such as" : ""}:`], ...ties.slice(0, MOST_TIES).map(line)];
}

function checkFields({ validation, bootstrap, solutions: [first] }: Selection): Field[] {
  const chosen = bootstrap?.frequencies.map(({ variable, frequency }) => `${variable} ${percent(frequency)}`);
  return [
    ...[validation, validation?.test].flatMap((check, at): Field[] => [
      [at === 0 ? "Held out" : "", check && heldOutClaim(check)],
      ["  by group", check && some(heldOutByGroup(check), MOST_GROUPS)],
    ]),
    ["Bootstrap", bootstrap && `how often each was chosen, in ${plural(bootstrap.resamples, "resample")}:`],
    ["", chosen && some(chosen, first.variables.length + 5)],
  ];
}

function some(items: readonly string[], most = MOST_ITEMS): readonly string[] {
  if (items.length <= most) return items;
  return [...items.slice(0, most - 1), `and ${formatCount(items.length - most + 1)} more`];
}

function formatFields(margin: string, indent: number, fields: readonly Field[]): string {
  return fields.flatMap(([name, value]) => (value?.length ? hang(margin + name, value, indent) : [])).join("\n");
}
