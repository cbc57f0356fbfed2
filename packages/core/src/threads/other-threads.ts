import type { Kind, Plugin, Services } from "../contracts/index.ts";
import type { Part } from "../plugins/parts.ts";
import { usesDefaultNeighbors } from "../plugins/registry.ts";

/** Threads beside the calling one, which all hold the same setup. They start with the first task. */
export interface OtherThreads {
  readonly count: number;
  run(task: string, input: unknown): Promise<unknown>;
}

/** Gives up to `most` threads that hold what `setUp` gives, or nothing where the work cannot leave this thread. */
export type OpenThreads = (setUp: () => object, most?: number) => OtherThreads | undefined;

/** A function or an inline plugin cannot be sent to another thread. */
export function isSendable({ definition }: Part<Kind>, { executor }: Services): boolean {
  return definition?.plugin !== undefined && executor.carries(definition.plugin);
}

/** Threads for work that needs these parts. `tasks` are the core's own. */
export function threadsFor(parts: readonly Part<Kind>[], services: Services, tasks: Plugin): OpenThreads {
  const { executor } = services;
  const areSendable =
    usesDefaultNeighbors(services) && executor.carries(tasks) && parts.every((part) => isSendable(part, services));
  return (setUp, most = Infinity) => {
    const count = Math.min(executor.threads - 1, most);
    if (!areSendable || count < 1) return undefined;
    let shared: object | undefined;
    return {
      count,
      async run(task, input) {
        shared ??= setUp();
        return executor.run(tasks, task, input, { shared, threads: count });
      },
    };
  };
}
