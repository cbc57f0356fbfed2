import {
  accuracyClaim,
  formatCount,
  goalName,
  heldOutClaim,
  keptClaim,
  type Member,
  percent,
  plural,
  proofClaim,
  type Result,
  type Selection,
  settingName,
  subsetSize,
  tiesClaim,
} from "@varblind/core";
import { hang } from "./terminal.ts";

const INDENT = 15;
const MOST_ITEMS = 10;
const MOST_TIES = 3;
const MOST_STAND_IN_LINES = 4;

type Field = [name: string, value: string | readonly string[] | undefined | false];

/** The result at a glance, in 80 columns. What it leaves out, it counts; `--json` has everything. */
export function formatResult(result: Result): string {
  const isChecked = result.selections.some(({ validation }) => validation);
  const caveat = isChecked ? [] : ["These figures are in-sample. For new rows, add --validate 5."];
  const selections = result.selections.map((selection) => formatSelection(result, selection));
  return `${[formatFit(result), ...selections, ...caveat].join("\n\n")}\n`;
}

function formatFit({ rows, variables, settings, groups, baseline, accuracy, fit, assignments }: Result): string {
  const leftOut = assignments.length - rows;
  const figures = Object.entries(fit).map(([name, value]) => `${name} ${Number(Number(value).toPrecision(7))}`);
  const size = `${plural(rows, "row")}${leftOut > 0 ? ` (and ${formatCount(leftOut)} dropped or trimmed)` : ""}`;
  return formatFields("", [
    [
      "Data",
      [size, plural(variables.length, "variable"), settings.scale === "none" ? "unscaled" : `${settings.scale} scale`],
    ],
    [
      "Rule",
      [settingName(settings.rule), ...figures, ...(accuracy === undefined ? [] : [`accuracy ${percent(accuracy)}`])],
    ],
    [
      "Groups",
      some(
        groups.map((group) => `${group.name}: ${plural(group.rows, "row")}`),
        20,
      ),
    ],
    ["Blinder", settingName(settings.blinder)],
    ["Baseline", `${percent(baseline)} of the rows keep their group with no variable`],
  ]);
}

function formatSelection(result: Result, selection: Selection): string {
  const { solutions, validation, bootstrap, reached } = selection;
  const [{ variables, groups, moves, accuracy, members = [] }, ...ties] = solutions;
  const { perGroup, label } = result.settings;
  const goal = goalName(result, selection) + (perGroup && selection.target ? " in every group" : "");
  const answer = `${reached ? "" : "NOT REACHED. The nearest has "}${subsetSize(selection)}`;
  const claim = proofClaim(result, selection);
  const title = hang(`${goal}:`, claim ? `${answer}${reached ? "," : ";"} ${claim}` : answer, 2);
  const showsGroups = (perGroup || label !== undefined || accuracy !== undefined) && moves?.length !== 0;
  const byLoss = members.toSorted((a, b) => b.contribution - a.contribution);
  const shownTies = variables.length <= 6 ? ties.slice(0, MOST_TIES) : [];
  const tied = tiesClaim(selection);
  return `${title}\n${formatFields("  ", [
    ["Variables", variables],
    ["Rows kept", keptClaim(result, selection)],
    [
      "By group",
      showsGroups &&
        groups &&
        some(
          groups.map(({ name, efficiency }) => `${name}: ${percent(efficiency)}`),
          20,
        ),
    ],
    [
      "Moved",
      showsGroups &&
        moves &&
        some(
          moves
            .toSorted((a, b) => b.rows - a.rows)
            .map(({ from, to, rows }) => `${plural(rows, "row")} ${from} → ${to}`),
        ),
    ],
    ["Accuracy", accuracy !== undefined && result.accuracy !== undefined && accuracyClaim(accuracy, result.accuracy)],
    [
      "Lost without",
      some(
        byLoss.map(
          ({ variable, contribution }, at) =>
            `${variable} ${at === 0 ? plural(contribution, "row") : formatCount(contribution)}`,
        ),
      ),
    ],
    ...standInFields(byLoss),
    [
      "Ties",
      tied &&
        `${tied}${shownTies.length > 0 ? `${shownTies.length < ties.length ? ", such as" : ""}:` : ties.length > 0 ? "; see --json or --report" : ""}`,
    ],
    ...shownTies.map((tie): Field => [percent(tie.efficiency).padStart(INDENT - 3), tie.variables]),
    ["Held out", validation && heldOutClaim(validation)],
    ["", validation?.test && heldOutClaim(validation.test)],
    ["Bootstrap", bootstrap && `how often each was chosen, in ${plural(bootstrap.resamples, "resample")}:`],
    [
      "",
      bootstrap &&
        some(
          bootstrap.frequencies.map(({ variable, frequency }) => `${variable} ${percent(frequency)}`),
          variables.length + 5,
        ),
    ],
  ])}`;
}

function standInFields(members: readonly Member[]): Field[] {
  const lines = members.flatMap(({ variable, standIns = [] }) => {
    const [first, ...others] = standIns.map((standIn) => standIn.variable);
    // The result lists only the best ten, so the rest cannot be counted.
    return first === undefined
      ? []
      : [[`for ${variable}: ${first}`, ...(others.length > 3 ? [...others.slice(0, 2), "…"] : others)]];
  });
  const rest = lines.length - MOST_STAND_IN_LINES + 1;
  const shown = rest > 1 ? [...lines.slice(0, MOST_STAND_IN_LINES - 1), [`and for ${rest} more`]] : lines;
  return shown.map((line, at) => [at === 0 ? "Stand-ins" : "", line]);
}

function some(items: readonly string[], most = MOST_ITEMS): readonly string[] {
  return items.length > most
    ? [...items.slice(0, most - 1), `and ${formatCount(items.length - most + 1)} more`]
    : items;
}

function formatFields(margin: string, fields: readonly Field[]): string {
  return fields
    .flatMap(([name, value]) =>
      value && value.length > 0 ? [hang(margin + name, value, margin ? INDENT + 1 : 10)] : [],
    )
    .join("\n");
}
