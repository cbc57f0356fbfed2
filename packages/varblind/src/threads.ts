import {
  coreTasks,
  type ErrorCode,
  type Executor,
  inlineExecutor,
  type Options,
  type Plugin,
  type Result,
  run,
  type TaskOptions,
  VarblindError,
} from "@varblind/core";
import type Tinypool from "tinypool";
import { builtIns } from "./built-ins.ts";
import { moduleOf } from "./load-plugin.ts";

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
export type WorkerAnswer = { output: unknown } | { code: ErrorCode; message: string };

export async function runOnThreads(
  command: "select" | "score",
  data: unknown,
  options: unknown,
  threads: number,
): Promise<Result> {
  const loaded = [(options as Options | undefined)?.plugins ?? []].flat().filter((plugin) => moduleOf(plugin));
  const executor = new ThreadExecutor(threads, loaded);
  try {
    return await run(command, data, options, { builtIns, executor });
  } finally {
    await executor.close();
  }
}

/** Starts a pool for each `shared` input when its first task comes, so that a small job starts no thread at all. */
class ThreadExecutor implements Executor {
  private readonly plugins: readonly Plugin[];
  private readonly pools = new Map<object | undefined, Promise<Tinypool>>();
  private isClosed = false;

  constructor(
    readonly threads: number,
    private readonly loaded: readonly Plugin[],
  ) {
    this.plugins = [coreTasks, ...builtIns, ...loaded];
  }

  carries(plugin: Plugin): boolean {
    return this.plugins.includes(plugin);
  }

  async run(plugin: Plugin, task: string, input: unknown, options: TaskOptions = {}): Promise<unknown> {
    if (this.isClosed) throw new VarblindError("aborted", "The run is over.");
    if (!this.carries(plugin)) return inlineExecutor.run(plugin, task, input, options);
    const pool = this.pools.get(options.shared) ?? this.startPool(options);
    this.pools.set(options.shared, pool);
    const job: WorkerJob = { plugin: this.plugins.indexOf(plugin), task, input };
    const answer: WorkerAnswer = await (await pool).run(job);
    if ("output" in answer) return answer.output;
    throw new VarblindError(answer.code, answer.message);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.allSettled([...this.pools.values()].map(async (pool) => (await pool).destroy()));
  }

  private async startPool({ shared, threads = 1 }: TaskOptions): Promise<Tinypool> {
    const { default: Pool } = await import("tinypool");
    const workerData: WorkerSetup = { shared, modules: this.loaded.map((plugin) => moduleOf(plugin) as string) };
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
