import type { Warning } from "@varblind/wording";
import type { Model } from "./model.ts";
import type { PlainOptions, Setting } from "./options.ts";

/** One plain object, from which the text and the report are drawn. Efficiencies are shares from 0 to 1. */
export interface Result {
  readonly format: "varblind-result";
  readonly version: 1;
  readonly variables: readonly string[];
  /** What the variables mean, by their names, where the file tells. */
  readonly descriptions?: Readonly<Record<string, string>>;
  /** The rows that were counted: neither dropped, trimmed, set apart nor of weight 0. */
  readonly rows: number;
  /**
   * With `rowWeights`: so many rows of equal weight would tell as much. Every efficiency, accuracy and share is then
   * weighted, while `rows` and `matches` still count rows.
   */
  readonly effectiveRows?: number;
  /** The rows that the rule left out as outliers: their positions in `assignments`, and their names or lines. */
  readonly trimmed?: readonly { readonly index: number; readonly name: string }[];
  /** The rows that were set apart for calibration. */
  readonly setApart?: number;
  readonly settings: Settings;
  /** What the rule reports about its fit, such as its inertia. */
  readonly fit: Readonly<Record<string, number>>;
  /** The rows that the rule puts in each group; against the labels, the rows that have each label. With weights, their `share`. */
  readonly groups: readonly { readonly name: string; readonly rows: number; readonly share?: number }[];
  /** The rule's own answer for each data row; null where it was dropped, trimmed or set apart. */
  readonly assignments: readonly (string | null)[];
  /** The efficiency with every variable blinded. */
  readonly baseline: number;
  /** The blinder replaces each variable by one constant. */
  readonly marginal?: true;
  /** The share of rows whose group is their true label, with all variables. */
  readonly accuracy?: number;
  /** One for each target or size, in the order asked. */
  readonly selections: readonly Selection[];
  /** The best subset found at each size that the search visited; for new rows, the ladder. */
  readonly curve: readonly {
    readonly size: number;
    readonly efficiency: number;
    readonly variables: readonly string[];
    /** With `perGroup`: the efficiency in the group that does worst. */
    readonly inWorstGroup?: number;
  }[];
  /** For new rows: how the ladder's rungs did on held-out or calibration rows, the smallest first. */
  readonly ladder?: readonly LadderRung[];
  readonly profiles: Profiles;
  /** Why the work ended early, if it did. */
  readonly stopped?: "aborted" | "time-limit";
  readonly warnings: readonly Warning[];
  readonly model?: Model;
  readonly stats: Stats;
}

/** Its figures describe it. Only a selection's `expected` or `guarantee` is a claim. */
export interface LadderRung {
  readonly size: number;
  readonly cost?: number;
  readonly variables: readonly string[];
  readonly efficiency: number;
  readonly worstGroup: { readonly name: string; readonly efficiency: number };
}

/** The options of the run, with defaults and chosen values filled in. */
export interface Settings extends Omit<PlainOptions, "against"> {
  /** Results of the releases that had no such option lack it. */
  readonly against?: PlainOptions["against"];
  readonly rule: Setting;
  readonly blinder: Setting;
  /** Absent for `score`, which has `keep` instead, and for new rows unless one was named. */
  readonly search?: Setting;
  readonly label?: string;
  /** The column of the weights, or "weights" where they were given as a list. */
  readonly rowWeights?: string;
  /** The share of the rows that was set apart; absent where further rows were given. */
  readonly calibration?: number;
}

export interface Selection {
  /** With `forGroup`: the group that it tells from the rest. Its `matches` are the group's rows, less the lost and the gained. */
  readonly group?: string;
  readonly target?: number;
  readonly size?: number;
  /** If not, `solutions` holds the nearest subsets that were found. */
  readonly reached: boolean;
  /** No smaller (cheaper; for a size, better) subset exists. */
  readonly proved: boolean;
  /** And every tied solution is listed. */
  readonly complete: boolean;
  /** More subsets tie than `maxSolutions` lets in. */
  readonly truncated?: true;
  /** It is proved that no subset which the constraints allow reaches the target. */
  readonly unreachable?: true;
  /** At least this many variables are needed. For targets without costs. */
  readonly lowerBound?: number;
  /** At least this cost is needed. For targets with costs. */
  readonly costLowerBound?: number;
  /** By matches, most first, then by the positions of their columns. Empty only if a stop came before this size. */
  readonly solutions: readonly Solution[];
  readonly expected?: Expected;
  readonly guarantee?: Guarantee;
  /** For new rows: the held-out rows by the group that they should get and the one that they got, the same or not. */
  readonly heldOutMoves?: readonly GroupMove[];
  readonly validation?: Validation;
  readonly bootstrap?: Bootstrap;
  readonly sample?: Sample;
}

/**
 * After an interruption, only `variables`, `matches`, `efficiency`, `cost` and `columns` are sure to be there. With
 * weights and no `moves`, `matches` is then only the efficiency times the rows.
 */
export interface Solution {
  /** For one group: its rows that get another, and the other rows that get it. */
  readonly lost?: number;
  readonly gained?: number;
  readonly variables: readonly string[];
  readonly matches: number;
  readonly efficiency: number;
  readonly cost?: number;
  /** With bundles or windows, the data's columns behind the variables. */
  readonly columns?: readonly string[];
  /** The share of rows whose blinded copy gets their true label. */
  readonly accuracy?: number;
  /** In the order of the result's groups. An empty group has the efficiency 1. */
  readonly groups?: readonly { readonly name: string; readonly matches: number; readonly efficiency: number }[];
  readonly moves?: readonly GroupMove[];
  /** In the order of `variables`. Always for the first solution, and for the others within a budget. */
  readonly members?: readonly Member[];
}

