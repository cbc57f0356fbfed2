// A result in words, as data. The terminal, the report, the page and the workbook only draw it.

import { isForNewRows, type Result, type Selection, type Validation } from "@varblind/core";
import {
  asSentence,
  formatCount,
  listSome,
  type MessageText,
  matchWords,
  option,
  percent,
  plural,
  quote,
  say,
  targetPercent,
} from "@varblind/wording";
import {
  calibrationClaim,
  goalName,
  intervalText,
  isUntested,
  ladderCaption,
  newRowsClaim,
  proofClaim,
  rungsToShow,
  settingName,
} from "./claims.ts";
import { type AnswerLines, answerLines, MOST_GROUPS, namesInWords, some } from "./figures.ts";
import { sharesKept } from "./group-shares.ts";
import { type Line, line } from "./lines.ts";
import { type Markers, markersOf } from "./markers.ts";
import { groupSize, shareText, weightedTail, weighting } from "./weights.ts";

export interface Summary {
  /** The data, the rule, its groups, the blinder and the baseline. */
  readonly setUp: readonly Line[];
  /** One for each selection. */
  readonly answers: readonly Answer[];
  /** With `forGroup`, these take the place of the answers. */
  readonly markers?: Markers;
  /** About ten sizes, each with its figure on other rows. */
  readonly ladder?: { readonly caption: string; readonly header: readonly string[]; readonly rows: readonly Rung[] };
  /** Figures from other rows are shown, so each in-sample figure must say that it is one. */
  readonly marksInSample: boolean;
  /** What the figures hold for, and what to try next. */
  readonly closing: readonly MessageText[];
}

interface Rung {
  readonly size: number;
  readonly variables: readonly string[];
  /** Its variables are too many to be named until that is asked for. */
  readonly isLong: boolean;
  /** One under each title of the header. */
  readonly cells: readonly string[];
}

export interface Answer {
  /** "Target 95%" or "Size 3". */
  readonly goal: string;
  /** What follows the goal in one breath: "4 variables, proved smallest". */
  readonly headline: string;
  /** Absent where a stop came before the goal. */
  readonly found?: Found;
}

interface Found {
  /** "4 variables", or "4 variables at a cost of 12". */
  readonly size: string;
  readonly fallsShort: boolean;
  /** It falls short with the same subset as an earlier answer. */
  readonly isRepeat: boolean;
  /** What is proved and what is only the best found. */
  readonly proof?: string;
  /** The sentence with the one figure to repeat: about new rows if that was asked, and else about these. */
  readonly claim: string;
  /** The answer by itself, in one sentence with one figure. */
  readonly sentence: string;
  /** The variables, if that sentence does not name them. */
  readonly unnamed: readonly string[];
  /** All that is claimed, in sentences for someone who has only the saved model. */
  readonly statements: readonly string[];
  readonly lines: AnswerLines;
}

const MOST_NAMED = 12;

export function summarise(result: Result): Summary {
  const marksInSample = isForNewRows(result.settings) || result.selections.some(({ validation }) => validation);
  if (result.settings.forGroup) {
    const check = say`To try them on held-out rows, ${result.settings.keep ? "select with" : "add"} ${option("forNewRows")}.`;
    const setUp = setUpLines(result, marksInSample).filter(({ label }) => label !== "Groups" && label !== "Baseline");
    return { setUp, answers: [], markers: markersOf(result), marksInSample, closing: marksInSample ? [] : [check] };
  }
  return {
    setUp: setUpLines(result, marksInSample),
    answers: result.selections.map((selection) => answerOf(result, selection, marksInSample)),
    ladder: ladderOf(result),
    marksInSample,
    closing: closingOf(result),
  };
}

