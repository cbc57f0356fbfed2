// The entry `varblind` as Node resolves it. Subsets are scored on the calling thread, as in a browser, but the
// solver, which cannot pause, gets a thread of its own, so that a signal still ends the run within a second.
import type { Data, Options, Result, ScoreOptions } from "@varblind/core";
import { runOnThreads } from "./threads.ts";

export * from "./index.ts";

export function select(data: Data, options: Options = {}): Promise<Result> {
  return runOnThreads("select", data, options, 1);
}

export function score(data: Data, options: ScoreOptions): Promise<Result> {
  return runOnThreads("score", data, options ?? {}, 1);
}
