// What the entries `varblind` and `varblind/node` share. It is a promise to users, so add to it sparingly.
export {
  type Blinder,
  type BlinderContext,
  type BlinderDefinition,
  type Blinding,
  type Column,
  type Context,
  type Data,
  definePlugin,
  type Executor,
  fromPredict,
  loadModel,
  type Model,
  type Objective,
  type OptionSchema,
  type Partition,
  type PartitionRule,
  type Plugin,
  type Progress,
  type Result,
  type RuleContext,
  type RuleDefinition,
  type SearchDefinition,
  type SearchStrategy,
  type Selection,
  type Services,
  type Solution,
  type Table,
  TOKENS,
} from "@varblind/core";
export { mljsRule } from "@varblind/mljs";
export type { Matrix, NeighborSearch } from "@varblind/numeric";
export { parseTable, type ReadOptions } from "@varblind/table";
export { type ErrorCode, VarblindError, type Warning } from "@varblind/wording";
export type { ApplyOptions, ExportOptions, Options, ScoreOptions } from "./options.ts";
