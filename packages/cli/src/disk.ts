import { createReadStream } from "node:fs";
import type { Plugin } from "@varblind/core";
import type { Files, Flags } from "@varblind/flags";
import { cannotRead, loadPlugin, readFile } from "@varblind/varblind/for-cli";

export const disk: Files = {
  table: readFile,
  async bytes(path, most) {
    const parts: Buffer[] = [];
    try {
      for await (const part of createReadStream(path, { end: most - 1 })) parts.push(part);
    } catch (error) {
      throw cannotRead(path, error);
    }
    return new Uint8Array(Buffer.concat(parts));
  },
};

export function loadPlugins({ plugin = [] }: Flags): Promise<Plugin[]> {
  return Promise.all(plugin.map(loadPlugin)).then((plugins) => [...new Set(plugins)]);
}
