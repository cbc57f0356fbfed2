// dist/index.js: the entry `varblind` for a page that imports it as it is, without a bundler.
import { createLibrary, type Library } from "./library.ts";
import { environment } from "./own-inversify.ts";

export * from "./public.ts";
export const { select, score, applyModel, exportModel, createContainer, createModule }: Library =
  createLibrary(environment);
