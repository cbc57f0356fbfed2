// The entry `varblind/node`: all of `varblind`, with files and threads.
import { availableParallelism } from "node:os";
import {
  type Data,
  type Options,
  quote,
  type Result,
  type ScoreOptions,
  type Table,
  VarblindError,
} from "@varblind/core";
import type { ReadOptions } from "@varblind/table";
import { readFile } from "./files.ts";
import { runOnThreads } from "./threads.ts";

export * from "./index.ts";
export { loadPlugin } from "./load-plugin.ts";

export interface ThreadOptions {
  /** The most threads to use; by default as many as there are cores. The result does not depend on it. */
  readonly threads?: number;
}

const MAX_THREADS = 256;

export function select(data: Data, options: Options & ThreadOptions = {}): Promise<Result> {
  return runWithThreads("select", data, options);
}

export function score(data: Data, options: ScoreOptions & ThreadOptions): Promise<Result> {
  return runWithThreads("score", data, options ?? {});
}

/** Reads CSV, TSV, aligned text, JSON, JSON Lines or xlsx, gzipped or not. The path "-" is standard input. */
export function readTable(path: string | URL, options: ReadOptions = {}): Promise<Table> {
  return readFile(path, options);
}

async function runWithThreads(command: "select" | "score", data: Data, given: ThreadOptions): Promise<Result> {
  if (typeof given !== "object" || given === null || Array.isArray(given)) return runOnThreads(command, data, given, 1);
  const { threads: asked, ...options } = given;
  const threads = asked ?? Math.min(MAX_THREADS, availableParallelism());
  if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS) {
    throw new VarblindError(
      "bad-option",
      `--threads must be a whole number from 1 to ${MAX_THREADS}, not ${quote(threads)}.`,
    );
  }
  return runOnThreads(command, data, options, threads);
}
