import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import type { Table } from "@varblind/core";
import {
  type Bytes,
  bytesOf,
  CHUNK_BYTES,
  checkBytes,
  MAX_STREAMED_BYTES,
  type Purpose,
  type ReadOptions,
  readBytes,
} from "@varblind/table";
import { messageOf, quote, VarblindError } from "@varblind/wording";

const CAUSES = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["ENOTDIR", "there is no such folder"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EROFS", "the disk is read-only"],
  ["ENOSPC", "the disk is full"],
]);

/** Why the file system refused, in plain words. */
export function causeOf(error: unknown): string {
  return CAUSES.get((error as NodeJS.ErrnoException).code ?? "") ?? messageOf(error);
}

export function cannotRead(path: string, error: unknown): VarblindError {
  if (error instanceof VarblindError) return error;
  return new VarblindError("bad-file", `Cannot read ${path}: ${causeOf(error)}.\nCheck the path.`, { cause: error });
}

export async function readFile(given: string | URL, options: ReadOptions, purpose?: Purpose): Promise<Table> {
  const path = given instanceof URL ? fileURLToPath(given) : given;
  if (typeof path !== "string") {
    throw new VarblindError("bad-option", `readTable takes a path, not ${quote(path)}. Pass bytes to parseTable.`);
  }
  const name = options.name ?? (path === "-" ? "Standard input" : path);
  const stream = async function* (): AsyncIterable<Uint8Array> {
    try {
      yield* path === "-" ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
    } catch (error) {
      throw cannotRead(path, error);
    }
  };
  const file = path === "-" ? undefined : await stat(path).catch((error) => Promise.reject(cannotRead(path, error)));
  checkBytes(name, file?.size ?? 0, MAX_STREAMED_BYTES);
  return readBytes(file?.isFile() ? stream : await remember(stream(), name), { ...options, name }, purpose);
}

/** A pipe gives its bytes only once. */
async function remember(stream: AsyncIterable<Uint8Array>, name: string): Promise<Bytes> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const part of stream) {
    length += part.length;
    checkBytes(name, length, MAX_STREAMED_BYTES);
    parts.push(part);
  }
  return bytesOf(parts);
}
