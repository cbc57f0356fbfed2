import type { Declared, NamesWhere } from "@varblind/options";
import type { Warning } from "@varblind/wording";
import type { Container } from "inversify";
import type { Plugin } from "./plugin.ts";
import type { PartitionRule } from "./rule.ts";
import type { Goal } from "./search.ts";
import type { Data } from "./table.ts";

/** An id with its options. */
export type Setting = { readonly id: string; readonly [option: string]: unknown };

export type LabelOption = string | ArrayLike<string | number | boolean | null | undefined>;
export type Scale = Declared["scale"]["enum"][number];
export type MissingPolicy = Declared["missing"]["enum"][number];

type Names = readonly string[];

/** What each type of option holds once it is checked. These are plain data, and are repeated in the settings. */
interface PlainValues
  extends Record<"integer" | "number" | "share", number>,
    Record<"names" | "someNames" | "groups" | "pivot" | "classes", Names>,
    Record<"shares" | "sizes", readonly number[]> {
  boolean: boolean;
  string: string;
  name: string;
  markers: readonly (string | number)[];
  markersByColumn: Readonly<Record<string, readonly (string | number)[]>>;
  scales: readonly Names[];
  bundles: Readonly<Record<string, Names>>;
  costs: Readonly<Record<string, number>>;
}

interface CheckedValues extends PlainValues, Record<"table" | "rows", Data> {
  part: unknown;
  partOption: number;
  label: LabelOption;
  weights: string | ArrayLike<number>;
  shareOrRows: number | Data;
  plugins: readonly Plugin[];
  container: Container;
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
  onWarning: (warning: Warning) => void;
}

/** The further forms in which they may be given. */
interface GivenValues {
  share: string;
  shares: number | string | readonly (number | string)[];
  sizes: number;
  groups: number | string | readonly (number | string)[];
  scales: Names;
  shareOrRows: string;
}

type Of<Values, Name extends keyof Declared> = Declared[Name]["type"] extends keyof Values
  ? Values[Declared[Name]["type"]]
  : never;
type Checked<Name extends keyof Declared> = Declared[Name] extends { enum: readonly (infer Value)[] }
  ? Value
  : Of<CheckedValues, Name>;
type CoreName = Exclude<keyof Declared, NamesWhere<{ takenBy: string }>>;
type WithDefault = NamesWhere<{ default: unknown }>;

export type GivenOptions<Name extends keyof Declared> = {
  readonly [One in Name]?: Checked<One> | Of<GivenValues, One>;
};
export type Options = GivenOptions<Exclude<CoreName, "keep" | "onWarning" | "format" | "table" | "schema">>;

/** The options with defaults filled in, and every list an array. */
export type CheckedOptions = { readonly [Name in Exclude<CoreName, WithDefault>]?: Checked<Name> } & {
  readonly [Name in WithDefault]: Checked<Name>;
};

/** With what follows from the rule. */
export interface RuleOptions extends CheckedOptions, Pick<PartitionRule, "reads" | "handlesGaps"> {
  readonly missing: MissingPolicy;
}

export type PlainOptions = Pick<
  RuleOptions,
  Exclude<CoreName & NamesWhere<{ type: keyof PlainValues | "choice" }>, "model" | "format" | "table" | "schema">
>;

export interface Progress {
  readonly stage: "fit" | "search" | "ladder" | "explain" | "validate" | "bootstrap" | "groups";
  readonly seconds: number;
  /** While searching: the goal, the subsets scored, and the best of them. For new rows, the best in-sample so far. */
  readonly goal?: Goal;
  readonly evaluations?: number;
  readonly best?: { readonly size: number; readonly efficiency: number };
  /** About how long the search will go on at most, where it has a budget. */
  readonly secondsLeft?: number;
  /** The folds or resamples that are finished, and their number. */
  readonly done?: number;
  readonly total?: number;
}
