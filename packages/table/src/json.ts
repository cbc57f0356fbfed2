import { checkSize, type Table } from "@varblind/core";
import { messageOf, quote } from "@varblind/wording";
import type { ColumnReader } from "./column-reader.ts";
import { type NewReader, type Pass, readColumns, trimmedNames } from "./columns.ts";
import { checkBytes, MAX_HELD_BYTES } from "./limits.ts";
import { badFile, badLine, type Reading } from "./options.ts";
import { blocksOf, checkLineLengths, type Text } from "./text.ts";
import { originalOf, readTypedRows, TYPED_HINTS, toCell } from "./typed-rows.ts";

interface Entry {
  readonly record: unknown;
  /** In JSON Lines. */
  readonly line?: number;
}

const FORMS = 'Give an array of records, as in [{"a": 1, "b": 2}, …], or one record on each line.';

/** Gives nothing where the text does not start as JSON does. */
export async function readJson(text: Text, reading: Reading): Promise<Omit<Table, "warnings"> | undefined> {
  let start = "";
  for await (const piece of text.pieces()) {
    start = (start + piece).trimStart();
    if (start.length > 200) break;
  }
  if (!/^(\{\s*["}]|\[\s*([[{\]]|-?\d[^\n]*\]\s*\n))/.test(start)) return undefined;
  if (await isJsonLines(text)) {
    checkLineLengths(text, reading);
    return readColumns(
      (newReader) => readRecords(jsonLines(text, reading), text.rows, newReader, reading),
      TYPED_HINTS,
      reading,
    );
  }
  let whole = "";
  for await (const piece of text.pieces()) {
    whole += piece;
    checkBytes(reading.name, whole.length, MAX_HELD_BYTES);
  }
  const rows = rowsIn(parse(whole, undefined, reading));
  if (!rows) throw badFile(reading, "is JSON, but not a table", FORMS);
  if (rows.length > 0 && rows.every(Array.isArray))
    return readTypedRows(
      rows.map((values, at) => ({ line: at + 1, values })),
      reading,
    );
  const entries = [rows.map((record) => ({ record }))];
  return readColumns((newReader) => readRecords(entries, rows.length, newReader, reading), TYPED_HINTS, reading);
}

async function isJsonLines(text: Text): Promise<boolean> {
  if (text.rows < 2) return false;
  for await (const block of blocksOf(text)) if (block.trim()) return /^\s*\{[^\n]*\}[ \t]*(\n\s*(\{|$)|$)/.test(block);
  return false;
}

/** The rows of an array, of an object around one array of records, of pandas' other layouts, or of a lone record. */
function rowsIn(json: unknown): unknown[] | undefined {
  if (Array.isArray(json)) return json;
  const { columns, data } = json as Record<string, unknown>;
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray)) {
    return data.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]])));
  }
  const fields = Object.entries(json as object);
  const nested = fields.filter(([, value]) => isObject(value));
  if (nested.length === 0) return [json];
  const lists = nested.filter(([, value]) => Array.isArray(value) && value.some(isObject));
  if (lists.length > 0) return lists.length === 1 && !lists[0][1].some(Array.isArray) ? lists[0][1] : undefined;
  const keys = Object.keys(fields[0][1] ?? {});
  const areNumbered = (names: readonly string[]): boolean => names.every((name) => /^\d+$/.test(name));
  if (areNumbered(fields.map(([name]) => name)) && !areNumbered(keys)) return fields.map(([, record]) => record);
  const isRectangle =
    nested.length === fields.length && nested.every(([, cells]) => Object.keys(cells).join() === keys.join());
  return isRectangle
    ? keys.map((key) => Object.fromEntries(fields.map(([name, cells]) => [name, cells[key]])))
    : undefined;
}

function isRecord(value: unknown): value is object {
  return isObject(value) && !Array.isArray(value);
}

/** Deeper objects stay one cell. */
const MOST_LEVELS = 8;

/** { m: { x: 1 } } has the column "m.x", unless the record has that key itself. */
function flatten(record: object, prefix = "", level = 1): [string, unknown][] {
  return Object.entries(record).flatMap(([key, value]): [string, unknown][] => {
    const isOpened =
      isRecord(value) &&
      level < MOST_LEVELS &&
      Object.keys(value).every((inner) => !Object.hasOwn(record, `${key}.${inner}`));
    return isOpened ? flatten(value, `${prefix}${key}.`, level + 1) : [[prefix + key, value]];
  });
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function parse(json: string, line: number | undefined, reading: Reading): unknown {
  try {
    // Python writes a missing number as a bare NaN.
    const isPythonic = /[:,[]\s*NaN\s*[,\]}]/.test(json);
    return JSON.parse(
      isPythonic ? json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|NaN/g, (token) => (token === "NaN" ? "null" : token)) : json,
    );
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const place =
      line ??
      json
        .trimEnd()
        .slice(0, Number(position ?? Infinity))
        .split("\n").length;
    const isPlaced = line !== undefined || position !== undefined || /end of/.test(messageOf(error));
    const problem = `${isPlaced ? "this " : ""}is not valid JSON`;
    throw badLine(reading, isPlaced ? place : undefined, problem, "Mend it, or export it again.");
  }
}

async function* jsonLines(text: Text, reading: Reading): AsyncIterable<Entry[]> {
  let line = 0;
  for await (const block of blocksOf(text)) {
    yield block.split("\n").flatMap((json) => {
      line++;
      return json.trim() === "" ? [] : [{ record: parse(json, line, reading), line }];
    });
  }
}

/** A key that a record lacks is a missing value. */
async function readRecords(
  batches: AsyncIterable<readonly Entry[]> | Iterable<readonly Entry[]>,
  capacity: number,
  newReader: NewReader,
  reading: Reading,
): Promise<Pass> {
  const readers = new Map<string, ColumnReader>();
  const lines: number[] = [];
  let rows = 0;
  for await (const entries of batches) {
    for (const { record: nested, line } of entries) {
      if (!isRecord(nested)) {
        throw badLine(reading, line, `${line ? "it " : ""}has ${quote(nested)} in place of record ${rows + 1}`, FORMS);
      }
      const record = Object.values(nested).some(isRecord) ? Object.fromEntries(flatten(nested)) : nested;
      for (const key of Object.keys(record)) {
        if (readers.has(key)) continue;
        checkSize(reading.name, capacity, readers.size + 1);
        const reader = newReader(readers.size, capacity);
        for (let row = 0; row < rows; row++) reader.add("");
        readers.set(key, reader);
      }
      rows++;
      if (line) lines.push(line);
      for (const [key, reader] of readers) {
        const value: unknown = Object.hasOwn(record, key) ? record[key as keyof object] : null;
        reader.add(toCell(value, line ?? rows, reading), reading.verbatim ? originalOf(value) : undefined);
      }
    }
  }
  if (readers.size === 0) throw badFile(reading, "has no rows", FORMS);
  return {
    ...trimmedNames([...readers.keys()]),
    readers: [...readers.values()],
    rows,
    lines: lines.length > 0 ? Int32Array.from(lines) : undefined,
  };
}
