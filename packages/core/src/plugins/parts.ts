import { messageOf, option, quote, say, VarblindError, type Warning, warning } from "@varblind/wording";
import type {
  Awaitable,
  CheckedOptions,
  Contracts,
  Kind,
  OptionSchema,
  OptionValues,
  Setting,
} from "../contracts/index.ts";
import { checkOptions } from "./option-schema.ts";
import { findDefinition, type Registry } from "./registry.ts";

/** A rule, blinder or search that is ready to run. */
export interface Part<K extends Kind> {
  readonly instance: Contracts[K];
  /** Absent where the caller gave an object. */
  readonly definition?: Registry[K][number];
  /** Its definition has taken the id of a built-in one. */
  readonly replacesBuiltIn?: boolean;
  readonly options: OptionValues;
  readonly setting: Setting;
  /** How messages name it: without an article, and at the start of a sentence. */
  readonly name: string;
  readonly title: string;
}

export type Parts = { readonly [K in Kind]: Part<K> };

export function namesOf(kind: Kind, definition?: Registry[Kind][number]): Pick<Part<Kind>, "name" | "title"> {
  const origin = definition?.plugin ? ` of the plugin ${quote(definition.plugin.name)}` : "";
  const name = definition ? `${kind} ${quote(definition.id)}${origin}` : `given ${kind}`;
  return { name, title: `The ${name}` };
}

/** `shorthand` holds options that were given beside the choice, such as `k`. */
export async function createPart<K extends Kind>(
  registry: Registry,
  kind: K,
  choice: unknown,
  shorthand: Readonly<Record<string, unknown>> = {},
): Promise<Part<K>> {
  const method = kind === "search" ? "search" : "fit";
  const implementsContract = (value: unknown): boolean =>
    typeof value === "object" && typeof (value as Record<string, unknown> | null)?.[method] === "function";
  if (implementsContract(choice)) {
    const options = checkOptions(namesOf(kind).title, {}, shorthand);
    return { instance: choice as Contracts[K], options, setting: { id: "custom" }, ...namesOf(kind) };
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
  const options = checkOptions(
    id,
    definition.options ?? {},
    { ...given, ...Object.fromEntries(defined) },
    { kind, recordsOf: registry.recordsOf },
  );
  const { name, title } = namesOf(kind, definition);
  const instance = await callPlugin<unknown>(title, () => definition.create(options, registry.services));
  if (!implementsContract(instance))
    throw contractError(title, `"create" must return an object with a method "${method}"`);
  const replacesBuiltIn = !definition.isBuiltIn && registry[kind].some((other) => other.id === id && other.isBuiltIn);
  return {
    instance: instance as Contracts[K],
    definition,
    replacesBuiltIn,
    options,
    setting: { id, ...options },
    name,
    title,
  };
}

export async function createParts(
  registry: Registry,
  options: Pick<CheckedOptions, Kind | "k" | "label" | "against" | "forNewRows" | "confidence" | "forGroup">,
): Promise<Parts> {
  const usual = registry.defaults(options);
  const { rule = usual.rule, blinder = usual.blinder, search = usual.search, k, label } = options;
  if (k !== undefined && label !== undefined && options.rule === undefined)
    throw new VarblindError(
      "unknown-option",
      say`${option("k")} is a number of clusters, but with ${option("label")} the labels are the groups.\nLeave out one of the two.`,
    );
  return {
    rule: await createPart(registry, "rule", rule, { k }),
    blinder: await createPart(registry, "blinder", blinder),
    search: await createPart(registry, "search", search),
  };
}

/** The name of a part's option that has this role, if one has. */
export function optionWithRole({ definition }: Part<Kind>, role: OptionSchema["role"]): string | undefined {
  return Object.entries(definition?.options ?? {}).find(([, schema]) => schema.role === role)?.[0];
}

export function replacementWarnings(parts: Parts): Warning[] {
  return Object.values(parts)
    .filter(({ replacesBuiltIn }) => replacesBuiltIn)
    .map(({ title }) =>
      warning(
        "built-in-replaced",
        `${title} is used in place of the built-in one of that name. To have both, give it another id.`,
      ),
    );
}

/** Runs a plugin's code, so that whatever it throws comes out as an error that names it. */
export async function callPlugin<T>(title: string, work: () => Awaitable<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof VarblindError) throw error;
    throw new VarblindError("plugin-failed", `${title} failed: ${messageOf(error)}`, { cause: error });
  }
}

export function contractError(title: string, fault: string): VarblindError {
  return new VarblindError("plugin-failed", `${title} breaks its contract: ${fault}.`);
}
