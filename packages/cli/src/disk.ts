import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { Plugin } from "@varblind/core";
import type { Files, Flags } from "@varblind/flags";
import { collect } from "@varblind/table";
import { cannotRead, loadPlugin, readFile } from "@varblind/varblind/for-cli";

export const disk: Files = {
  table: readFile,
  async bytes(path, most) {
    try {
      // A pipe has no size.
      const bytes = (await stat(path)).size > most ? undefined : await collect(createReadStream(path), most + 1);
      return bytes && bytes.length <= most ? bytes : undefined;
    } catch (error) {
      throw cannotRead(path, error);
    }
  },
};

export function loadPlugins({ plugins: specifiers = [] }: Flags): Promise<Plugin[]> {
  return Promise.all(specifiers.map(loadPlugin)).then((plugins) => [...new Set(plugins)]);
}
