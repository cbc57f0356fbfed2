import type * as core from "@varblind/core";
import type { BlinderSetting, RuleSetting, SearchSetting } from "./settings.generated.ts";

/** Editors suggest the built-in parts and their options, and anything else is still accepted. */
type Suggested<BuiltIn extends { id: string }, Contract> =
  BuiltIn["id"] | (string & Record<never, never>) | BuiltIn | core.Setting | Contract;

/** The command line's flags in camelCase, with values in place of paths. */
export interface Options extends core.Options {
  readonly rule?: Suggested<RuleSetting, core.PartitionRule>;
  readonly blinder?: Suggested<BlinderSetting, core.Blinder>;
  readonly search?: Suggested<SearchSetting, core.SearchStrategy>;
}

export interface ScoreOptions extends Options, Pick<core.ScoreOptions, "keep"> {}
