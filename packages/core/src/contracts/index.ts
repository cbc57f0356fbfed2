export type {
  EnsembleForm,
  EnsembleNode,
  GroupRegressionForm,
  LinearForm,
  LocalForm,
  RegressionForm,
  TreeForm,
  TreeNode,
  VoteForm,
} from "../forms/index.ts";
export type * from "./blinder.ts";
export type * from "./context.ts";
export type * from "./model.ts";
export type * from "./options.ts";
export type * from "./plugin.ts";
export type * from "./result.ts";
export type * from "./rule.ts";
export type * from "./search.ts";
export type * from "./table.ts";
