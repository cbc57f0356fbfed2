import {
  type BigIntStats,
  chmodSync,
  chownSync,
  fstatSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { MAX_SAVED_MODEL_BYTES } from "@varblind/core";
import { causeOf } from "@varblind/varblind/for-cli";
import { joinTexts, textOf, VarblindError } from "@varblind/wording";
import { disk } from "./disk.ts";

const MOST_LINKS = 40;

/** What varblind writes, each with a test for a file's bytes. */
const KINDS = {
  model: (bytes: Buffer) =>
    /"format"\s*:\s*"([\w-]+)"/.exec(bytes.toString("utf8", 0, 1 << 20))?.[1] === "varblind-model",
  report: (bytes: Buffer) => bytes.includes("<title>Which variables decide the groups"),
  page: (bytes: Buffer) => bytes.subarray(0, 2000).includes("<title>varblind"),
  "table of weights": async (bytes: Buffer) => (await import("@varblind/export")).isExport("csv", bytes),
  query: async (bytes: Buffer) => (await import("@varblind/export")).isExport("sql", bytes),
  workbook: async (bytes: Buffer) => (await import("@varblind/export")).isExport("xlsx", bytes),
};

export interface Output {
  /** How the user asked for it. */
  readonly flag: string;
  readonly kind: keyof typeof KINDS;
  readonly path?: string;
}

/** Whether the path names a file of this kind. */
export async function holds(kind: Output["kind"], path: string): Promise<boolean> {
  const bytes = statOf(path)?.isFile() && (await disk.bytes(path, MAX_SAVED_MODEL_BYTES).catch(() => undefined));
  return bytes ? KINDS[kind](Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)) : false;
}

/** Refuses, before any long work, a path that cannot be written, or that holds an input or another kind of file. */
export async function checkOutputs(outputs: readonly Output[], inputs: readonly string[]): Promise<void> {
  const taken = new Set<string>();
  for (const { flag, kind, path } of outputs) {
    if (path === undefined) continue;
    const refuse = (why: string, remedy = "Give another path."): never => {
      throw new VarblindError("cannot-write", `${flag} cannot write ${path || '""'}: ${why}.\n${remedy}`);
    };
    if (path === "" || path.startsWith("-")) refuse("it is no file's name");
    const existing = statOf(path);
    if (existing?.isDirectory() || /[/\\]$/.test(path)) refuse("it is a folder");
    if (existing && !existing.isFile()) continue;
    if (inputs.some((input) => isSameFile(existing, statOf(input === "-" ? 0 : input)))) refuse("it is an input");
    try {
      const target = destinationOf(path);
      if (typeof target === "number") continue;
      if (taken.has(target)) refuse("another output goes there");
      taken.add(target);
      if (existing?.size && !streamTo(existing) && !(await holds(kind, path)))
        refuse(
          `that file is no ${kind} of varblind's, and would be lost`,
          "Give another path, or remove the file first.",
        );
      writeFileSync(temporaryFor(target), "", { flag: "wx" });
      rmSync(temporaryFor(target));
    } catch (error) {
      if (error instanceof VarblindError) throw error;
      refuse(causeOf(error));
    }
  }
}

/** A file is either whole or as it was before. A device, a pipe or a file that the shell opened is written to. */
export async function writeOutput(path: string, content: string | Uint8Array): Promise<void> {
  try {
    const existing = statOf(path);
    // Through the stream, the content follows what has been printed there.
    const stream = streamTo(existing);
    if (stream) return await new Promise((written) => stream.write(content, () => written()));
    if (existing && !existing.isFile()) return writeFileSync(path, content);
    const target = destinationOf(path);
    if (typeof target === "number") writeFileSync(target, content);
    else replaceFile(target, content, existing);
  } catch (error) {
    const message = `Cannot write ${path}: ${causeOf(error)}.\nGive another path.`;
    throw new VarblindError("cannot-write", message, { cause: error });
  }
}

function streamTo(file?: BigIntStats): NodeJS.WriteStream | undefined {
  return [process.stdout, process.stderr].find(({ fd }) => isSameFile(file, statOf(fd)));
}

/** Tries each, so that one that fails does not cost the others. Then it throws what went wrong. */
export async function writeEach(writes: readonly (() => Promise<void> | void)[]): Promise<void> {
  const errors: unknown[] = [];
  for (const write of writes)
    await Promise.resolve()
      .then(write)
      .catch((error: unknown) => errors.push(error));
  if (errors.length === 0) return;
  const known = errors.filter((error) => error instanceof VarblindError);
  const bug = errors.find((error) => !(error instanceof VarblindError));
  throw bug ?? new VarblindError(known[0].code, joinTexts(known.map(textOf), "\n"));
}

function replaceFile(target: string, content: string | Uint8Array, existing?: BigIntStats): void {
  const temporary = temporaryFor(target);
  try {
    writeFileSync(temporary, content, { flag: "wx", flush: true, mode: existing && 0o600 });
    if (existing) copyPermissions(existing, temporary);
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

function copyPermissions({ uid, gid, mode }: BigIntStats, path: string): void {
  try {
    chownSync(path, process.getuid?.() === 0 ? Number(uid) : -1, Number(gid));
  } catch {
    // Only a member of a group may give it a file. The file then is the user's own, as a new one would be.
  }
  chmodSync(path, Number(mode) & 0o7777);
}

/** The file behind any links, or the descriptor that a path such as /dev/fd/3 names. */
function destinationOf(path: string): string | number {
  let target = path;
  for (let links = 0; links < MOST_LINKS; links++) {
    const folder = realpathSync.native(dirname(target));
    target = join(folder, basename(target));
    if (folder === "/dev/fd" || folder === `/proc/${process.pid}/fd`) return Number(basename(target));
    try {
      target = resolve(folder, readlinkSync(target));
    } catch {
      break;
    }
  }
  return target;
}

/**
 * With `bigint`, Node keeps the answer apart. Otherwise Node 20's `realpathSync`, and with it every later import,
 * stops resolving links once a pipe has been looked at.
 */
function statOf(file: string | number): BigIntStats | undefined {
  try {
    return typeof file === "number" ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}

function isSameFile(a?: BigIntStats, b?: BigIntStats): boolean {
  return a !== undefined && a.ino !== 0n && a.ino === b?.ino && a.dev === b.dev;
}

function temporaryFor(target: string): string {
  return join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
}
