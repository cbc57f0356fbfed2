import { exactNeighbors } from "@varblind/numeric";
import { Container, ContainerModule } from "inversify";
import type { BlinderDefinition, Plugin, RuleDefinition, SearchDefinition, Services } from "../contracts/plugin.ts";
import { VarblindError } from "../errors.ts";
import { quote } from "../wording.ts";
import { checkPlugin } from "./check-plugin.ts";
import { inlineExecutor } from "./inline-executor.ts";

/** `rule`, `blinder` and `search` are each bound to many definitions; `neighbors` and `executor` to one service. */
export const TOKENS = {
  rule: Symbol.for("varblind.rule"),
  blinder: Symbol.for("varblind.blinder"),
  search: Symbol.for("varblind.search"),
  neighbors: Symbol.for("varblind.neighbors"),
  executor: Symbol.for("varblind.executor"),
} as const;

/** A definition with the plugin that it came from. One that an application bound by itself has none. */
type Registered<Definition> = Definition & { readonly plugin?: Plugin };

/** Everything that a run can use, read from the container once. */
export interface Registry {
  readonly rule: readonly Registered<RuleDefinition>[];
  readonly blinder: readonly Registered<BlinderDefinition>[];
  readonly search: readonly Registered<SearchDefinition>[];
  readonly services: Services;
}

export type Kind = "rule" | "blinder" | "search";

const DEFAULT_SERVICES: Services = { neighbors: exactNeighbors, executor: inlineExecutor };

/** Fast paths and other threads find neighbours by themselves, which would bypass a service that was rebound. */
export function usesDefaultNeighbors(services: Services): boolean {
  return services.neighbors === DEFAULT_SERVICES.neighbors;
}

export function wire(plugins: readonly Plugin[]): Container {
  const container = new Container();
  const services = new ContainerModule(({ bind }) => {
    bind(TOKENS.neighbors).toConstantValue(DEFAULT_SERVICES.neighbors);
    bind(TOKENS.executor).toConstantValue(DEFAULT_SERVICES.executor);
  });
  container.load(services, ...plugins.map((plugin) => toModule(checkPlugin(plugin))));
  return container;
}

function toModule(plugin: Plugin): ContainerModule {
  return new ContainerModule(({ bind }) => {
    for (const rule of plugin.rules ?? []) bind(TOKENS.rule).toConstantValue({ ...rule, plugin });
    for (const blinder of plugin.blinders ?? []) bind(TOKENS.blinder).toConstantValue({ ...blinder, plugin });
    for (const search of plugin.searches ?? []) bind(TOKENS.search).toConstantValue({ ...search, plugin });
  });
}

/** The definitions of all the containers, and the services of the first. */
export function readRegistry(...containers: Container[]): Registry {
  const definitions = <K extends Kind>(kind: K): Registry[K] => {
    const all = containers.flatMap((container) =>
      container.getAll<Registry[K][number]>(TOKENS[kind], { chained: true }),
    );
    refuseDuplicates(kind, all);
    return all as Registry[K];
  };
  const service = <K extends keyof Services>(name: K): Services[K] =>
    containers[0].get<Services[K]>(TOKENS[name], { optional: true }) ?? DEFAULT_SERVICES[name];
  return {
    rule: definitions("rule"),
    blinder: definitions("blinder"),
    search: definitions("search"),
    services: { neighbors: service("neighbors"), executor: service("executor") },
  };
}

function refuseDuplicates(kind: Kind, definitions: readonly Registered<{ id: string }>[]): void {
  const origin = ({ plugin }: Registered<object>): string =>
    plugin ? `the plugin ${quote(plugin.name)}` : "a binding in the container";
  for (const definition of definitions) {
    const first = definitions.find(({ id }) => id === definition.id);
    if (!first || first === definition) continue;
    const clash = `The ${kind} ${quote(definition.id)} is defined by both ${origin(first)} and ${origin(definition)}.`;
    throw new VarblindError("bad-plugin", `${clash}\nGive one of them another id.`);
  }
}
