import { exactNeighbors } from "@varblind/numeric";
import { quote, suggest, VarblindError } from "@varblind/wording";
import type { Container } from "inversify";
import type {
  BlinderDefinition,
  Kind,
  Plugin,
  RuleDefinition,
  SavedPart,
  SearchDefinition,
  Services,
} from "../contracts/index.ts";
import { type BuiltIns, TOKENS } from "./container.ts";

/** A definition with the plugin that it came from. One that an application bound by itself has none. */
type Registered<Definition> = Definition & { readonly plugin?: Plugin; readonly isBuiltIn?: boolean };

/** Everything that a run can use, read from the container once. Built-in definitions come first. */
export interface Registry extends Pick<BuiltIns, "defaults" | "recommended" | "recordsOf"> {
  readonly rule: readonly Registered<RuleDefinition>[];
  readonly blinder: readonly Registered<BlinderDefinition>[];
  readonly search: readonly Registered<SearchDefinition>[];
  readonly services: Services;
}

/** Fast paths and other threads find neighbours by themselves, which would bypass a service that was rebound. */
export function usesDefaultNeighbors(services: Services): boolean {
  return services.neighbors === exactNeighbors;
}

export function readRegistry(
  containers: readonly Container[],
  { defaults, recommended, recordsOf }: BuiltIns,
  create: Services["create"],
): Registry {
  const all = <Bound>(token: symbol): Bound[] =>
    containers.flatMap((container) => container.getAll<Bound>(token, { chained: true }));
  const definitions = <K extends Kind>(kind: K): Registry[K] =>
    withoutRepeats(kind, all<Registry[K][number]>(TOKENS[kind])) as Registry[K];
  const service = <K extends "neighbors" | "executor">(name: K): Services[K] =>
    (containers.find((container) => container.isBound(TOKENS[name])) as Container).get(TOKENS[name]);
  const [rule, blinder] = [definitions("rule"), definitions("blinder")];
  // An application's container may lack the built-in parts, and then gets no advice about them.
  const isAtHand = (id?: string, among: Registry[Kind] = rule): boolean =>
    among.findLast((definition) => definition.id === id)?.isBuiltIn === true;
  const { trimmingRule, blinderForRareGroups, quickRules } = recommended;
  return {
    defaults,
    recordsOf,
    recommended: {
      ...(isAtHand(trimmingRule) && { trimmingRule }),
      ...(isAtHand(blinderForRareGroups, blinder) && { blinderForRareGroups }),
      quickRules: quickRules.filter(({ id }) => isAtHand(id)),
    },
    rule,
    blinder,
    search: definitions("search"),
    services: { neighbors: service("neighbors"), executor: service("executor"), create },
  };
}

/** A plugin may be loaded twice, as in a parent and a child. Two of the user's own with one id are an error. */
function withoutRepeats<Bound extends Registered<{ id: string }>>(kind: Kind, bound: readonly Bound[]): Bound[] {
  const origin = ({ plugin }: Bound): string =>
    plugin ? `the plugin ${quote(plugin.name)}` : "a binding in the container";
  const kept: Bound[] = [];
  for (const definition of bound.toSorted((a, b) => Number(b.isBuiltIn ?? false) - Number(a.isBuiltIn ?? false))) {
    const first = kept.find(({ id, isBuiltIn }) => id === definition.id && !isBuiltIn === !definition.isBuiltIn);
    if (!first) kept.push(definition);
    const { plugin } = definition;
    const isRepeat = first?.plugin === plugin && plugin && countOf(definition.id, kind, plugin) === 1;
    if (!first || isRepeat) continue;
    const clash = `The ${kind} ${quote(definition.id)} is defined by both ${origin(first)} and ${origin(definition)}.`;
    throw new VarblindError("bad-plugin", `${clash}\nGive one of them another id.`);
  }
  return kept;
}

function countOf(id: string, kind: Kind, { rules, blinders, searches }: Plugin): number {
  const definitions: readonly { id: string }[] = { rule: rules, blinder: blinders, search: searches }[kind] ?? [];
  return definitions.filter((definition) => definition.id === id).length;
}

/** One definition for each id. The user's own wins over a built-in one, so that a new built-in breaks no program. */
export function definitionsOf<K extends Kind>(registry: Registry, kind: K): Registry[K][number][] {
  const definitions: readonly Registry[K][number][] = registry[kind];
  return [...new Map(definitions.map((definition) => [definition.id, definition])).values()];
}

export function findDefinition<K extends Kind>(registry: Registry, kind: K, id: string): Registry[K][number] {
  const definitions = definitionsOf(registry, kind);
  const definition = definitions.find((candidate) => candidate.id === id);
  if (definition) return definition;
  const known = definitions.map((candidate) => candidate.id);
  throw new VarblindError("unknown-id", `There is no ${kind} ${quote(id)}. ${suggest(id, known)}`);
}

/** The definition that saved a part. One of the user's own may have been renamed since; no built-in stands in for it. */
export function findSaved<K extends Kind>(
  registry: Registry,
  kind: K,
  saved: SavedPart,
): Registry[K][number] | undefined {
  const definitions: readonly Registry[K][number][] = registry[kind];
  const fitting = definitions.filter(({ id, isBuiltIn }) => id === saved.id && !(isBuiltIn && saved.replacesBuiltIn));
  return fitting.find(({ plugin }) => plugin?.name === saved.plugin) ?? fitting.find(({ isBuiltIn }) => !isBuiltIn);
}
