import { type Executor, inlineExecutor, type Plugin } from "@varblind/core";
import { builtIns } from "@varblind/varblind/built-ins";
import { type StartedWorker, startWorker } from "../start-worker.ts";

interface TaskRunner {
  runTask(plugin: number, task: string, input: unknown): Promise<unknown>;
}

export const taskRunner: TaskRunner = {
  runTask: (plugin, task, input) => inlineExecutor.run(builtIns[plugin], task, input),
};

/**
 * Work that cannot pause, such as the solver's, goes to a second worker, so that the first still hears Stop.
 * That one starts with the first task, from the same `script`.
 */
export class SecondWorker implements Executor {
  readonly threads = 1;
  private started?: StartedWorker<TaskRunner>;
  private isClosed = false;

  constructor(private readonly script: Blob) {}

  carries(plugin: Plugin): boolean {
    return !this.isClosed && builtIns.includes(plugin);
  }

  async run(plugin: Plugin, task: string, input: unknown): Promise<unknown> {
    if (!this.carries(plugin)) return inlineExecutor.run(plugin, task, input);
    this.started ??= startWorker<TaskRunner>(this.script);
    return Promise.race([this.started.api.runTask(builtIns.indexOf(plugin), task, input), this.started.failure]);
  }

  close(): void {
    this.isClosed = true;
    this.started?.end();
  }
}
