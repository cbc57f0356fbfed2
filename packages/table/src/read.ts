import type { Table } from "@varblind/core";
import {
  joinTexts,
  type MessageText,
  option,
  quote,
  say,
  VarblindError,
  type Warning,
  type WarningCode,
  warning,
  worded,
} from "@varblind/wording";
import { readArff } from "./arff.ts";
import { type Bytes, bytesOf, collect, openBytes } from "./bytes.ts";
import { readDelimited } from "./delimited.ts";
import { encodingByMark } from "./encodings.ts";
import { readJson } from "./json.ts";
import { checkBytes, MAX_HELD_BYTES } from "./limits.ts";
import { checkReadOptions, type Purpose, type Reading, type ReadOptions } from "./options.ts";
import { openText } from "./text.ts";

/** The options that each kind of file has no use for. */
const UNUSED = {
  "a workbook": ["delimiter", "encoding"],
  "an SPSS file": ["delimiter", "decimal", "header", "skip"],
  "a Parquet file": ["delimiter", "encoding", "header", "skip"],
  JSON: ["delimiter"],
  "an ARFF file": ["delimiter", "decimal", "header", "skip"],
} as const;
const BINARY_KINDS = { xlsx: "a workbook", spss: "an SPSS file", parquet: "a Parquet file" } as const;

/** Reads CSV, TSV, aligned text, JSON, JSON Lines, xlsx, SPSS, Parquet or ARFF, gzipped or not. The bytes tell which. */
export async function parseTable(bytes: Uint8Array, options: ReadOptions = {}): Promise<Table> {
  const given: unknown = bytes;
  const view = given instanceof ArrayBuffer ? new Uint8Array(given) : given;
  if (!ArrayBuffer.isView(view)) {
    const hint =
      typeof given === "string" ? " Pass text through new TextEncoder().encode, or a path to readTable." : "";
    throw new VarblindError("bad-data", `parseTable takes a Uint8Array, not ${quote(given)}.${hint}`);
  }
  return readBytes(bytesOf([new Uint8Array(view.buffer, view.byteOffset, view.byteLength)]), options);
}

export async function readBytes(packed: Bytes, given: ReadOptions, purpose: Purpose = {}): Promise<Table> {
  const options = checkReadOptions(given);
  const warnings = new Map<string, Warning>();
  const warn = (code: WarningCode, text: MessageText): void =>
    void warnings.set(worded(text).message, warning(code, text));
  const preferred = checkReadOptions(purpose.preferred ?? {});
  const reading: Reading = { ...options, ...purpose, preferred, name: options.name ?? "The data", warn };
  const table = await readFormat(packed, reading);
  const na = options.na?.map(String);
  return { source: reading.name, ...table, ...(na && { na }), warnings: [...warnings.values()] };
}

async function readFormat(packed: Bytes, reading: Reading): Promise<Omit<Table, "warnings">> {
  const { bytes, head, format } = await openBytes(packed, reading);
  const whole = async (): Promise<Uint8Array<ArrayBuffer>> => {
    const all = await collect(bytes(), MAX_HELD_BYTES + 1);
    checkBytes(reading.name, all.length, MAX_HELD_BYTES);
    return all;
  };
  const noteUnused = (kind: keyof typeof UNUSED): void => {
    const unused = UNUSED[kind].filter((name) => reading[name] !== undefined);
    const names = unused.map((name) => option(name, name === "header" && !reading.header ? false : undefined));
    if (names.length === 0) return;
    const have = names.length > 1 ? "have" : "has";
    reading.warn(
      "option-unused",
      say`${reading.name} is ${kind}, so ${joinTexts(names, " and ")} ${have} no effect on it.`,
    );
  };
  if (format === "xlsx" || format === "spss" || format === "parquet") noteUnused(BINARY_KINDS[format]);
  if (format === "xlsx") return (await import("./xlsx/read-xlsx.ts")).readXlsx(await whole(), reading);
  if (reading.sheet !== undefined) {
    throw new VarblindError(
      "bad-option",
      say`${option("sheet")} is for workbooks, and ${reading.name} is not one. Leave it out.`,
    );
  }
  if (format === "spss") return (await import("./spss/read-spss.ts")).readSpss(await whole(), reading);
  if (format === "parquet")
    return (await import("./parquet/read-parquet.ts")).readParquet((await whole()).buffer, reading);
  const text = await openText(bytes, head, reading);
  const json = await readJson(text, reading);
  const table = json ?? (await readArff(text, reading));
  if (table) noteUnused(json ? "JSON" : "an ARFF file");
  const read = table ?? (await readDelimited(text, reading));
  return encodingByMark(head) ? { ...read, hasByteOrderMark: true } : read;
}
