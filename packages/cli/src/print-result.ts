import {
  accuracyClaim,
  alternativesClaim,
  calibrationClaim,
  describedVariables,
  goalName,
  hasHeldOutFigures,
  heldOutByGroup,
  heldOutClaim,
  isForNewRows,
  isUntested,
  keptClaim,
  ladderCaption,
  type Member,
  matchWords,
  newRowsClaim,
  printable,
  proofClaim,
  type Result,
  rungsToShow,
  type Selection,
  type Solution,
  settingName,
  shortListClaim,
  subsetSize,
} from "@varblind/core";
import { formatCount, percent, plural, quote } from "@varblind/wording";
import { hang } from "./terminal.ts";

const FIT_INDENT = 10;
const SELECTION_INDENT = 16;
const MOST_ITEMS = 10;
const MOST_GROUPS = 20;
const MOST_STAND_IN_LINES = 4;
const MOST_ALTERNATIVES = 3;
const LONGEST_ALTERNATIVE_SHOWN = 6;

const IN_SAMPLE = "These figures are in-sample: they describe these rows only.";

/** One without a value is left out. */
type Field = [name: string, value: string | readonly string[] | undefined];

/** The result at a glance, in 80 columns. What it leaves out, it counts; `--json` has everything. */
export function formatResult(result: Result): string {
  const selections = result.selections.map((selection) => formatSelection(result, selection));
  const closing = [...labelHint(result), ...closingLines(result)].join("\n");
  return `${[formatFit(result), ...selections, formatLadder(result), closing].filter(Boolean).join("\n\n")}\n`;
}

function formatLadder(result: Result): string | undefined {
  const rungs = rungsToShow(result);
  if (rungs.length === 0) return undefined;
  const hasCosts = rungs[0].cost !== undefined;
  const line = (size: string, cost: string, share: string, worst: string): string =>
    `  ${size.padStart(9)}${hasCosts ? cost.padStart(10) : ""}${share.padStart(10)}   ${printable(worst)}`;
  const lines = rungs.map(({ size, cost, efficiency, worstGroup }) =>
    line(
      formatCount(size),
      String(cost),
      percent(efficiency),
      `${percent(worstGroup.efficiency).padStart(5)} in ${quote(worstGroup.name)}`,
    ),
  );
  return [
    hang("Ladder:", ladderCaption(result), 2),
    line("Variables", "Cost", "All rows", "Worst group"),
    ...lines,
  ].join("\n");
}

function labelHint({ settings, accuracy }: Result): string[] {
  if (settings.against === "labels" || accuracy === undefined) return [];
  return ["This explains the rule. To get your labels back instead, add --against labels."];
}

function closingLines({ settings, selections, variables, marginal, model }: Result): string[] {
  if (isForNewRows(settings)) {
    if (!selections.some(({ expected, guarantee }) => expected || guarantee)) return [];
    return [
      "This holds for new rows from the same population, with the other variables",
      `blinded in the same way${model ? ", as the saved model does." : ". --save stores a model that does so."}`,
    ];
  }
  const isChecked = selections.some(({ validation }) => validation);
  if (!settings.target) return isChecked ? [] : [IN_SAMPLE, "To check them on held-out rows, add --validate 5."];
  const needsMany = selections.some(
    ({ target, solutions: [first] }) => target && first?.variables.length > variables.length / 2,
  );
  return [
    ...(isChecked ? [] : [IN_SAMPLE]),
    ...(marginal && needsMany
      ? ["Over half of the variables are needed. --blinder regression often needs fewer."]
      : []),
    "For a target that holds on new rows, add --for-new-rows.",
  ];
}

function formatFit(result: Result): string {
  const { rows, variables, settings, groups, baseline, accuracy, fit, assignments, setApart = 0 } = result;
  const mark = hasHeldOutFigures(result) ? " in-sample" : "";
  const leftOut = assignments.length - rows - setApart;
  const size = `${plural(rows, "row")}${leftOut > 0 ? ` (and ${formatCount(leftOut)} dropped or trimmed)` : ""}`;
  const scale = settings.scale === "none" ? "unscaled" : `${settings.scale} scale`;
  const figures = Object.entries(fit).map(([name, value]) => `${name} ${Number(Number(value).toPrecision(7))}`);
  if (accuracy !== undefined) figures.push(`accuracy ${percent(accuracy)}${mark}`);
  const isDefault = isForNewRows(settings) && settings.blinder.id === "regression";
  const sizes = groups.map((group) => `${group.name}: ${plural(group.rows, "row")}`);
  if (accuracy !== undefined) sizes[0] = `as ${settings.against === "labels" ? "labelled" : "predicted"}, ${sizes[0]}`;
  return formatFields("", FIT_INDENT, [
    ["Data", [size, plural(variables.length, "variable"), scale]],
    ["", setApart > 0 ? `${formatCount(setApart)} more rows are set apart, to test the guarantee` : undefined],
    ["Rule", [settingName(settings.rule), ...figures]],
    ["Groups", some(sizes, MOST_GROUPS)],
    ["Blinder", settingName(settings.blinder) + (isDefault ? ", the default for new rows" : "")],
    [
      "Baseline",
      `${percent(baseline)} of the rows ${matchWords(settings).rowsDo} with no variable${mark && `,${mark}`}`,
    ],
  ]);
}

