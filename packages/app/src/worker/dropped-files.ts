import type { Table } from "@varblind/core";
import type { Files } from "@varblind/flags";
import {
  CHUNK_BYTES,
  checkBytes,
  MAX_STREAMED_BYTES,
  type Purpose,
  type ReadOptions,
  readBytes,
} from "@varblind/table";
import { VarblindError } from "@varblind/wording";
import { pathOf } from "../form/command.ts";
import type { Form } from "../form/form.ts";

/** The files of a form, by the names that its command line gives them. */
export function filesOf({ data, values }: Pick<Form, "data" | "values">): Files {
  const all = [data, ...Object.values(values).filter((value) => value instanceof File)];
  const find = (path: string): File => {
    const [file, twin] = new Set(all.filter((one) => pathOf(one) === path));
    if (twin)
      throw new VarblindError("bad-file", `${path} is the name of two of the files.\nChoose another, or rename it.`);
    if (file) return file;
    // In from=a,b=c.json, the rest of the name is taken for another option.
    const whole = all.map(pathOf).find((name) => name.startsWith(`${path},`));
    throw new VarblindError("bad-file", `${whole} has a comma and an equals sign in its name.\nRename it.`);
  };
  return {
    table: async (path, options, purpose) => readTable(find(path), options, purpose),
    bytes: async (path, most) => (find(path).size > most ? undefined : readSlice(find(path), 0, most)),
  };
}

export async function readTable(file: File, options: ReadOptions, purpose?: Purpose): Promise<Table> {
  const name = pathOf(file);
  checkBytes(name, file.size, MAX_STREAMED_BYTES);
  const chunks = async function* (): AsyncIterable<Uint8Array> {
    for (let start = 0; start < file.size; start += CHUNK_BYTES) yield readSlice(file, start, start + CHUNK_BYTES);
  };
  return readBytes(chunks, { ...options, name }, purpose);
}

async function readSlice(file: File, start: number, end: number): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.slice(start, end).arrayBuffer());
  } catch (error) {
    const problem = `${pathOf(file)} cannot be read: it is a folder, or has changed since you chose it.`;
    throw new VarblindError("bad-file", `${problem}\nChoose the file again.`, { cause: error });
  }
}
