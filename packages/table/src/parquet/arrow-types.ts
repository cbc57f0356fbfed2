// Parquet has no durations, periods or time zones. pandas, Polars and R's arrow note them in a copy of their own schema,
// a FlatBuffer (Arrow's Schema.fbs). Only those three facts are read from it.
import { fromBase64 } from "@varblind/numeric";
import type { FileMetaData } from "hyparquet";

export interface ArrowType {
  /** Of a duration: how many of its units make a second. */
  readonly perSecond?: number;
  readonly timeZone?: string;
  /** Of a period of pandas, such as "M" or "Q-DEC". */
  readonly frequency?: string;
}

const [TIMESTAMP, DURATION] = [10, 18];

/** By the columns' names. */
export function arrowTypesOf({ key_value_metadata = [] }: FileMetaData): Map<string | undefined, ArrowType> {
  const encoded = key_value_metadata.find(({ key }) => key === "ARROW:schema")?.value;
  if (!encoded) return new Map();
  const bytes = fromBase64(encoded);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const decoder = new TextDecoder();
  const follow = (at: number): number => at + view.getUint32(at, true);
  /** Where a table's field stands, or 0 where it is absent. */
  const field = (table: number, index: number): number => {
    const offsets = table - view.getInt32(table, true);
    const offset = 4 + 2 * index < view.getUint16(offsets, true) ? view.getUint16(offsets + 4 + 2 * index, true) : 0;
    return offset && table + offset;
  };
  const lengthAt = (at: number): number => Math.min(view.getUint32(follow(at), true), bytes.length);
  const text = (at: number): string | undefined =>
    at ? decoder.decode(bytes.subarray(follow(at) + 4, follow(at) + 4 + lengthAt(at))) : undefined;
  const tables = (at: number): number[] =>
    at ? Array.from({ length: lengthAt(at) }, (_, item) => follow(follow(at) + 4 + 4 * item)) : [];

  const message = follow(view.getInt32(0) === -1 ? 8 : 4);
  const typeOf = (column: number): ArrowType => {
    const [kind, type] = [bytes[field(column, 2)], follow(field(column, 3))];
    if (kind === TIMESTAMP) return { timeZone: text(field(type, 1)) };
    if (kind === DURATION) return { perSecond: 1000 ** (field(type, 0) ? view.getInt16(field(type, 0), true) : 1) };
    const notes = tables(field(column, 6)).map((pair) => text(field(pair, 1)));
    return notes.includes("pandas.period") ? { frequency: /"freq": *"(.*?)"/.exec(notes.join())?.[1] ?? "" } : {};
  };
  return new Map(tables(field(follow(field(message, 2)), 1)).map((column) => [text(field(column, 0)), typeOf(column)]));
}
