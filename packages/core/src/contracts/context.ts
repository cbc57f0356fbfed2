import type { MessageText } from "@varblind/wording";

export type Awaitable<T> = T | Promise<T>;

export interface Context {
  /** Uniform on [0, 1), seeded. The only source of randomness that keeps a result reproducible. */
  readonly random: () => number;
  readonly signal: AbortSignal;
  /** When the time limit aborts `signal`, as `Date.now()` counts; for work that cannot pause. */
  readonly deadline: number;
  /** Adds a warning to the result. */
  warn(code: string, message: MessageText): void;
  /** Await this in long loops. It lets Ctrl-C and progress through, and throws once `signal` is aborted. */
  pause(): Promise<void>;
}

/** A value in the matrix is (original − shift) / spread. `indicator` marks a level of a categorical. */
export interface Column {
  readonly name: string;
  readonly shift: number;
  readonly spread: number;
  readonly indicator: boolean;
  /** Which level it is, and of which variable. */
  readonly level?: { readonly of: string; readonly name: string };
}

/** What a fitted rule or blinder may say about itself. */
export interface Fitted {
  /** JSON from which the plugin's `restore` rebuilds this, for saved models and for threads. */
  readonly state?: unknown;
  /** It measures distances across variables, so their scales matter. */
  readonly usesDistances?: boolean;
  /** Options that it settled by itself. They are filled into the result's settings. */
  readonly chosen?: Readonly<Record<string, number | string | boolean>>;
}
