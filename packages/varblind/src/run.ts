import {
  answer,
  checkGivenOptions,
  type Environment,
  type Executor,
  loadModel,
  openQuestion,
  type Result,
  resolveResources,
} from "@varblind/core";
import { apply, loadData } from "@varblind/dataset";

/** One call of `select` or `score`: the options are checked, the parts are made, the data is read, and the core answers. */
export async function run(
  command: "select" | "score",
  data: unknown,
  given: unknown,
  environment: Environment,
  executor?: Executor,
): Promise<Result> {
  const question = await openQuestion(command, given, environment, executor);
  return answer(() => loadData(data, question.options), question);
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
