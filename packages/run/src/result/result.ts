import {
  type Analysis,
  accuracyOf,
  descriptionsOf,
  effectiveRows,
  type FileOption,
  groupSizes,
  groupWeights,
  type Input,
  type Member,
  type Model,
  plainOptions,
  type Recommendations,
  type Result,
  type RuleOptions,
  type RunControl,
  type ScoredSubset,
  type Setting,
  type Settings,
  shareOf,
  worstShare,
} from "@varblind/core";
import type { Checks } from "@varblind/new-rows";
import { complement, sum } from "@varblind/numeric";
import { summarise } from "@varblind/summary";
import { plural } from "@varblind/wording";
import type { GroupFindings } from "../for-groups.ts";
import { describeGroup } from "./group-selections.ts";
import { describeProfiles } from "./pictures.ts";
import { costOf, describeSelection } from "./selections.ts";
import { closingWarnings } from "./warnings.ts";

interface Findings {
  readonly analysis: Analysis;
  readonly members: ReadonlyMap<ScoredSubset, readonly Member[]>;
  readonly checks: readonly Checks[];
  readonly model?: Model;
  /** With `forGroup`, these take the place of the analysis' answers. */
  readonly byGroup?: readonly GroupFindings[];
}

export function buildResult(
  { analysis, members, checks, model, byGroup }: Findings,
  input: Input,
  options: RuleOptions,
  recommended: Recommendations,
  { stopped, warnings }: Pick<RunControl, "stopped" | "warnings">,
): Result {
  const { plan, fitted, answers, dataset, baseline, stats } = analysis;
  const { names, predicted: groups, shown } = fitted;
  const { counting } = fitted;
  const positionOf = (row: number): number => input.positions[analysis.trainingRows?.[row] ?? row];
  const positions = fitted.counted.map(positionOf);
  const assignments = new Array<string | null>(input.givenRows).fill(null);
  for (let row = 0; row < groups.length; row++) assignments[positions[row]] = names[groups[row]];
  const [sizes, weights] = [groupSizes(fitted), groupWeights(fitted)];
  const accuracy = accuracyOf(groups, fitted, dataset);
  const hasBundles = options.bundle !== undefined || options.window !== undefined;
  const presentation = { members, positions, hasBundles, hasCosts: options.costs !== undefined };
  const selections = answers.map((answer, goal) => ({
    ...describeSelection(analysis, answer, presentation),
    ...checks[goal],
  }));
  const profiles = describeProfiles(analysis);
  const namesOf = (subset: readonly number[]): string[] => subset.map((variable) => plan.variables[variable].name);
  const curve = analysis.curve.map((best) => ({
    size: best.subset.length,
    efficiency: shareOf(counting, best.matches),
    variables: namesOf(best.subset),
    ...(best.byGroup && { inWorstGroup: worstShare(counting.totals, best) }),
  }));
  const ladder = analysis.ladder?.map(({ subset, ...figures }) => ({
    size: subset.length,
    ...(presentation.hasCosts && { cost: costOf({ subset }, plan) }),
    variables: namesOf(subset),
    ...figures,
  }));
  const result: Result = {
    format: "varblind-result",
    version: 1,
    variables: plan.variables.map(({ name }) => name),
    ...descriptionsOf(input.dataset.features),
    rows: sum(sizes),
    ...(dataset.weights && { effectiveRows: effectiveRows(counting.weights) }),
    trimmed: complement(fitted.counted, dataset.rows)
      .map(positionOf)
      .map((index) => ({ index, name: input.nameOfRow(index) })),
    ...(analysis.trainingRows && { setApart: input.dataset.rows - dataset.rows }),
    settings: describeSettings(analysis, input, options),
    fit: { ...fitted.rule.partition.figures },
    groups: shown.map((group) => ({
      name: names[group],
      rows: sizes[group],
      ...(dataset.weights && { share: shareOf(counting, weights[group]) }),
    })),
    assignments,
    baseline: shareOf(counting, baseline.matches),
    ...(analysis.evaluator.problem.blinder.blinding.constants && { marginal: true }),
    ...(accuracy !== undefined && { accuracy }),
    selections: byGroup?.flatMap((found) => describeGroup(analysis, found, presentation)) ?? selections,
    curve: curve.sort((a, b) => a.size - b.size),
    ...(ladder && { ladder }),
    profiles,
    ...(stopped && { stopped }),
    warnings: [
      ...warnings,
      ...closingWarnings(
        analysis,
        input,
        recommended,
        { selections, profiles, stopped },
        byGroup?.flatMap((found) => found.answers) ?? answers,
      ),
    ],
    ...(model && { model }),
    stats,
  };
  return model ? { ...result, model: { ...model, claim: summarise(result).answers[0].found?.statements } } : result;
}

/** A file is shown by its name, or else by its size. */
function shown(setting: Setting): Setting {
  const named = (value: unknown): unknown =>
    value instanceof Uint8Array ? ((value as FileOption).name ?? plural(value.length, "byte")) : value;
  return Object.fromEntries(Object.entries(setting).map(([key, value]) => [key, named(value)])) as Setting;
}

function describeSettings(
  { plan, evaluator, trainingRows }: Analysis,
  { label, rowWeights, na }: Input,
  options: RuleOptions,
): Settings {
  const { rule, blinder } = evaluator.problem;
  return {
    rule: { ...shown(plan.rule), ...rule.partition.chosen },
    blinder: { ...shown(plan.blinder), ...blinder.blinding.chosen },
    ...(!plan.keep && (!plan.newRows || plan.isSearchNamed) && { search: shown(plan.search) }),
    ...(label !== undefined && { label }),
    ...(rowWeights !== undefined && { rowWeights }),
    ...plainOptions({ ...options, na: na.length > 0 ? na : undefined }),
    ...(trainingRows && { calibration: plan.calibrationShare }),
  };
}
