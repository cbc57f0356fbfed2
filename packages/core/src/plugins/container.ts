import { exactNeighbors } from "@varblind/numeric";
import type { Container, ContainerModule } from "inversify";
import type { CheckedOptions, Definition, Executor, Kind, Options, Plugin, Restorable } from "../contracts/index.ts";
import { checkPlugin } from "./check-plugin.ts";
import { inlineExecutor } from "./inline-executor.ts";
import type { RecordsOf } from "./option-schema.ts";

/** `rule`, `blinder` and `search` are each bound to many definitions; `neighbors` and `executor` to one service. */
export const TOKENS = {
  rule: Symbol.for("varblind.rule"),
  blinder: Symbol.for("varblind.blinder"),
  search: Symbol.for("varblind.search"),
  neighbors: Symbol.for("varblind.neighbors"),
  executor: Symbol.for("varblind.executor"),
} as const;

/** Bound to many fast paths, in order. It is not among the public tokens, since their interface may still change. */
export const FAST_PATH: symbol = Symbol.for("varblind.fast-path");
/** Bound for one run, to the threads that the entry point has for it. */
const ENTRY_EXECUTOR = Symbol.for("varblind.entry-executor");

/** What an entry point puts into every container. */
export interface BuiltIns {
  /** The application's copy, or the one in our bundle. Containers of two copies do not work together. */
  readonly inversify: { readonly Container: typeof Container; readonly ContainerModule: typeof ContainerModule };
  readonly plugins: readonly Plugin[];
  readonly fastPaths: readonly unknown[];
  /** The ids of the parts to take where the options name none. */
  defaults(
    options: Pick<CheckedOptions, "label" | "against" | "forNewRows" | "confidence" | "forGroup">,
  ): Record<Kind, string>;
  readonly recommended: Recommendations;
  recordsOf: RecordsOf;
}

/** The built-in parts that advice may name. */
export interface Recommendations {
  readonly trimmingRule?: string;
  readonly blinderForRareGroups?: string;
  /** They are tried where a classifier fits poorly; with `alsoScaled`, on scaled data too. */
  readonly quickRules: readonly { readonly id: string; readonly alsoScaled?: boolean }[];
}

/** The built-in parts, the default services and fast paths where there are none yet, and these `plugins`. */
export function moduleOf(builtIns: BuiltIns, plugins: readonly Plugin[] = []): ContainerModule {
  const checked = plugins.map((plugin) => checkPlugin(plugin));
  return new builtIns.inversify.ContainerModule(({ bind, isBound }) => {
    if (!isBound(TOKENS.neighbors)) bind(TOKENS.neighbors).toConstantValue(exactNeighbors);
    if (!isBound(TOKENS.executor)) {
      bind(TOKENS.executor)
        .toDynamicValue((context) => context.get(ENTRY_EXECUTOR, { optional: true }) ?? inlineExecutor)
        .inTransientScope();
    }
    if (!isBound(FAST_PATH)) for (const path of builtIns.fastPaths) bind(FAST_PATH).toConstantValue(path);
    for (const plugin of builtIns.plugins) bindPlugin(bind, plugin, true);
    for (const plugin of checked) bindPlugin(bind, plugin, false);
  });
}

function bindPlugin(bind: Container["bind"], plugin: Plugin, isBuiltIn: boolean): void {
  const lists = { rule: plugin.rules, blinder: plugin.blinders, search: plugin.searches };
  for (const kind of ["rule", "blinder", "search"] as const) {
    // A definition may be an instance of a class, whose methods a copy would lose.
    for (const definition of lists[kind] ?? [])
      bind(TOKENS[kind]).toConstantValue(withOrigin(definition, plugin, isBuiltIn));
  }
}

function withOrigin(definition: Definition<unknown> & Restorable<unknown>, plugin: Plugin, isBuiltIn: boolean): object {
  const methods = { create: definition.create.bind(definition), restore: definition.restore?.bind(definition) };
  return { ...definition, ...methods, plugin, isBuiltIn };
}

export function containerOf(builtIns: BuiltIns, plugins: readonly Plugin[] = []): Container {
  const container = new builtIns.inversify.Container();
  container.load(moduleOf(builtIns, plugins));
  return container;
}

/**
 * The containers that one run reads, the first of them for the services. That is a child of the application's, so the
 * run's own plugins and threads leave no trace there. One from another copy of inversify can have no child of ours.
 */
export function containersForRun(
  builtIns: BuiltIns,
  { container, plugins }: Pick<Options, "container" | "plugins">,
  executor?: Executor,
): Container[] {
  const parent = container instanceof builtIns.inversify.Container ? container : undefined;
  const scope = new builtIns.inversify.Container({ parent });
  if (executor) scope.bind(ENTRY_EXECUTOR).toConstantValue(executor);
  // An application's container decides by itself which rules, blinders and searches there are.
  scope.load(moduleOf(container ? { ...builtIns, plugins: [] } : builtIns, plugins));
  return container && !parent ? [container, scope] : [scope];
}
