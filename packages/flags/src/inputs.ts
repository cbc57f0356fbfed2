import {
  type FileOption,
  findDefinition,
  type Kind,
  loadModel,
  MAX_FILE_OPTION_BYTES,
  MAX_SAVED_MODEL_BYTES,
  type Model,
  NameIndex,
  type OptionSchema,
  type Registry,
  type Result,
  type Setting,
  type Table,
} from "@varblind/core";
import { DECLARATIONS } from "@varblind/options";
import { cellPlace, type Purpose, type ReadOptions, toRecords } from "@varblind/table";
import { formatCount, quote, say, textOf, VarblindError, type Warning, warningsIn } from "@varblind/wording";
import type { Flags } from "./flags.ts";
import { messageWithFlags } from "./spelling.ts";
import { optionValue } from "./values.ts";

/** Where the files that flags name come from: a disk, or what was dropped on the page. */
export interface Files {
  table(path: string, options: ReadOptions, purpose?: Purpose): Promise<Table>;
  /** Nothing where there are more than `most`. */
  bytes(path: string, most: number): Promise<Uint8Array | undefined>;
}

async function bytesWithin(most: number, path: string, files: Files, remedy: string): Promise<Uint8Array> {
  const bytes = await files.bytes(path, most);
  if (bytes) return bytes;
  throw new VarblindError(
    "too-large",
    `${path} is over ${formatCount(most / 1e6)} MB, which is the limit for a model.\n${remedy}`,
  );
}

export async function readModel(path: string, files: Files): Promise<Model> {
  const remedy = "Check that it is a saved model, or save one with a rule and a blinder that hold no rows.";
  const bytes = await bytesWithin(MAX_SAVED_MODEL_BYTES, path, files, remedy);
  try {
    return loadModel(new TextDecoder().decode(bytes));
  } catch (error) {
    throw error instanceof VarblindError ? new VarblindError(error.code, say`${path}: ${textOf(error)}`) : error;
  }
}

export function readOptionsOf(flags: Flags): ReadOptions {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => DECLARATIONS.get(name)?.takenBy === "reader"));
}

/** Reads the files that the flags name, and remembers them, so that no output is written over one. */
export class Inputs {
  readonly paths: string[] = [];
  /** Of the side files, each under its file's name. */
  readonly warnings: Warning[] = [];

  constructor(
    private readonly flags: Flags,
    private readonly files: Files,
    private readonly signal: AbortSignal,
  ) {}

  read(path: string, options: ReadOptions, purpose?: Purpose): Promise<Table> {
    if (path === "-" && this.paths.includes(path)) {
      throw new VarblindError("bad-option", "Standard input can be read only once. Give a file for the other.");
    }
    this.paths.push(path);
    return this.files.table(path, { ...options, signal: this.signal }, purpose);
  }

  /** The library's result, with flags in its messages and with what only the caller knows: the side files' warnings, the data's path and the command. */
  complete(found: Result, file: string, command: readonly string[]): Result {
    const warnings = [...this.warnings, ...found.warnings].map((one) => ({ ...one, message: messageWithFlags(one) }));
    return { ...found, warnings, stats: { ...found.stats, file, command } };
  }

  /** A small table that a flag or an option names. It may have been saved by the same program as the data, or not. */
  private async readSideFile(path: string, options: ReadOptions, purpose?: Purpose): Promise<Table> {
    const { delimiter, decimal, encoding } = this.flags;
    const table = await this.read(path, options, { ...purpose, preferred: { delimiter, decimal, encoding } });
    this.warnings.push(...warningsIn(`${table.source}`, table.warnings));
    return table;
  }

  private async readBytes(path: string): Promise<FileOption> {
    this.paths.push(path);
    return Object.assign(await bytesWithin(MAX_FILE_OPTION_BYTES, path, this.files, "Give a smaller one."), {
      name: path,
    });
  }

  /** What a part's option gets for this text, if its schema takes that for a path. */
  async fileFor(
    schema: OptionSchema | undefined,
    path: string,
    purpose?: Purpose,
  ): Promise<FileOption | Table | undefined> {
    if (schema?.type === "file") return this.readBytes(path);
    return schema?.type === "table" ? this.readSideFile(path, {}, purpose) : undefined;
  }

  /** `id:key=value,key=value`, with each value read as its schema says. */
  async setting(registry: Registry, kind: Kind, spec: string, purpose: Purpose): Promise<Setting> {
    const [, id, rest = ""] = /^\s*([^:]*?)\s*(?::(.*))?$/s.exec(spec) as RegExpExecArray;
    const schemas = findDefinition(registry, kind, id).options ?? {};
    const options = new Map<string, unknown>();
    for (const pair of rest.split(/,(?=\s*[^,=/\\]+=)/).filter(Boolean)) {
      const [, key, value] = /^\s*([^=]*?)\s*=(.*)$/s.exec(pair) ?? [];
      if (!key || key === "id" || options.has(key)) {
        const example = `${id}:${Object.keys(schemas)[0] ?? "key"}=…`;
        throw new VarblindError(
          "bad-option",
          `--${kind}: cannot use ${quote(pair)}. Give each option once, as in ${example}`,
        );
      }
      const schema = Object.hasOwn(schemas, key) ? schemas[key] : {};
      options.set(key, (await this.fileFor(schema, value, purpose)) ?? optionValue(value, schema));
    }
    return { id, ...Object.fromEntries(options) };
  }

  async costs(path: string): Promise<Record<string, number>> {
    const table = await this.readSideFile(path, { header: true });
    const names = new NameIndex(
      table.columns.map(({ name }) => name),
      "column",
    );
    const [variables, costs] = ["variable", "cost"].map((name) => table.columns[names.get(name, `--costs ${path}`)]);
    const columns = [
      { ...variables, name: "variable" },
      { ...costs, name: "cost" },
    ];
    const costOf = new Map<string, number>();
    for (const [row, { variable, cost }] of toRecords({ ...table, columns }, ["variable"]).entries()) {
      if (typeof cost !== "number" || cost < 0) {
        throw new VarblindError(
          "bad-option",
          `${cellPlace(table, costs, row)}: ${quote(cost)} is no cost. Give a number of at least 0.`,
        );
      }
      if (costOf.has(String(variable))) {
        throw new VarblindError(
          "contradiction",
          `${cellPlace(table, variables, row)}: ${quote(variable)} has a cost already. Keep one.`,
        );
      }
      costOf.set(String(variable), cost);
    }
    return Object.fromEntries(costOf);
  }
}
