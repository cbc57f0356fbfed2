import type { Blinder } from "../contracts/blinder.ts";
import type { Awaitable } from "../contracts/context.ts";
import type { Setting } from "../contracts/options.ts";
import type { OptionValues } from "../contracts/plugin.ts";
import type { PartitionRule } from "../contracts/rule.ts";
import type { SearchStrategy } from "../contracts/search.ts";
import { messageOf, VarblindError } from "../errors.ts";
import { quote, suggest } from "../wording.ts";
import type { Kind, Registry } from "./container.ts";
import { checkOptions } from "./option-schema.ts";

interface Contracts {
  rule: PartitionRule;
  blinder: Blinder;
  search: SearchStrategy;
}

/** A rule, blinder or search that is ready to run. */
export interface Part<K extends Kind> {
  readonly made: Contracts[K];
  /** Absent where the caller gave an object. */
  readonly definition?: Registry[K][number];
  readonly options: OptionValues;
  readonly setting: Setting;
  /** How messages name it. */
  readonly title: string;
}

export type Parts = { readonly [K in Kind]: Part<K> };

export function findDefinition<K extends Kind>(registry: Registry, kind: K, id: string): Registry[K][number] {
  const definitions: readonly Registry[K][number][] = registry[kind];
  const definition = definitions.find((candidate) => candidate.id === id);
  if (definition) return definition;
  const known = definitions.map((candidate) => candidate.id);
  throw new VarblindError("unknown-id", `There is no ${kind} ${quote(id)}. ${suggest(id, known)}`);
}

export function titleOf(kind: Kind, { id, plugin }: Registry[Kind][number]): string {
  return `The ${kind} ${quote(id)}${plugin ? ` of the plugin ${quote(plugin.name)}` : ""}`;
}

/** `shorthand` holds options that were given beside the choice, such as `k`. */
export function createPart<K extends Kind>(
  registry: Registry,
  kind: K,
  choice: unknown,
  shorthand: Readonly<Record<string, unknown>> = {},
): Part<K> {
  const method = kind === "search" ? "search" : "fit";
  const implementsContract = (value: unknown): boolean =>
    typeof value === "object" && typeof (value as Record<string, unknown> | null)?.[method] === "function";
  if (implementsContract(choice)) {
    const options = checkOptions(`The given ${kind}`, {}, shorthand);
    return { made: choice as Contracts[K], options, setting: { id: "custom" }, title: `The given ${kind}` };
  }
  const { id, ...given } = (typeof choice === "string" ? { id: choice } : { ...(choice as object) }) as Setting;
  if (typeof id !== "string") {
    const forms = `an id, { id, …options }, or an object with a method "${method}"`;
    const hint = kind === "rule" && typeof choice === "function" ? " Wrap a prediction function in fromPredict." : "";
    throw new VarblindError("bad-option", `The ${kind} must be ${forms}, not ${quote(choice)}.${hint}`);
  }
  for (const [name, value] of Object.entries(shorthand)) {
    if (value === undefined || given[name] === undefined || given[name] === value) continue;
    const values = `${quote(value)} and ${quote(given[name])}`;
    throw new VarblindError("contradiction", `${name} is given twice, as ${values}. Keep one.`);
  }
  const definition = findDefinition(registry, kind, id);
  const defined = Object.entries(shorthand).filter(([, value]) => value !== undefined);
  const options = checkOptions(id, definition.options ?? {}, { ...given, ...Object.fromEntries(defined) });
  const title = titleOf(kind, definition);
  let made: unknown;
  try {
    made = definition.create(options, registry.services);
  } catch (error) {
    throw failureOf(title, error);
  }
  if (!implementsContract(made)) throw breach(title, `"create" must return an object with a method "${method}"`);
  return { made: made as Contracts[K], definition, options, setting: { id, ...options }, title };
}

/** Runs a plugin's code, so that whatever it throws comes out as an error that names it. */
export async function blame<T>(title: string, work: () => Awaitable<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw failureOf(title, error);
  }
}

function failureOf(title: string, error: unknown): VarblindError {
  if (error instanceof VarblindError) return error;
  return new VarblindError("plugin-failed", `${title} failed: ${messageOf(error)}`, { cause: error });
}

export function breach(title: string, fault: string): VarblindError {
  return new VarblindError("plugin-failed", `${title} breaks its contract: ${fault}.`);
}
