// What the command line uses of the library. It has no application's inversify to share, and must start quickly.
import { type Plugin, type Registry, resolveResources } from "@varblind/core";
import { createLibrary, type Library } from "./library.ts";
import { environment } from "./own-inversify.ts";
import { runOnThreads } from "./thread-executor.ts";

export { cannotRead, causeOf, readFile } from "./files.ts";
export { loadPlugin } from "./load-plugin.ts";
export { applySaved, exportSaved, type Hooks } from "./run.ts";
export { environment, runOnThreads };
export const { select, score }: Library = createLibrary(environment, runOnThreads);

export function registryOf(plugins: readonly Plugin[]): Registry {
  return resolveResources(environment, { plugins });
}
