// What the entries `varblind` and `varblind/node` share. It is a promise to users, so add to it sparingly.
export type {
  Blinder,
  BlinderContext,
  BlinderDefinition,
  Blinding,
  Column,
  Context,
  Data,
  Executor,
  Model,
  Objective,
  OptionSchema,
  Partition,
  PartitionRule,
  Plugin,
  Progress,
  Result,
  RuleContext,
  RuleDefinition,
  SearchDefinition,
  SearchStrategy,
  Selection,
  Services,
  Solution,
  Table,
} from "@varblind/core";
export { definePlugin, fromPredict, loadModel, TOKENS } from "@varblind/core";
export { mljsRule } from "@varblind/mljs";
export type { Matrix, NeighborSearch } from "@varblind/numeric";
export { parseTable, type ReadOptions } from "@varblind/table";
export { type ErrorCode, VarblindError, type Warning } from "@varblind/wording";
export type { ApplyOptions, ExportOptions, Options, ScoreOptions } from "./options.ts";
