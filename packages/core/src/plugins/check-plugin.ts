import { quote, suggest, VarblindError } from "@varblind/wording";
import type { Definition, Plugin } from "../contracts/index.ts";
import { schemaFault } from "./option-schema.ts";

const LISTS = ["rules", "blinders", "searches"] as const;

/** Makes sure that a module's export has the shape of a plugin. `origin` names it until its own name is known. */
export function checkPlugin(value: unknown, origin = "A plugin"): Plugin {
  const plugin = value as Plugin | null | undefined;
  if (typeof plugin !== "object" || plugin === null || typeof plugin.name !== "string" || plugin.name === "") {
    const shape = "an object with a name, and lists of rules, blinders or searches";
    throw new VarblindError("bad-plugin", `${origin} must be ${shape}. A module gives it as its default export.`);
  }
  const fail = (fault: string): never => {
    throw new VarblindError("bad-plugin", `The plugin ${quote(plugin.name)}: ${fault}`);
  };
  if (!plugin.tasks && LISTS.every((list) => plugin[list] === undefined)) {
    const stray = Object.keys(plugin).find((key) => key !== "name");
    fail(
      `it offers no rules, blinders or searches.${stray ? ` It has ${quote(stray)}. ${suggest(stray, LISTS)}` : ""}`,
    );
  }
  for (const list of LISTS) {
    const definitions = plugin[list] ?? [];
    if (!Array.isArray(definitions)) fail(`"${list}" must be an array.`);
    for (const definition of definitions) {
      const fault = definitionFault(definition);
      if (fault) fail(`in its ${list}, ${fault}.`);
    }
  }
  return plugin;
}

function definitionFault(definition: Definition<unknown>): string | undefined {
  if (typeof definition?.id !== "string" || !/^[^\s:,=]+$/.test(definition.id)) {
    return "each entry needs an id without spaces, colons, commas or equals signs";
  }
  if (typeof definition.create !== "function") return `${quote(definition.id)} has no function "create"`;
  for (const [name, schema] of Object.entries(definition.options ?? {})) {
    const fault = schemaFault(name, schema);
    if (fault) return `${quote(definition.id)}: ${fault}`;
  }
  return undefined;
}