function formatSelection(result: Result, selection: Selection): string {
  const [first] = selection.solutions;
  const goal = goalName(result, selection) + (result.settings.perGroup && selection.target ? " in every group" : "");
  if (!first) return `${goal}: not searched before the stop`;
  const forNewRows = newRowsClaim(result, selection);
  const claim = forNewRows ?? proofClaim(result, selection);
  const reach = result.settings.against === "labels" && !forNewRows ? `, and reaches ${percent(first.efficiency)}` : "";
  const fallsShort = !selection.reached && !isUntested(result, selection);
  const answer = !fallsShort
    ? [subsetSize(selection), claim].filter(Boolean).join(forNewRows ? "; " : ", ")
    : `NOT REACHED; ${claim}. The nearest has ${subsetSize(selection)}${reach}.`;
  const isRepeat = result.selections
    .slice(0, result.selections.indexOf(selection))
    .some(({ reached, solutions }) => !reached && String(solutions[0]?.variables) === String(first.variables));
  if (fallsShort && isRepeat) return hang(`${goal}:`, `NOT REACHED; ${claim}. The nearest is the same.`, 2);
  const inSample: Field[] = [
    [matchWords(result.settings).heading, keptClaim(result, selection)],
    ...groupFields(result, first),
    ...memberFields(first.members ?? []),
    ...alternativeFields(selection),
  ];
  const details = formatFields("  ", SELECTION_INDENT, [
    ...variableFields(result, first),
    ...newRowFields(result, selection),
    ...(hasHeldOutFigures(result) ? inSample.map(markedInSample) : inSample),
    ...checkFields(selection),
  ]);
  return `${hang(`${goal}:`, answer, 2)}\n${details}`;
}

/** Where the file describes them, each has a line. */
function variableFields(result: Result, { variables }: Solution): Field[] {
  const described = new Map(describedVariables(result, variables));
  if (described.size === 0) return [["Variables", variables]];
  return variables.map((name, at) => [
    at === 0 ? "Variables" : "",
    described.has(name) ? `${name}: ${described.get(name)}` : name,
  ]);
}

/** Lines without a name of their own go on from the one above. */
function markedInSample([name, value]: Field): Field {
  if (!value?.length || !/^\S/.test(name) || name === "Stand-ins") return [name, value];
  return [
    name,
    typeof value === "string" ? value.replace(/(, such as)?:$|; see .*|$/, ", in-sample$&") : [...value, "in-sample"],
  ];
}

function newRowFields(result: Result, selection: Selection): Field[] {
  const { expected, guarantee } = selection;
  const byGroup = some(heldOutByGroup(guarantee ?? expected ?? {}), MOST_GROUPS);
  return [
    ["Calibration", guarantee && calibrationClaim(result, guarantee)],
    [guarantee ? "  by group" : "Held out", byGroup],
    ["Short list", shortListClaim(result, selection)],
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
  const losses = ranked.map(({ variable, contribution }) => `${formatCount(contribution)} without ${variable}`);
  const lines = ranked.flatMap(({ variable, standIns = [] }) => {
    const names = standIns.map((standIn) => standIn.variable);
    // The result lists only the best ten, so the rest cannot be counted.
    const shown = names.length > 4 ? [...names.slice(0, 3), "…"] : names;
    return shown.length > 0 ? [shown.with(0, `for ${variable}: ${shown[0]}`)] : [];
  });
  const rest = lines.length - MOST_STAND_IN_LINES + 1;
  if (rest > 1) lines.splice(-rest, rest, [`and for ${rest} more`]);
  return [["Rows lost", some(losses)], ...lines.map((line, at): Field => [at === 0 ? "Stand-ins" : "", line])];
}

function alternativeFields(selection: Selection): Field[] {
  const [first, ...others] = selection.solutions;
  const claim = alternativesClaim(selection);
  if (others.length === 0) return [["Alternatives", claim]];
  if (first.variables.length > LONGEST_ALTERNATIVE_SHOWN) return [["Alternatives", `${claim}; see --json or --report`]];
  const line = ({ matches, variables }: Solution): Field => [plural(matches, "row").padStart(12), variables];
  const heading = `${claim}${others.length > MOST_ALTERNATIVES ? ", such as" : ""}:`;
  return [["Alternatives", heading], ...others.slice(0, MOST_ALTERNATIVES).map(line)];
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
