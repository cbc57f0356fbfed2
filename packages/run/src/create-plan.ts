import {
  defineVariables,
  type Goal,
  type Input,
  isForNewRows,
  type Parts,
  type Plan,
  plainOptions,
  type RuleOptions,
  type Variable,
  variableFinder,
} from "@varblind/core";
import { checkFolds } from "@varblind/new-rows";
import { option, plural, quote, say, VarblindError } from "@varblind/wording";

export function createPlan({ unused, dataset }: Input, parts: Parts, options: RuleOptions): Plan {
  const variables = defineVariables(dataset.features, unused, options);
  const named = options.keep && variableFinder(dataset.features, variables, unused)(options.keep, option("keep"));
  const keep = named && withRequired(named, variables);
  const goals = options.size?.map((size) => ({ size })) ?? options.target?.map((target) => ({ target })) ?? [];
  for (const goal of goals) checkSize(goal, variables);
  if (options.validate !== undefined) checkFolds(dataset, options.validate, option("validate"));
  return {
    ...plainOptions(options),
    rule: parts.rule.setting,
    blinder: parts.blinder.setting,
    search: parts.search.setting,
    goals: keep ? [{ size: keep.length }] : goals,
    variables,
    keep,
    newRows: isForNewRows(options),
    calibrationShare: typeof options.calibration === "number" ? options.calibration : 1 / 3,
    isWeighted: dataset.weights !== undefined,
    isSearchNamed: options.search !== undefined,
  };
}

function withRequired(named: readonly number[], variables: readonly Variable[]): number[] {
  const forbidden = named.find((variable) => variables[variable].role === "forbidden");
  if (forbidden !== undefined) {
    throw new VarblindError(
      "contradiction",
      `${quote(variables[forbidden].name)} is both kept and forbidden. Choose one.`,
    );
  }
  return variables.flatMap(({ role }, variable) => (role === "required" || named.includes(variable) ? [variable] : []));
}

function checkSize(goal: Goal, variables: readonly Variable[]): void {
  if (!("size" in goal)) return;
  const required = variables.filter(({ role }) => role === "required").length;
  const allowed = variables.filter(({ role }) => role !== "forbidden").length;
  if (goal.size < required) {
    const problem = say`${option("size", goal.size)} leaves no room for ${plural(required, "required variable")}.`;
    throw new VarblindError("contradiction", say`${problem} A size counts them too, so give at least ${required}.`);
  }
  if (goal.size > allowed) {
    const code = goal.size > variables.length ? "bad-option" : "contradiction";
    throw new VarblindError(
      code,
      say`${option("size", goal.size)} is more than the ${plural(allowed, "variable")} that can be kept.`,
    );
  }
}
