import { plural, quote } from "@varblind/wording";
import type { Plan } from "../analysis/plan.ts";
import type { CheckedOptions } from "../contracts/options.ts";
import type { Goal } from "../contracts/search.ts";
import type { LoadedData } from "../data/dataset.ts";
import { defineVariables, type Variable, variableFinder } from "../data/variables.ts";
import { VarblindError } from "../errors.ts";
import type { Parts } from "../plugins/parts.ts";
import { checkFolds } from "../validation/splits.ts";

export function createPlan({ table, dataset }: LoadedData, parts: Parts, options: CheckedOptions): Plan {
  const used = new Set(dataset.features.map(({ name }) => name));
  const unused = table.columns.map(({ name }) => name).filter((name) => !used.has(name));
  const variables = defineVariables(dataset.features, unused, options);
  const named = options.keep && variableFinder(dataset.features, variables, unused)(options.keep, "--keep");
  const keep = named && withRequired(named, variables);
  for (const goal of options.goals) checkSize(goal, variables);
  if (options.validate !== undefined) checkFolds(dataset, options.validate, "--validate");
  const { perGroup, maxSolutions, scale, seed, confidence, calibration } = options;
  const calibrationShare = typeof calibration === "number" ? calibration : 1 / 3;
  const newRows = { confidence, calibrationShare, searchesEachSize: options.search !== undefined };
  return {
    rule: parts.rule.setting,
    blinder: parts.blinder.setting,
    search: parts.search.setting,
    goals: keep ? [{ size: keep.length }] : options.goals,
    variables,
    keep,
    perGroup,
    maxSolutions,
    scale,
    classes: options.classes,
    seed,
    folds: options.validate,
    newRows: options.forNewRows || confidence ? newRows : undefined,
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
    const problem = `--size ${goal.size} leaves no room for ${plural(required, "required variable")}.`;
    throw new VarblindError("contradiction", `${problem} A size counts them too, so give at least ${required}.`);
  }
  if (goal.size > allowed) {
    const code = goal.size > variables.length ? "bad-option" : "contradiction";
    throw new VarblindError(
      code,
      `--size ${goal.size} is more than the ${plural(allowed, "variable")} that can be kept.`,
    );
  }
}
