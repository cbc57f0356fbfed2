import { checkSize, type Table } from "@varblind/core";
import { messageOf, VarblindError } from "@varblind/wording";
import { type FileMetaData, parquetMetadata, parquetRead, parquetSchema } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import type { ColumnReader } from "./column-reader.ts";
import { type NewReader, type Pass, readColumns } from "./columns.ts";
import { checkBytes, MAX_HELD_BYTES } from "./limits.ts";
import { badFile, checkNotStopped, type Reading } from "./options.ts";
import { originalOf, TYPED_HINTS, toCell } from "./typed-rows.ts";

/** pandas stores an index without a name under this one. */
const UNNAMED_INDEX = /^__index_level_\d+__$/;

export function readParquet(file: ArrayBuffer, reading: Reading): Promise<Omit<Table, "warnings">> {
  const damage = (error: unknown): never => {
    if (error instanceof VarblindError) throw error;
    throw badFile(
      reading,
      undefined,
      `is Parquet that cannot be read (${messageOf(error).slice(0, 100)})`,
      "Export it again, or save it as CSV.",
    );
  };
  return readColumns((newReader) => readPass(file, newReader, reading).catch(damage), TYPED_HINTS, reading);
}

/** A column at a time, so that only one is ever held as objects. */
async function readPass(file: ArrayBuffer, newReader: NewReader, reading: Reading): Promise<Pass> {
  const metadata = parquetMetadata(file);
  const stored = parquetSchema(metadata).children.map(({ element }) => element.name);
  const names = [
    ...stored.filter((name) => UNNAMED_INDEX.test(name)),
    ...stored.filter((name) => !UNNAMED_INDEX.test(name)),
  ];
  const rows = Number(metadata.num_rows);
  checkStatedSize(metadata, names.length, reading);
  const readers: ColumnReader[] = [];
  for (const name of names) {
    checkNotStopped(reading);
    const chunks: { rowStart: number; columnData: ArrayLike<unknown> }[] = [];
    await parquetRead({
      file,
      metadata,
      columns: [name],
      compressors: withinLimit(reading),
      onChunk: (chunk) => chunks.push(chunk),
    });
    if (chunks.reduce((total, { columnData }) => total + columnData.length, 0) !== rows)
      throw new Error("a column has the wrong length");
    const reader = newReader(readers.length, rows);
    for (const { rowStart, columnData } of chunks.sort((a, b) => a.rowStart - b.rowStart)) {
      for (let at = 0; at < columnData.length; at++) {
        const value = plain(columnData[at]);
        reader.add(
          toCell(value, rowStart + at + 1, reading),
          reading.verbatim && typeof value === "string" ? originalOf(value) : undefined,
        );
      }
    }
    readers.push(reader);
  }
  return { names: names.map((name) => (UNNAMED_INDEX.test(name) ? "" : name.trim())), readers, rows };
}

function checkStatedSize({ num_rows, row_groups }: FileMetaData, columns: number, reading: Reading): void {
  if (!(num_rows > 0) || columns === 0)
    throw badFile(reading, undefined, "has no rows", "Give a table with a row for each case.");
  checkSize(reading.name, Number(num_rows), columns);
  if (row_groups.reduce((total, group) => total + BigInt(group.num_rows), 0n) !== num_rows)
    throw new Error("its counts of rows disagree");
  for (const { meta_data } of row_groups.flatMap((group) => group.columns)) {
    checkBytes(reading.name, Number(meta_data?.total_uncompressed_size), MAX_HELD_BYTES);
  }
}

/** A page states its own size, and that much memory is taken before it is unpacked. */
function withinLimit(reading: Reading): typeof compressors {
  return Object.fromEntries(
    Object.entries(compressors).map(([codec, unpack]) => [
      codec,
      (packed: Uint8Array, length: number) => {
        checkBytes(reading.name, length, MAX_HELD_BYTES);
        return unpack(packed, length);
      },
    ]),
  );
}

/** Whole numbers come as BigInt. Those too long for a number are ids, and stay text. */
function plain(value: unknown): unknown {
  if (typeof value !== "bigint") return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}