/** Rows that blinding takes from one group to another. */
export interface GroupMove {
  readonly from: string;
  readonly to: string;
  readonly rows: number;
  /** With `rowWeights`, for held-out rows: their total weight. */
  readonly weight?: number;
  /** Their positions in `assignments`; for the first solution only. */
  readonly indices?: readonly number[];
}

export interface Member {
  /** For one group: how its mean compares with that of the other rows; and for a categorical, the level most raised. */
  readonly direction?: "higher" | "lower";
  readonly level?: string;
  readonly variable: string;
  /** The matches that are lost without it. */
  readonly contribution: number;
  /** With `rowWeights`: the efficiency that is lost without it. */
  readonly share?: number;
  /**
   * Up to ten unselected variables with which in its place the target is still reached; for a size, no match is lost.
   * Absent where it would take too long to try them all.
   */
  readonly standIns?: readonly Substitute[];
  /** Where there is no stand-in, the substitute that comes nearest, if it wins back any match. */
  readonly nearest?: Substitute;
}

export interface Substitute {
  /** With `perGroup`: the efficiency in the group that does worst. */
  readonly inWorstGroup?: number;
  readonly variable: string;
  readonly matches: number;
  /** With `rowWeights`. */
  readonly efficiency?: number;
}

/** With `forNewRows`: what the held-out rows of five folds say. It is slightly optimistic, since the size was chosen by it. */
export interface Expected {
  /** For one group: the share of its rows that are found, and the share of the found rows that are its own. */
  readonly recall?: Estimate;
  readonly precision?: Estimate;
  readonly efficiency: number;
  /** 95%. Results of the releases that had none lack it. */
  readonly interval?: readonly [number, number];
  /** The figures are about a row from a new subject: each subject weighs the same, however many rows it has. */
  readonly perSubject?: true;
  /** The target was not reached and the best rung was taken, so the figures are lowered by what that owes to luck. */
  readonly corrected?: true;
  /** With `perGroup`. */
  readonly groups?: Validation["groups"];
  /** For each rung of the ladder. */
  readonly curve: readonly { readonly size: number; readonly cost?: number; readonly efficiency: number }[];
}

/**
 * With this confidence, the subset reaches the target on new rows. The counts are of the calibration rows; with
 * weights, of those that were drawn in proportion to them.
 */
export interface Guarantee {
  readonly confidence: number;
  /** For a size, in place of a target: the efficiency that is guaranteed. */
  readonly atLeast?: number;
  readonly rows: number;
  readonly matches: number;
  /** The claim is about a row from a new subject, and one row of each subject was counted. */
  readonly perSubject?: true;
  /** With `perGroup`. */
  readonly groups?: readonly { readonly name: string; readonly rows: number; readonly matches: number }[];
  /** Each rung that was tested, down to the first that failed. */
  readonly curve: readonly { readonly size: number; readonly efficiency: number }[];
}

/** How the answer holds on rows that it was not chosen for. */
export interface Validation {
  readonly method: "folds" | "test";
  readonly rows: number;
  readonly efficiency: number;
  /** 95%. */
  readonly interval: readonly [number, number];
  /** The size of each fold's subset, or of the one subset that was tested. */
  readonly sizes: readonly number[];
  /** Against the true labels. */
  readonly accuracy?: { readonly all: number; readonly subset: number };
  /** With `perGroup`, the figures of each group that has held-out rows. */
  readonly groups?: readonly {
    readonly name: string;
    readonly rows: number;
    readonly matches: number;
    readonly efficiency: number;
    readonly interval: readonly [number, number];
  }[];
  /** Where rows belong to subjects: the same with each subject weighing the same, and the subjects counted as `rows`. */
  readonly perSubject?: Pick<Validation, "rows" | "efficiency" | "interval" | "groups">;
  /** With folds and a test file both, the latter. */
  readonly test?: Validation;
}

export interface Bootstrap {
  readonly resamples: number;
  /** How often each variable was chosen, most often first. Those that never were are left out. */
  readonly frequencies: readonly { readonly variable: string; readonly frequency: number }[];
}

/** The groups' means in the data's own units. A level of a categorical variable has its share. */
export interface Profiles {
  /** Neighbouring columns are so alike that their order seems to mean something, as on a curve. */
  readonly ordered: boolean;
  readonly columns: readonly string[];
  /** For each column, the position of its variable in the result's `variables`. */
  readonly variableOf: readonly number[];
  /** Each column's mean and standard deviation over all counted rows. */
  readonly mean: readonly number[];
  readonly sd: readonly number[];
  /** The twenty largest groups. */
  readonly groups: readonly { readonly name: string; readonly mean: readonly number[] }[];
}

/** A random sample of the rows, on up to two columns of the first solution, in the data's own units. */
export interface Sample {
  readonly axes: readonly {
    readonly name: string;
    readonly levels?: readonly string[];
    readonly values: readonly number[];
  }[];
  /** Each row's group, before and after blinding. */
  readonly groups: readonly string[];
  readonly blinded: readonly string[];
}

/** The only part of a result that may differ between two runs. */
export interface Stats {
  readonly evaluations: number;
  readonly fitSeconds: number;
  /** From the fitted rule to the last solution. */
  readonly searchSeconds: number;
  /** How subsets were scored: "plain", or the name of a fast path. */
  readonly path: string;
  /** The threads that scored subsets. */
  readonly threads: number;
  /** From the command line: the data file, and the arguments. */
  readonly file?: string;
  readonly command?: readonly string[];
}

/** A share on held-out rows, with its 95% interval. */
export interface Estimate {
  readonly value: number;
  readonly interval: readonly [number, number];
}
