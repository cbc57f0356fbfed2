// What runs on each thread of a pool.
import { VarblindError } from "@varblind/wording";
import Tinypool from "tinypool";
import { loadPlugin } from "./load-plugin.ts";
import { environment } from "./own-inversify.ts";
import type { WorkerAnswer, WorkerJob, WorkerSetup } from "./thread-executor.ts";

const { modules, shared } = Tinypool.workerData as WorkerSetup;
const plugins = [environment.threadTasks, ...environment.plugins, ...(await Promise.all(modules.map(loadPlugin)))];

export default async function serve({ plugin, task, input }: WorkerJob): Promise<WorkerAnswer> {
  try {
    const run = plugins[plugin].tasks?.[task];
    if (!run) throw new VarblindError("bad-plugin", `The plugin "${plugins[plugin].name}" has no task "${task}".`);
    return { output: await run(input as never, { shared, plugins }) };
  } catch (error) {
    if (error instanceof VarblindError) return { code: error.code, message: error.message, parts: error.parts };
    throw error;
  }
}
