import { quote, VarblindError } from "@varblind/wording";
import type { Executor } from "../contracts/index.ts";

/** Runs every task on the calling thread. */
export const inlineExecutor: Executor = {
  threads: 1,
  carries: () => false,
  async run(plugin, task, input, options) {
    const run = plugin.tasks?.[task];
    if (!run) throw new VarblindError("bad-plugin", `The plugin ${quote(plugin.name)} has no task ${quote(task)}.`);
    return run(input as never, { shared: options?.shared, plugins: [plugin] });
  },
};
