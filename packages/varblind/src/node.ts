// The entry `varblind/node`: all of `varblind`, with files and threads.
import type { Table } from "@varblind/core";
import type { ReadOptions } from "@varblind/table";
import { readFile } from "./files.ts";
import { createLibrary, type Library } from "./library.ts";
import { environment } from "./shared-inversify.ts";
import { runOnThreads } from "./thread-executor.ts";

export { loadPlugin } from "./load-plugin.ts";
export * from "./public.ts";

export interface ThreadOptions {
  /** The most threads to use; by default as many as there are cores. The result does not depend on it. */
  readonly threads?: number;
}

export const { select, score, applyModel, exportModel, createContainer, createModule }: Library<ThreadOptions> =
  createLibrary(environment, runOnThreads);

/** Reads a file in any format that `parseTable` knows. The path "-" is standard input. */
export function readTable(path: string | URL, options: ReadOptions = {}): Promise<Table> {
  return readFile(path, options);
}