function setUpLines(result: Result, marksInSample: boolean): Line[] {
  const { rows, variables, settings, groups, baseline, accuracy, fit, assignments, setApart = 0 } = result;
  const weightless = assignments.filter((group) => group !== null).length - rows;
  const trimmed = result.trimmed?.length ?? 0;
  const dropped = assignments.length - rows - setApart - weightless - trimmed;
  // Results of the releases that did not list the trimmed rows cannot tell them from the dropped.
  const others = Object.entries({
    [result.trimmed ? "dropped" : "dropped or trimmed"]: dropped,
    trimmed,
    "of weight 0": weightless,
  });
  const leftOut = listSome(others.flatMap(([why, count]) => (count > 0 ? `${formatCount(count)} ${why}` : [])));
  const size = `${plural(rows, "row")}${leftOut && ` (and ${leftOut})`}`;
  const scale = settings.scale === "none" ? "unscaled" : `${settings.scale} scale`;
  const figures = Object.entries(fit).map(([name, value]) => `${name} ${Number(Number(value).toPrecision(7))}`);
  if (accuracy !== undefined)
    figures.push(`accuracy ${shareText(result, accuracy)}${marksInSample ? " in-sample" : ""}`);
  const isDefault = isForNewRows(settings) && settings.blinder.id === "regression";
  const sizes = groups.map((group) => `${group.name}: ${groupSize(group)}`);
  if (accuracy !== undefined) sizes[0] = `as ${settings.against === "labels" ? "labelled" : "predicted"}, ${sizes[0]}`;
  const withNone = `${percent(baseline)} of the rows ${matchWords(settings).rowsDo} with no variable${weightedTail(settings)}`;
  return [
    ...line("Data", [size, plural(variables.length, "variable"), scale]),
    ...line("", weighting(result)),
    ...line("Trimmed", some(result.trimmed?.map(({ name }) => name) ?? [])),
    ...line("", setApart > 0 && `${formatCount(setApart)} more rows are set apart, to test the guarantee`),
    ...line("Rule", [settingName(settings.rule), ...figures]),
    ...line("Groups", some(sizes, MOST_GROUPS)),
    ...line("Blinder", settingName(settings.blinder) + (isDefault ? ", the default for new rows" : "")),
    ...line("Baseline", withNone, { isInSample: true }),
  ];
}

function answerOf(result: Result, selection: Selection, marksInSample: boolean): Answer {
  const { settings, selections } = result;
  const [first] = selection.solutions;
  const goal = goalName(result, selection) + (settings.perGroup && selection.target ? " in every group" : "");
  if (!first) return { goal, headline: "not searched before the stop" };
  const size =
    plural(first.variables.length, "variable") + (first.cost === undefined ? "" : ` at a cost of ${first.cost}`);
  const [forNewRows, proof] = [newRowsClaim(result, selection), proofClaim(result, selection)];
  const fallsShort = !selection.reached && !isUntested(result, selection);
  const isRepeat =
    fallsShort &&
    selections
      .slice(0, selections.indexOf(selection))
      .some(({ reached, solutions }) => !reached && String(solutions[0]?.variables) === String(first.variables));
  const reach = settings.against === "labels" && !forNewRows ? `, and reaches ${percent(first.efficiency)}` : "";
  const headline = fallsShort
    ? `NOT REACHED; ${forNewRows ?? proof}. The nearest ${isRepeat ? "is the same" : `has ${size}${reach}`}.`
    : [size, forNewRows ?? proof].filter(Boolean).join(forNewRows ? "; " : ", ");
  const lines = answerLines(result, selection);
  const inSample = `${lines.matches[0].text} ${matchWords(settings).rowsDo}${marksInSample ? " in-sample" : ""}`;
  const statements = statementsOf(result, selection, fallsShort, forNewRows);
  const claim = asSentence(forNewRows ?? inSample);
  const plain = sentenceOf(result, selection);
  const sentence = plain ?? asSentence(`${goal}: ${headline}`);
  const unnamed = plain && first.variables.length <= MOST_NAMED ? [] : first.variables;
  return { goal, headline, found: { size, fallsShort, isRepeat, proof, claim, sentence, unnamed, statements, lines } };
}

/** Nothing where a claim about new rows was asked for, and could not be made. */
function sentenceOf(result: Result, selection: Selection): string | undefined {
  const { expected, guarantee, reached, solutions } = selection;
  if (isForNewRows(result.settings) && !expected && !guarantee) return undefined;
  const [{ variables, efficiency }] = solutions;
  const figure =
    newRowsClaim(result, selection, { hasInterval: false }) ??
    `${shareText(result, efficiency)} of these rows ${matchWords(result.settings).rowsDo}`;
  const count = plural(variables.length, "variable");
  const names =
    variables.length === 0 || variables.length > MOST_NAMED ? count : listSome(namesInWords(solutions[0]), MOST_NAMED);
  const using = `${variables.length < result.variables.length ? "only " : ""}${names}`;
  return `${reached ? "Using" : "The target is not reached: using"} ${using}, ${figure}.`;
}

