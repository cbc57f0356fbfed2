import type { Executor, Options, Plugin } from "../contracts/index.ts";
import { type BuiltIns, containersForRun, FAST_PATH } from "../plugins/container.ts";
import { createPart } from "../plugins/parts.ts";
import { type Registry, readRegistry } from "../plugins/registry.ts";
import type { FastPath } from "../scoring/scorer.ts";
import type { Resources } from "./run-control.ts";

/** What an entry point brings to the core. */
export interface Environment extends BuiltIns {
  readonly fastPaths: readonly FastPath[];
  /** The core's own work for other threads, which load it as they would any plugin. */
  readonly threadTasks: Plugin;
}

/** All that the container supplies to one run. `executor` serves unless the application has bound its own. */
export function resolveResources(
  builtIns: BuiltIns,
  options: Pick<Options, "container" | "plugins">,
  executor?: Executor,
): Registry & Resources {
  const containers = containersForRun(builtIns, options, executor);
  const bound = containers.flatMap((container) => container.getAll<FastPath>(FAST_PATH, { chained: true }));
  const registry: Registry = readRegistry(
    containers,
    builtIns,
    async (kind, choice) => (await createPart(registry, kind, choice)).instance,
  );
  return { ...registry, fastPaths: bound };
}
