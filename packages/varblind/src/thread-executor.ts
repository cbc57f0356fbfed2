import { availableParallelism } from "node:os";
import {
  type Environment,
  type Executor,
  inlineExecutor,
  type Options,
  type Plugin,
  type TaskOptions,
} from "@varblind/core";
import { type ErrorCode, option, quote, say, textOf, VarblindError, type Worded } from "@varblind/wording";
import type Tinypool from "tinypool";
import type { Runner } from "./library.ts";
import { urlOf } from "./load-plugin.ts";
import { run } from "./run.ts";

/** What every thread of a pool is started with. */
export interface WorkerSetup {
  readonly modules: readonly string[];
  readonly shared?: object;
}

export interface WorkerJob {
  /** Its position among the core's tasks, the built-in plugins and the loaded modules. */
  readonly plugin: number;
  readonly task: string;
  readonly input: unknown;
}

/** A `VarblindError` would lose its class and its code on the way between threads. */
export type WorkerAnswer = { output: unknown } | ({ code: ErrorCode } & Worded);

const MAX_THREADS = 256;

/** Takes the option `threads`. */
export const runOnThreads: Runner = async (command, data, given, environment) => {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    return run(command, data, given, environment);
  const { threads: asked, ...options } = given as { threads?: number };
  const threads = asked ?? Math.min(MAX_THREADS, availableParallelism());
  if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS) {
    const problem = say`${option("threads")} must be a whole number from 1 to ${MAX_THREADS}, not ${quote(threads)}.`;
    throw new VarblindError("bad-option", problem);
  }
  return runWith(threads)(command, data, options, environment);
};

export const runOnOneThread: Runner = runWith(1);

function runWith(threads: number): Runner {
  return async (command, data, options, environment) => {
    const loaded = [(options as Options | undefined)?.plugins ?? []].flat().filter((plugin) => urlOf(plugin));
    const executor = new ThreadExecutor(threads, environment, loaded);
    try {
      return await run(command, data, options, environment, executor);
    } finally {
      await executor.close();
    }
  };
}

/** Starts a pool for each `shared` input when its first task comes, so that a small job starts no thread at all. */
class ThreadExecutor implements Executor {
  private readonly plugins: readonly Plugin[];
  private readonly pools = new Map<object | undefined, Promise<Tinypool>>();
  private isClosed = false;

  constructor(
    readonly threads: number,
    environment: Environment,
    private readonly loaded: readonly Plugin[],
  ) {
    this.plugins = [environment.threadTasks, ...environment.plugins, ...loaded];
  }

  carries(plugin: Plugin): boolean {
    return this.plugins.includes(plugin);
  }

  async run(plugin: Plugin, task: string, input: unknown, options: TaskOptions = {}): Promise<unknown> {
    if (this.isClosed)
      throw new VarblindError("aborted", "This executor belongs to a run that is over. Get it anew for each run.");
    if (!this.carries(plugin)) return inlineExecutor.run(plugin, task, input, options);
    const pool = this.pools.get(options.shared) ?? this.startPool(options);
    this.pools.set(options.shared, pool);
    const job: WorkerJob = { plugin: this.plugins.indexOf(plugin), task, input };
    const answer: WorkerAnswer = await (await pool).run(job);
    if ("output" in answer) return answer.output;
    throw new VarblindError(answer.code, textOf(answer));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.allSettled([...this.pools.values()].map(async (pool) => (await pool).destroy()));
  }

  private async startPool({ shared, threads = 1 }: TaskOptions): Promise<Tinypool> {
    const { default: Pool } = await import("tinypool");
    const workerData: WorkerSetup = { shared, modules: this.loaded.map((plugin) => urlOf(plugin) as string) };
    const pool = new Pool({
      filename: new URL("./worker.js", import.meta.url).href,
      minThreads: threads,
      maxThreads: threads,
      concurrentTasksPerWorker: 3,
      workerData,
      // Threads inherit Node's flags, and this one forbids them to load a file.
      ...(process.execArgv.some((flag) => flag.startsWith("--input-type")) && { execArgv: [] }),
    });
    // A thread that dies fails its own tasks. One that dies idle must not end the process.
    pool.on("error", () => undefined);
    return pool;
  }
}
