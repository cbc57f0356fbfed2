import type { Model, Plugin, Progress, Result } from "@varblind/core";
import type { Files, Flags } from "@varblind/flags";
import type { Worded } from "@varblind/wording";

/** What the bridge shares with the command line, which starts it. */
export interface Host {
  readonly files: Files;
  loadPlugins(flags: Flags): Promise<Plugin[]>;
  progressLine(flags: Flags): { readonly listener?: (progress: Progress) => void; clear(): void };
  formatResult(result: Result, spell: (text: Worded) => string): string;
  /** Both refuse to replace a file of another kind. An export comes with notes on how to read it. */
  write(kind: "model" | "report", path: string, text: string): Promise<void>;
  writeExport(model: Model, path: string, flags: Flags, signal: AbortSignal): Promise<string[]>;
}
