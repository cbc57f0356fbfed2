import { fstatSync, realpathSync, renameSync, rmSync, type Stats, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { VarblindError } from "@varblind/core";
import { causeOf } from "@varblind/varblind/files";

/** Refuses, before any long work, a path that cannot be written or that holds an input. `outputs` are by flag. */
export function checkOutputs(outputs: Readonly<Record<string, string | undefined>>, inputs: readonly string[]): void {
  const taken = new Set<string>();
  for (const [flag, path] of Object.entries(outputs)) {
    if (path === undefined) continue;
    const refuse = (why: string): never => {
      throw new VarblindError("cannot-write", `${flag} cannot write ${path || '""'}: ${why}.\nGive another path.`);
    };
    if (path === "" || path.startsWith("-")) refuse("it is no file's name");
    const existing = statOf(path);
    if (existing?.isDirectory() || /[/\\]$/.test(path)) refuse("it is a folder");
    if (existing && !existing.isFile()) continue;
    const isSame = (input?: Stats): boolean => input?.ino === existing?.ino && input?.dev === existing?.dev;
    if (existing && inputs.some((input) => isSame(input === "-" ? fstatSync(0) : statOf(input))))
      refuse("it is an input");
    try {
      const target = resolveLinks(path);
      if (taken.has(target)) refuse("another output goes there");
      taken.add(target);
      writeFileSync(temporaryFor(target), "", { flag: "wx" });
      rmSync(temporaryFor(target));
    } catch (error) {
      if (error instanceof VarblindError) throw error;
      refuse(causeOf(error));
    }
  }
}

/** The file is either whole or as it was before. A device or a pipe is written to, not replaced. */
export function writeOutput(path: string, content: string): void {
  const existing = statOf(path);
  let temporary: string | undefined;
  try {
    if (existing && !existing.isFile()) {
      writeFileSync(path, content);
      return;
    }
    const target = resolveLinks(path);
    temporary = temporaryFor(target);
    writeFileSync(temporary, content, { flag: "wx", flush: true, mode: existing?.mode });
    renameSync(temporary, target);
  } catch (error) {
    if (temporary) rmSync(temporary, { force: true });
    throw new VarblindError("cannot-write", `Cannot write ${path}: ${causeOf(error)}.\nGive another path.`, {
      cause: error,
    });
  }
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function resolveLinks(path: string): string {
  return statOf(path) ? realpathSync(path) : join(realpathSync(dirname(path)), basename(path));
}

function temporaryFor(target: string): string {
  return join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
}
