// What a client and the engine say to each other. It is no promise: each client carries its own engine.
//
// The client starts `varblind bridge` and sends one `Call`. The engine sends any number of `Question`s, each of which the
// client answers with `Labels`, and then one `Outcome`. The client may send "stop" at any time. When its pipe closes, the
// engine ends.
export type Language = "python" | "r";

/** Doubles, or with `levels` their positions from 0. NaN is a gap. */
export interface WireColumn {
  readonly name: string;
  readonly values: Float64Array;
  readonly levels?: readonly string[];
  /** Its two levels are false and true. */
  readonly isTruth?: boolean;
  /** It describes the rows, as AnnData's `obs` does, and serves only an option that names it. */
  readonly isAnnotation?: boolean;
}

export interface WireTable {
  readonly rows: number;
  readonly columns: readonly WireColumn[];
  /** What it was, if no data frame. All such columns are measurements. */
  readonly origin?: "matrix" | "anndata";
}

/** A table, or the path of one. */
export type WireData = { readonly $table: WireTable } | string;

/** The user's model, which stays with the client. */
export interface WireModel {
  readonly name: string;
  /** The columns that it was fitted to, where it tells them. */
  readonly columns?: readonly string[];
  /** Those of them that it takes as categories, even where they hold numbers. */
  readonly coded?: readonly string[];
  /** In all its columns, or in these. */
  readonly handlesGaps?: boolean | readonly string[];
  /** The rows that a call should hold. */
  readonly batch: number;
  /** Its numbers, where the client knows its kind: see the rule "described". */
  readonly description?: Readonly<Record<string, unknown>>;
  /** It is of a known kind, but has a `predict` of its own. */
  readonly isAltered?: boolean;
}

/** With names in snake_case. */
export type WireOptions = Readonly<Record<string, unknown>>;

interface Common {
  readonly language: Language;
  readonly options?: WireOptions;
}

export interface AnalyseCall extends Common {
  readonly type: "select" | "score";
  readonly data: WireData;
  readonly model?: WireModel;
}

/** `saved` and `result` are JSON as the engine gave it. */
export interface ApplyCall extends Common {
  readonly type: "apply";
  readonly data: WireData;
  readonly saved: string;
  readonly model?: WireModel;
}

export type Call =
  | AnalyseCall
  | ApplyCall
  | (Common & { readonly type: "load"; readonly path: string })
  | (Common & { readonly type: "save" | "export"; readonly saved: string; readonly path: string })
  | (Common & { readonly type: "report"; readonly result: string; readonly path?: string });

/** Asks the model for its labels. The doubles hold the rows, one column after the other. */
export interface Question {
  readonly type: "predict";
  readonly rows: number;
  readonly columns: readonly Pick<WireColumn, "name" | "levels">[];
}

export type Labels = { readonly type: "labels" } & Required<Pick<WireColumn, "values" | "levels">>;

/** A warning or an error, with options spelt as in the client's language. */
interface Notice {
  readonly code: string;
  readonly message: string;
  readonly isNote?: boolean;
}

export type Outcome =
  | { readonly type: "done"; readonly value: unknown; readonly warnings: readonly Notice[] }
  | ({ readonly type: "error" } & Notice);

/** A client that cannot pass bytes through its pipes asks for "files" first, and is told the `path` to use. */
export type ClientMessage = Call | Labels | { readonly type: "stop" | "files" };
