import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { checkPlugin, type Plugin } from "@varblind/core";
import { messageOf, quote, VarblindError } from "@varblind/wording";

const modules = new WeakMap<Plugin, string>();

/** The URL from which another thread can load the plugin, if it came from `loadPlugin`. */
export function urlOf(plugin: Plugin): string | undefined {
  return modules.get(plugin);
}

/** Loads a plugin by its path or its package's name. Unlike an inline plugin, it also runs on other threads. */
export async function loadPlugin(specifier: string | URL): Promise<Plugin> {
  const name = String(specifier);
  let url: string | undefined;
  let exported: { default?: unknown } | undefined;
  try {
    url = await locate(name);
    exported = url === undefined ? undefined : (await import(url)).default;
  } catch (error) {
    throw new VarblindError(
      "bad-plugin",
      `The plugin ${quote(name)} failed to load: ${messageOf(error)}${typeScriptHint(url)}`,
      {
        cause: error,
      },
    );
  }
  if (url === undefined) {
    const remedy = "Give the path of a module, or install the package in this folder.";
    throw new VarblindError(
      "bad-plugin",
      `The plugin ${quote(name)} is neither a file nor an installed package.\n${remedy}`,
    );
  }
  // CommonJS that was compiled from a module has its default export one level down.
  const plugin = checkPlugin(exported?.default ?? exported, `The plugin ${quote(name)}`);
  modules.set(plugin, url);
  return plugin;
}

/** Node strips types from 22.18 on, but not all of TypeScript, and none inside node_modules. */
function typeScriptHint(url: string | undefined): string {
  if (!/\.[cm]?tsx?$/.test(url ?? "")) return "";
  const compile = "compile it to JavaScript, as with: npx esbuild FILE.ts --format=esm --outfile=FILE.mjs";
  return `\nFor TypeScript, ${compile}\nOr install tsx, and run with NODE_OPTIONS="--import tsx".`;
}

/** A file; else a package as seen from the working folder; else one that is installed beside varblind. */
async function locate(name: string): Promise<string | undefined> {
  if (name.startsWith("file:")) return name;
  if (existsSync(name) && statSync(name).isFile()) return pathToFileURL(resolve(name)).href;
  const { resolve: resolveModule } = await import("import-meta-resolve");
  for (const parent of [pathToFileURL(resolve("index.js")).href, import.meta.url]) {
    const asModule = (): string => resolveModule(name, parent);
    const asCommonJs = (): string =>
      pathToFileURL(createRequire(parent).resolve(existsSync(name) ? resolve(name) : name)).href;
    const url = fileFrom(asModule) ?? fileFrom(asCommonJs);
    if (url) return url;
  }
  return undefined;
}

function fileFrom(find: () => string): string | undefined {
  try {
    const url = find();
    return statSync(new URL(url)).isFile() ? url : undefined;
  } catch {
    return undefined;
  }
}
