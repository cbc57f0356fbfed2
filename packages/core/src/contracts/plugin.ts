import type { NeighborSearch } from "@varblind/numeric";
import type { Blinder, Blinding } from "./blinder.ts";
import type { Awaitable } from "./context.ts";
import type { Partition, PartitionRule } from "./rule.ts";
import type { SearchStrategy } from "./search.ts";

/** The bytes of a file. The command line adds its path as `name`, for messages. */
export type FileOption = Uint8Array & { readonly name?: string };

/** One option, in JSON Schema's words. A `table` reaches the plugin as an array of records. A `file` is not saved with a model. */
export interface OptionSchema {
  readonly type?: "number" | "integer" | "string" | "boolean" | "table" | "file";
  readonly description?: string;
  readonly default?: unknown;
  readonly required?: boolean;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly enum?: readonly (string | number | boolean)[];
  readonly anyOf?: readonly OptionSchema[];
  /**
   * What advice may take the option for: a factor on a search's work; a cut-off that gives up accuracy on purpose; or the
   * value that meant a gap when a model was trained.
   */
  readonly role?: "effort" | "threshold" | "gap";
  /** The columns of a `table` that stay text even where they look like numbers. */
  readonly textColumns?: readonly string[];
}

// biome-ignore lint/suspicious/noExplicitAny: only the plugin knows the types that its own schemas describe.
export type OptionValues = Readonly<Record<string, any>>;

export interface Definition<Instance, Options = OptionValues> {
  readonly id: string;
  readonly summary: string;
  readonly options?: Readonly<Record<string, OptionSchema>>;
  /** `options` are checked against their schemas, and the defaults are filled in. */
  create(options: Options, services: Services): Awaitable<Instance>;
}

export interface Restorable<Restored, Options = OptionValues> {
  /** Rebuilds what `fit` returned from its `state`. Saved models need it. */
  restore?(state: unknown, options: Options, services: Services): Awaitable<Restored>;
  /** The version of the state that `restore` reads; 1 by default. */
  readonly stateVersion?: number;
}

export interface RuleDefinition<Options = OptionValues>
  extends Definition<PartitionRule, Options>,
    Restorable<Partition, Options> {
  /** Whether it needs labels. */
  readonly supervised?: boolean;
}
export interface BlinderDefinition<Options = OptionValues>
  extends Definition<Blinder, Options>,
    Restorable<Blinding, Options> {}
export interface SearchDefinition<Options = OptionValues> extends Definition<SearchStrategy, Options> {}

export interface Contracts {
  rule: PartitionRule;
  blinder: Blinder;
  search: SearchStrategy;
}

export type Kind = keyof Contracts;

export interface Plugin {
  readonly name: string;
  readonly rules?: readonly RuleDefinition[];
  readonly blinders?: readonly BlinderDefinition[];
  readonly searches?: readonly SearchDefinition[];
  /** Work that the executor may run on another thread. Inputs and outputs must survive `structuredClone`. */
  readonly tasks?: Readonly<Record<string, Task>>;
}

export type Task = (input: never, context: TaskContext) => unknown;

export interface TaskContext {
  /** One thread sees the same object in every task that was given the same `shared`. */
  readonly shared?: object;
  /** The plugins that are loaded on this thread. */
  readonly plugins: readonly Plugin[];
}

/** Runs a plugin's tasks, on other threads where it can. */
export interface Executor {
  readonly threads: number;
  /** Whether the plugin is loaded on the other threads. If not, its tasks run on the calling thread. */
  carries(plugin: Plugin): boolean;
  run(plugin: Plugin, task: string, input: unknown, options?: TaskOptions): Promise<unknown>;
}

export interface TaskOptions {
  /** Large input that many tasks have in common. It is sent to each thread once. */
  readonly shared?: object;
  /** How many threads serve the tasks with this `shared`; 1 by default. */
  readonly threads?: number;
}

export interface Services {
  readonly neighbors: NeighborSearch;
  readonly executor: Executor;
  /** Makes another rule, blinder or search, be it built in or a plugin's: by its id, or as `{ id, …options }`. */
  create<K extends Kind>(
    kind: K,
    choice: string | { readonly id: string; readonly [option: string]: unknown },
  ): Promise<Contracts[K]>;
}