function statementsOf(result: Result, selection: Selection, fallsShort: boolean, forNewRows?: string): string[] {
  const { settings, rows } = result;
  const { target, expected, guarantee, validation, solutions } = selection;
  const { rowsDo } = matchWords(settings);
  const heldOut = ({ method, efficiency, interval, rows: count, sizes }: Validation): string =>
    method === "test"
      ? `Of ${plural(count, "test row")}, ${percent(efficiency)} ${rowsDo} ${intervalText(interval)}.`
      : `With the whole choice repeated in ${sizes.length} folds of ${plural(count, "row")}, ${percent(efficiency)} of the held-out rows ${rowsDo} ${intervalText(interval)}.`;
  const order = result.groups.map(({ name }) => name);
  const byGroup = sharesKept(selection.heldOutMoves ?? [])
    .sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name))
    .map(({ name, share, rows: count }) => `${name} ${percent(share)} of ${formatCount(Math.round(count))}`);
  const untested = forNewRows || validation ? "" : " That was not tested on new rows, where it will probably be less.";
  const caveat = isUntested(result, selection) ? " On new rows it will probably be less." : untested;
  return [
    fallsShort && target !== undefined && `The target of ${targetPercent(target)} was not reached.`,
    forNewRows && asSentence(forNewRows),
    guarantee && `That was tested on rows that played no part in the choice: ${calibrationClaim(result, guarantee)}.`,
    expected && `That was measured by cross-validation on ${plural(rows, "row")}.`,
    expected?.corrected && "The figure allows for the luck in taking the best of several sizes.",
    (guarantee || expected) && "It holds for new rows from the same population.",
    ...[validation, validation?.test].map((check) => check && heldOut(check)),
    ...result.warnings.filter(({ code }) => code === "rows-sum-alike").map(({ message }) => message),
    `Of the ${plural(rows, "row")} that the variables were chosen for, ${formatCount(solutions[0].matches)} (${shareText(result, solutions[0].efficiency)}) ${rowsDo}.${caveat}`,
    byGroup.length > 0 &&
      `For each group, the share of its ${guarantee ? "calibration" : "held-out"} rows that ${rowsDo}: ${byGroup.join("; ")}.`,
    result.effectiveRows !== undefined && `All shares are ${weighting(result)}.`,
    settings.against === "labels"
      ? "To get its label means that a row is put into the group that it had in the study."
      : "To keep its group means that a row is put where the rule would put it with all the variables.",
  ].filter((sentence) => typeof sentence === "string");
}

function ladderOf(result: Result): Summary["ladder"] {
  const rungs = rungsToShow(result);
  if (rungs.length === 0) return undefined;
  const costs = rungs[0].cost === undefined ? [] : ["Cost"];
  const rows = rungs.map(({ size, variables, cost, efficiency, worstGroup }) => {
    const worst = `${percent(worstGroup.efficiency)} in ${quote(worstGroup.name)}`;
    const cells = [formatCount(size), ...costs.map(() => String(cost)), percent(efficiency), worst];
    return { size, variables, isLong: size > MOST_NAMED, cells };
  });
  return { caption: ladderCaption(result), header: ["Variables", ...costs, "All rows", "Worst group"], rows };
}

function closingOf({ settings, selections, variables, marginal, model, accuracy }: Result): MessageText[] {
  const isInSample = !isForNewRows(settings) && !selections.some(({ validation }) => validation);
  const isForTargets = !isForNewRows(settings) && settings.target !== undefined;
  const needsMany = selections.some(({ solutions: [first] }) => first?.variables.length > variables.length / 2);
  const saved = model ? ", as the saved model does." : say`. ${option("model", true)} stores a model that does so.`;
  return [
    settings.against !== "labels" &&
      accuracy !== undefined &&
      say`This explains the rule. To get your labels back instead, add ${option("against", "labels")}.`,
    selections.some(({ expected, guarantee }) => expected || guarantee) &&
      say`This holds for new rows from the same population, with the other variables blinded in the same way${saved}`,
    isInSample && "These figures are in-sample: they describe these rows only.",
    isInSample && !isForTargets && say`To check them on held-out rows, add ${option("validate", 5)}.`,
    isForTargets &&
      marginal &&
      needsMany &&
      say`Over half of the variables are needed. ${option("blinder", "regression")} often needs fewer.`,
    isForTargets && say`For a target that holds on new rows, add ${option("forNewRows")}.`,
  ].flatMap((text) => text || []);
}
