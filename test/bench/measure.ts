import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { Result } from "@varblind/core";

export const PYTHON = "/usr/bin/python3";
const REPORT_PEAK = `data:text/javascript,import { isMainThread } from "node:worker_threads"; if (isMainThread) process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))`;

/** One whole process. */
export interface Run<Output> {
  readonly output: Output;
  readonly seconds: number;
  readonly megabytes: number;
}

export interface BaselineResult {
  readonly searchSeconds: number;
  readonly solutions: readonly { readonly variables: readonly string[]; readonly matches: number }[];
}

export function measure<Output>(command: string, args: readonly string[]): Run<Output> {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 1 << 30 });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stderr}`);
  return { output: JSON.parse(stdout || "null"), seconds, megabytes: Number(/^peak (\d+)/m.exec(stderr)?.[1]) / 1024 };
}

export function varblind(args: readonly string[], nodeFlags: readonly string[] = []): Run<Result> {
  return measure(process.execPath, [...nodeFlags, "--import", REPORT_PEAK, "dist/cli.js", "select", ...args, "--json"]);
}

export function baseline(args: readonly string[]): Run<BaselineResult> {
  return measure(PYTHON, ["test/bench/baseline.py", ...args]);
}

export function hasBaseline(): boolean {
  return spawnSync(PYTHON, ["-c", "import sklearn, pandas"]).status === 0;
}

/** The middle one of several runs, by `figure`. Runs of a fraction of a second are too noisy to take singly. */
export function medianRun<R>(count: number, run: () => R, figure: (run: R) => number): R {
  return Array.from({ length: count }, run).sort((a, b) => figure(a) - figure(b))[count >> 1];
}

/** Finds data files by name: among those that ship, and at any depth in the folder given with --data. */
export class Files {
  private readonly paths = new Map<string, string>();

  constructor(extra: string | undefined) {
    if (extra !== undefined && !existsSync(extra)) throw new Error(`--data: there is no folder ${extra}.`);
    for (const folder of [...(extra ? [extra] : []), "test/data", "docs/examples"]) {
      for (const file of readdirSync(folder, { recursive: true, encoding: "utf8" }))
        this.paths.set(basename(file), join(folder, file));
    }
  }

  /** The words of `line` with each file's name replaced by its path; nothing, and a note, where one is absent. */
  resolve(line: string): string[] | undefined {
    const absent = line.match(/[\w.]+\.(csv|data)(\.gz)?/g)?.find((name) => !this.paths.has(name));
    if (!absent)
      return line
        .split(" ")
        .map((word) => word.replace(/[\w.]+\.(csv|data)(\.gz)?/, (name) => this.paths.get(name) as string));
    console.error(`Skipped a row: ${absent} does not ship. Give its folder with --data DIR.`);
    return undefined;
  }
}

/** Does the work with a path to which it may write, and removes that file afterwards. */
export function withScratchFile(name: string, work: (path: string) => void): void {
  const folder = mkdtempSync(join(tmpdir(), "varblind-"));
  try {
    work(join(folder, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function megabytes({ megabytes }: Run<unknown>): string {
  return `${Math.round(megabytes)} MB`;
}

export function printHeader(title: string, ...columns: string[]): void {
  console.log(`\n## ${title}\n`);
  printRow(...columns);
  printRow(...columns.map(() => "---"));
}

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export function seconds(value: number): string {
  return `${Number(value.toPrecision(3))} s`;
}

export function times(ratio: number): string {
  return `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;
}
