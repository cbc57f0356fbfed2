import {
  checkGivenOptions,
  type Environment,
  type Executor,
  loadModel,
  type Result,
  resolveResources,
} from "@varblind/core";
import { apply, loadData } from "@varblind/dataset";
import { answer, type OpenQuestion, openQuestion } from "@varblind/run";
import { option, say, VarblindError } from "@varblind/wording";

/** What a front end may add to a run. */
export type Hooks = Pick<OpenQuestion, "onUnsaved" | "vet">;

/** One call of `select` or `score`: the options are checked, the parts are made, the data is read, and the core answers. */
export async function run(
  command: "select" | "score",
  data: unknown,
  given: unknown,
  environment: Environment & { readonly hooks?: Hooks },
  executor?: Executor,
): Promise<Result> {
  const question = await openQuestion(command, given, environment, executor);
  return answer(() => loadData(data, question.options), { ...question, ...environment.hooks });
}

export async function applySaved(
  saved: unknown,
  data: unknown,
  given: unknown,
  environment: Environment,
): Promise<string[]> {
  const options = checkGivenOptions("apply", given);
  return apply(loadModel(saved), data, options, resolveResources(environment, options));
}

export async function exportSaved(
  saved: unknown,
  given: unknown,
  environment: Environment,
  onProgress?: (done: number, total: number) => void,
): Promise<Uint8Array> {
  const options = checkGivenOptions("export", given);
  const { format } = options;
  if (!format)
    throw new VarblindError("bad-option", say`exportModel needs a ${option("format")}: "csv", "sql" or "xlsx".`);
  for (const name of ["table", "schema"] as const) {
    if (options[name] === undefined || (format === "sql" && options[name] !== "")) continue;
    const problem = say`${option(name)} names the ${name} that a query reads. Give a name, and export to .sql.`;
    throw new VarblindError("bad-option", problem);
  }
  // It is loaded when needed, so that other commands start sooner.
  const { exportAs } = await import("@varblind/export");
  return exportAs(format, loadModel(saved), resolveResources(environment, options), { ...options, onProgress });
}
