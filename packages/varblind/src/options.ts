import type * as core from "@varblind/core";
import type { NamesWhere } from "@varblind/options";
import type { BlinderSetting, DescribedOptions, RuleSetting, SearchSetting } from "./settings.generated.ts";

/** Editors suggest the built-in parts and their options, and anything else is still accepted. */
type Suggested<BuiltIn extends { id: string }, Contract> =
  BuiltIn["id"] | (string & Record<never, never>) | BuiltIn | core.Setting | Contract;

/** The command line's flags in camelCase, with values in place of paths. */
export interface Options extends Omit<DescribedOptions, "categorical"> {
  readonly rule?: Suggested<RuleSetting, core.PartitionRule>;
  readonly blinder?: Suggested<BlinderSetting, core.Blinder>;
  readonly search?: Suggested<SearchSetting, core.SearchStrategy>;
  /** Text or coded columns to use. */
  readonly categorical?: readonly string[] | "all";
}

export interface ScoreOptions extends Options, Required<core.GivenOptions<"keep">> {}

type ForApply = NamesWhere<{ commands: readonly ["apply"] | readonly ["select", "score", "apply", ...string[]] }>;

export interface ApplyOptions extends core.GivenOptions<Exclude<ForApply, NamesWhere<{ takenBy: string }>>> {}

export interface ExportOptions
  extends Required<core.GivenOptions<"format">>,
    core.GivenOptions<"table" | "schema" | "signal" | "plugins" | "container"> {}
