import {
  type BuiltIns,
  containerOf,
  type Data,
  type Environment,
  type Model,
  moduleOf,
  type Plugin,
  type Result,
} from "@varblind/core";
import { fastPaths } from "@varblind/fast-paths";
import { createThreadTasks } from "@varblind/run";
import { recordsOf } from "@varblind/table";
import type { Container, ContainerModule } from "inversify";
import { builtIns } from "./built-ins.ts";
import { defaults, recommended } from "./defaults.ts";
import type { ApplyOptions, ExportOptions, Options, ScoreOptions } from "./options.ts";
import { applySaved, exportSaved, run } from "./run.ts";

export interface Library<Extra = unknown> {
  /** Fits the rule, and finds the smallest subsets of the variables under which the rows keep their groups. */
  select(data: Data, options?: Options & Extra): Promise<Result>;
  /** The same result as `select` gives, for the one subset in `keep`. */
  score(data: Data, options: ScoreOptions & Extra): Promise<Result>;
  /** Each row's group under a saved model. The data needs only the model's `inputs`. */
  applyModel(model: Model, data: Data, options?: ApplyOptions): Promise<string[]>;
  /** The bytes of a file that does what a saved model does: a table of weights, a query or a workbook. */
  exportModel(model: Model, options: ExportOptions): Promise<Uint8Array>;
  /** An inversify container with the built-in plugins, these `plugins`, and the default services. */
  createContainer(plugins?: readonly Plugin[]): Container;
  /** The same bindings, to load into a container that exists. Services that it has already are left alone. */
  createModule(plugins?: readonly Plugin[]): ContainerModule;
}

export type Runner = (
  command: "select" | "score",
  data: Data,
  options: unknown,
  environment: Environment,
) => Promise<Result>;

export function environmentOf(inversify: BuiltIns["inversify"]): Environment {
  const parts = { inversify, plugins: builtIns, fastPaths, defaults, recommended, recordsOf };
  return { ...parts, threadTasks: createThreadTasks(parts) };
}

/** The entries differ in their copy of inversify, and in which threads they run on. */
export function createLibrary<Extra = unknown>(environment: Environment, runner: Runner = run): Library<Extra> {
  return {
    select: (data, options) => runner("select", data, options === undefined ? {} : options, environment),
    score: (data, options) => runner("score", data, options ?? {}, environment),
    applyModel: (model, data, options = {}) => applySaved(model, data, options, environment),
    exportModel: (model, options) => exportSaved(model, options ?? {}, environment),
    createContainer: (plugins) => containerOf(environment, plugins),
    createModule: (plugins) => moduleOf(environment, plugins),
  };
}
