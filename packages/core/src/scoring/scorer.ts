import type { Matrix } from "@varblind/numeric";
import type { Awaitable, Lead, Services, SmoothMisses } from "../contracts/index.ts";
import type { Route } from "../contracts/search.ts";
import type { Pacer } from "../pacer.ts";
import type { GuardedPartition } from "../plugins/guards.ts";
import type { Counting } from "./counting.ts";
import { withoutRounding } from "./exact-values.ts";
import type { RowBlinder } from "./row-blinder.ts";

/** A fitted rule and blinder, with the rows that count. */
export interface Problem {
  /** The rows to score: the `fittedRows`, a sample of them, or rows like them. A gap that is kept is NaN. */
  readonly data: Matrix;
  /** With their gaps filled in. */
  readonly fittedRows: Matrix;
  readonly counting: Counting;
  readonly rule: GuardedPartition;
  readonly blinder: RowBlinder;
  /** Each variable's columns in `data`. */
  readonly columnsOf: readonly (readonly number[])[];
}

/** In place of a variable: score the base as it is. */
export const UNCHANGED = -1;

/** Scores subsets that differ from a base by one variable. It serves one caller at a time. */
export interface Scorer {
  /** Sets how much each row counts. A row of weight 0 is never reported. */
  weigh(weights: Float64Array): void;
  /** `isBrief` says that few subsets follow, and that the next base will probably differ in its last member. */
  focus(base: readonly number[], isBrief?: boolean): void;
  /**
   * The weight of the rows that lose their group when `variable` joins the base, or leaves it if it is a member.
   * Once that is known to exceed `limit`, any number above the limit.
   */
  misses(variable: number, limit: number): Awaitable<number>;
  /** The rows behind the last `misses`, if that stayed within its limit; in no order. */
  missed(): number[];
  /** Where it can tell: the group of every row under the base of a `focus` that was not brief. */
  assignBase?(): Int32Array | undefined;
  /** Where rows or calls are slow: scores many subsets side by side, and drops each once it is over the limit. */
  race?(subsets: readonly Toggled[], cutOff: CutOff): Promise<void>;
}

/** A base with one variable added or removed. Subsets of one base have the very same list. */
export interface Toggled {
  readonly base: readonly number[];
  readonly variable: number;
}

export interface CutOff {
  /** The most weight that may miss. */
  readonly limit: number;
  /** Whether `accept` may lower the limit. */
  readonly canFall: boolean;
  /** Is called, in any order, with the position of each subset that stayed within the limit. */
  accept(index: number, misses: number, missed: readonly number[]): void;
}

/** A way to score, with its estimated cost in nanoseconds. The estimates were fitted to the benchmark's machine. */
export interface ScoringPath {
  readonly name: string;
  create(pacer: Pacer): Scorer;
  /** Of one call to `focus`, with `kept` columns in the base, where so many rows are looked at afterwards. */
  focusWork(kept: number, rows: number): number;
  /** Of one call to `misses` that looks at so many rows. */
  work(kept: number, rows: number): number;
  /** About how many rows it looks at to find so many misses; by default 12 and twice the misses. */
  rowsFor?(misses: number): number;
  /** Where the rule does not say how long it takes: the work that stands for asking it about one row. */
  readonly rowWork?: number;
  /** Where calls to the rule are dear: the rows that each should hold. */
  readonly batch?: number;
  /** Where scores are sums over the kept variables: each row's leads, with the `required` variables in the offset. */
  leads?(candidates: readonly number[], required: readonly number[]): (row: number) => Lead[];
  /** On a scorer of its own. It goes by the problem's variables. */
  smoothMisses?(counting: Counting): SmoothMisses;
  /** Where the rule is a tree: each row's routes, without the `required` variables, which are kept anyway. */
  routes?(candidates: readonly number[], required: readonly number[]): (row: number) => Route[];
}

/** Gives a way to score the problem, if what its rule and blinder declare allows one. It changes no answer. */
export type FastPath = (problem: Problem, services: Services) => ScoringPath | undefined;

/** The columns of the base with `variable` toggled, ascending. */
export function keptColumns({ columnsOf }: Problem, base: readonly number[], variable = UNCHANGED): number[] {
  const columns: number[] = [];
  for (const member of base) if (member !== variable) for (const column of columnsOf[member]) columns.push(column);
  if (variable !== UNCHANGED && !base.includes(variable))
    for (const column of columnsOf[variable]) columns.push(column);
  return columns.sort((a, b) => a - b);
}

/** What a marginal blinder declares. */
export function constantsOf({ blinder }: Problem): Float64Array | undefined {
  if (!blinder.blinding.constants) return undefined;
  const constants = Float64Array.from(blinder.blinding.constants);
  for (const exact of blinder.exactValues) constants[exact.column] = withoutRounding(constants[exact.column], exact);
  return constants;
}
