// The entry `varblind` as a bundler resolves it.
import { createLibrary, type Library } from "./library.ts";
import { environment } from "./shared-inversify.ts";

export * from "./public.ts";
export const { select, score, applyModel, exportModel, createContainer, createModule }: Library =
  createLibrary(environment);
