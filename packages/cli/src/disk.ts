import { createReadStream } from "node:fs";
import type { Plugin } from "@varblind/core";
import type { Files, Flags } from "@varblind/flags";
import { collect } from "@varblind/table";
import { cannotRead, loadPlugin, readFile } from "@varblind/varblind/for-cli";

export const disk: Files = {
  table: readFile,
  bytes: (path, most) =>
    collect(createReadStream(path), most).catch((error) => Promise.reject(cannotRead(path, error))),
};

export function loadPlugins({ plugins: specifiers = [] }: Flags): Promise<Plugin[]> {
  return Promise.all(specifiers.map(loadPlugin)).then((plugins) => [...new Set(plugins)]);
}
