// The entry `varblind` as Node resolves it. Subsets are scored on the calling thread, as in a browser, but the
// solver, which cannot pause, gets a thread of its own, so that a signal still ends the run within a second.
import { createLibrary, type Library } from "./library.ts";
import { environment } from "./shared-inversify.ts";
import { runOnOneThread } from "./thread-executor.ts";

export * from "./public.ts";
export const { select, score, applyModel, exportModel, createContainer, createModule }: Library = createLibrary(
  environment,
  runOnOneThread,
);
