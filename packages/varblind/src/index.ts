// The entry `varblind`. Whatever it exports is a promise to users, so add to it sparingly.
import {
  type ApplyOptions,
  apply,
  type Data,
  type Model,
  type Options,
  type Plugin,
  type Result,
  run,
  type ScoreOptions,
  wire,
} from "@varblind/core";
import type { Container } from "inversify";
import { builtIns } from "./built-ins.ts";

export type {
  ApplyOptions,
  Blinder,
  BlinderContext,
  BlinderDefinition,
  Blinding,
  Column,
  Context,
  Data,
  ErrorCode,
  Executor,
  Model,
  Objective,
  OptionSchema,
  Options,
  Partition,
  PartitionRule,
  Plugin,
  Progress,
  Result,
  RuleContext,
  RuleDefinition,
  ScoreOptions,
  SearchDefinition,
  SearchStrategy,
  Selection,
  Services,
  Solution,
  Table,
  Warning,
} from "@varblind/core";
export { definePlugin, fromPredict, loadModel, TOKENS, VarblindError } from "@varblind/core";
export { mljsRule } from "@varblind/mljs";
export type { Matrix, NeighborSearch } from "@varblind/numeric";
export { parseTable, type ReadOptions } from "@varblind/table";

/** Fits the rule, and finds the smallest subsets of the variables under which the rows keep their groups. */
export function select(data: Data, options: Options = {}): Promise<Result> {
  return run("select", data, options, { builtIns });
}

/** The same result as `select` gives, for the one subset in `keep`. */
export function score(data: Data, options: ScoreOptions): Promise<Result> {
  return run("score", data, options ?? {}, { builtIns });
}

/** Each row's group under a saved model. The data needs only the model's `inputs`. */
export function applyModel(model: Model, data: Data, options: ApplyOptions = {}): Promise<string[]> {
  return apply(model, data, options, { builtIns });
}

/** An inversify container with the built-in plugins, these `plugins`, and the default services. */
export function createContainer(plugins: readonly Plugin[] = []): Container {
  return wire([...builtIns, ...plugins]);
}
