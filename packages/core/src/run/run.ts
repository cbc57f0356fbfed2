import type { Container } from "inversify";
import type { Options } from "../contracts/options.ts";
import type { Executor, Plugin } from "../contracts/plugin.ts";
import type { Result } from "../contracts/result.ts";
import { loadData } from "../data/dataset.ts";
import { checkRestorable } from "../model/save.ts";
import { type Registry, readRegistry, wire } from "../plugins/container.ts";
import { inlineExecutor } from "../plugins/inline-executor.ts";
import { explainMembers } from "../result/members.ts";
import { buildResult } from "../result/result.ts";
import { checkOnOtherRows } from "../validation/checks.ts";
import { loadTestRows } from "../validation/test-rows.ts";
import { analyse } from "./analysis.ts";
import { checkRunOptions } from "./check-options.ts";
import { createParts, createPlan } from "./plan.ts";
import { Supervisor } from "./stage.ts";

/** What an entry point brings to the core. */
export interface Environment {
  readonly builtIns: readonly Plugin[];
  /** It serves unless the application bound an executor of its own. */
  readonly executor?: Executor;
}

export function openRegistry(
  { builtIns, executor }: Environment,
  { container, plugins = [] }: Pick<Options, "container" | "plugins">,
): Registry {
  const containers: Container[] = container ? [container, wire(plugins)] : [wire([...builtIns, ...plugins])];
  const registry = readRegistry(...containers);
  const { services } = registry;
  return executor && services.executor === inlineExecutor
    ? { ...registry, services: { ...services, executor } }
    : registry;
}

/** Table, scale, fit the rule, fit the blinder, search, result. */
export async function run(
  command: "select" | "score",
  data: unknown,
  given: unknown,
  environment: Environment,
): Promise<Result> {
  const options = checkRunOptions(command, given);
  const registry = openRegistry(environment, options);
  const parts = createParts(registry, options);
  if (options.model) checkRestorable(parts);
  const supervisor = new Supervisor(options, registry.services);
  try {
    const loaded = loadData(data, options);
    const plan = createPlan(loaded, parts, options);
    const test = options.test && loadTestRows(options.test, loaded, options);
    supervisor.warnings.push(...loaded.warnings, ...(test?.warnings ?? []));
    const needs = { model: options.model === true, newRows: options.model === true || test !== undefined };
    const analysis = await analyse(loaded.dataset, plan, parts, supervisor, needs);
    const members = await explainMembers(analysis, supervisor.strict);
    const others = { test: test?.dataset, bootstrap: options.bootstrap };
    const checks = await checkOnOtherRows(analysis, others, supervisor.strict);
    return buildResult({ analysis, members, checks }, loaded, options, supervisor);
  } finally {
    supervisor.close();
  }
}
