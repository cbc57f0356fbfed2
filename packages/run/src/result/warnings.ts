import {
  type Analysis,
  effectiveRows,
  groupsAsVariable,
  type Input,
  type Profiles,
  type Recommendations,
  type Result,
  type Selection,
  scoreOf,
  shareOf,
} from "@varblind/core";
import { argMax, countEach, range, sum } from "@varblind/numeric";
import {
  listSome,
  matchWords,
  option,
  percent,
  plural,
  quote,
  say,
  targetPercent,
  type Warning,
  warning,
} from "@varblind/wording";
import { tinyCluster } from "../advice/clusters.ts";
import { lostGroups } from "../advice/lost-groups.ts";
import { chosenFeatures, rareLevels, rowsSumAlike } from "../advice/new-rows.ts";
import { shortfallWarnings } from "../advice/shortfall.ts";

/** What a reader must know before trusting the selections. */
export function closingWarnings(
  analysis: Analysis,
  input: Input,
  recommended: Recommendations,
  { selections, profiles, stopped }: Pick<Result, "selections" | "profiles" | "stopped">,
  answers: Analysis["answers"],
): Warning[] {
  const speaksOfNewRows = analysis.plan.newRows || selections.some(({ validation }) => validation);
  const all = [
    unusedLabel(analysis),
    emptyGroups(analysis),
    tinyCluster(analysis, input, recommended),
    analysis.plan.keep ? undefined : groupsAsVariable(chosenFeatures(analysis)),
    dominantVariable(analysis, profiles),
    emptyAnswer(analysis),
    stopped ? undefined : unreached(analysis, selections),
    truncated(selections, analysis.plan.maxSolutions),
    mayNotHold(analysis, selections),
    ...(speaksOfNewRows ? [rowsSumAlike, rareLevels].map((check) => check({ ...analysis, answers })) : []),
    lostGroups(analysis, selections, recommended),
    ...selections.flatMap((selection) => shortfallWarnings(selection, analysis.plan)),
    stopped && interruption(stopped, selections),
  ];
  return all.filter((warning) => warning !== undefined);
}

function unusedLabel({ dataset, fitted, plan }: Analysis): Warning | undefined {
  if (!dataset.labels || fitted.predictsLabels) return undefined;
  const message = `The groups of the rule ${quote(plan.rule.id)} are not the label's classes, so no accuracy is given.`;
  return warning("label-unused", message);
}

function emptyGroups({ fitted: { predicted: groups, names, shown, rule }, parts }: Analysis): Warning | undefined {
  const sizes = countEach(groups, names.length);
  const empty = shown.filter((group) => sizes[group] === 0).map((group) => quote(names[group]));
  if (empty.length === 0) return undefined;
  const [these, them] = empty.length === 1 ? ["the group", "it"] : ["the groups", "them"];
  const finding = `The rule puts no row in ${these} ${listSome(empty)}, so the answer says nothing about ${them}.`;
  const remedy = parts.rule.instance.isTrained
    ? "Check that the data is prepared as it was for training."
    : say`Check the rule${rule.partition.usesDistances ? say`, ${option("scale")},` : ""} and the data for far values.`;
  return warning("empty-group", say`${finding} ${remedy}`);
}

function dominantVariable({ plan, evaluator }: Analysis, { columns, sd }: Profiles): Warning | undefined {
  const { rule, blinder } = evaluator.problem;
  const usesDistances = rule.partition.usesDistances || blinder.blinding.usesDistances;
  if (plan.scale !== "none" || !usesDistances || columns.length < 2) return undefined;
  const variances = sd.map((deviation) => deviation ** 2);
  const largest = argMax(variances);
  const share = variances[largest] / sum(variances);
  if (!(share > 0.5) || variances.some((variance, at) => at !== largest && 2 * variance > variances[largest]))
    return undefined;
  const problem = `${quote(columns[largest])} holds ${percent(share)} of the variance, so it dominates the distances.`;
  return warning("dominant-variable", say`${problem} Unless that is meant, use ${option("scale", "standard")}.`);
}

function emptyAnswer({ answers, baseline, fitted, plan }: Analysis): Warning | undefined {
  const met = answers.flatMap(({ goal, criterion }) =>
    "target" in goal && scoreOf(criterion, baseline) >= criterion.needed ? [targetPercent(goal.target)] : [],
  );
  const share = shareOf(fitted.counting, baseline.matches);
  if (met.length === 0 && share < 1) return undefined;
  const finding = `With no variable at all, ${percent(share)} of the rows ${matchWords(plan).rowsDo}.`;
  const consequence =
    share === 1
      ? "The rule puts them all in one, so no subset means anything. Check the rule and its options."
      : say`That baseline already reaches ${listSome(met)}, so the answer there means nothing. Raise the target, or use ${option("perGroup")}.`;
  const message = say`${finding} ${consequence}`;
  return warning("baseline-reaches-target", message);
}

/** ln C(p, d) / n, for d of p variables and n rows, roughly follows what is lost on new rows. It is no estimate. */
const MOST_CHOICE_FOR_A_ROW = 0.05;

function mayNotHold({ plan, fitted }: Analysis, selections: readonly Selection[]): Warning | undefined {
  if (plan.keep || plan.newRows) return undefined;
  const [required, candidates] = ["required", "candidate"].map(
    (role) => plan.variables.filter((variable) => variable.role === role).length,
  );
  const rows = effectiveRows(fitted.counting.weights);
  const logChoices = (size: number): number => sum(range(size).map((at) => Math.log((candidates - at) / (at + 1))));
  const goals = goalsWhere(
    selections,
    ({ solutions: [first] }) => first && logChoices(first.variables.length - required) / rows > MOST_CHOICE_FOR_A_ROW,
  );
  const finding = `With only ${plural(Math.round(rows), plan.isWeighted ? "effective row" : "row")} and so many subsets to choose from, the answer for ${goals} will probably do clearly worse on new rows.`;
  return goals
    ? warning("may-not-hold", say`${finding} For a target that holds there, use ${option("forNewRows")}.`)
    : undefined;
}

function goalsWhere(selections: readonly Selection[], test: (selection: Selection) => unknown): string {
  const name = ({ target, size }: Selection): string => (target === undefined ? `size ${size}` : targetPercent(target));
  return listSome(selections.filter(test).map(name));
}

function interruption(code: NonNullable<Result["stopped"]>, selections: readonly Selection[]): Warning {
  const cause = code === "aborted" ? "Interrupted" : "The time limit ran out";
  const unsearched = goalsWhere(selections, ({ solutions }) => solutions.length === 0);
  const rest = unsearched ? ` There was no time for ${unsearched}.` : "";
  return { code, message: `${cause}. This is the best so far, and unfinished checks are left out.${rest}` };
}

function unreached({ plan }: Analysis, selections: readonly Selection[]): Warning | undefined {
  const goals = goalsWhere(selections, ({ reached }) => !reached);
  const remedy =
    plan.against === "labels"
      ? say`aim lower, give a ${option("size")}, or try another ${option("rule")}`
      : "forbid less, or aim lower";
  const message = say`No allowed subset was found that reaches ${goals}. The nearest is shown; ${remedy}.`;
  return goals ? warning("target-not-reached", message) : undefined;
}

function truncated(selections: readonly Selection[], most: number): Warning | undefined {
  const goals = goalsWhere(selections, (selection) => selection.truncated);
  const message = say`For ${goals}, more subsets tie than the ${plural(most, "solution")} listed. Raise ${option("maxSolutions")} to get them.`;
  return goals ? warning("more-solutions", message) : undefined;
}
