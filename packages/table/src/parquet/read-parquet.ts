import { checkSize, type Table } from "@varblind/core";
import { groupBy } from "@varblind/numeric";
import { messageOf, VarblindError } from "@varblind/wording";
import {
  type FileMetaData,
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type SchemaElement,
  type SchemaTree,
} from "hyparquet";
import { compressors } from "hyparquet-compressors";
import type { ColumnReader } from "../column-reader.ts";
import { type NewReader, type Pass, readColumns, trimmedNames } from "../columns.ts";
import { checkBytes, MAX_HELD_BYTES } from "../limits.ts";
import { badFile, checkNotStopped, noRows, type Reading } from "../options.ts";
import { originalOf, TYPED_HINTS, toCell } from "../typed-rows.ts";
import { arrowTypesOf } from "./arrow-types.ts";
import { TIMESTAMPS_AS_COUNTS, timeWriter } from "./times.ts";

/** pandas stores an index without a name under this one. */
const UNNAMED_INDEX = /^__index_level_\d+__$/;

export function readParquet(file: ArrayBuffer, reading: Reading): Promise<Omit<Table, "warnings">> {
  const damage = (error: unknown): never => {
    if (error instanceof VarblindError) throw error;
    throw badFile(
      reading,
      `is Parquet that cannot be read (${messageOf(error).slice(0, 100)})`,
      "Export it again, or save it as CSV.",
    );
  };
  return readColumns((newReader) => readPass(file, newReader, reading).catch(damage), TYPED_HINTS, reading);
}

/** A column at a time, so that only one is ever held as objects. */
async function readPass(file: ArrayBuffer, newReader: NewReader, reading: Reading): Promise<Pass> {
  const metadata = parquetMetadata(file);
  const fields = new Map(parquetSchema(metadata).children.map((field) => [field.element.name, field]));
  const stored = [...fields.keys()];
  const names = [
    ...stored.filter((name) => UNNAMED_INDEX.test(name)),
    ...stored.filter((name) => !UNNAMED_INDEX.test(name)),
  ];
  const rows = Number(metadata.num_rows);
  checkStatedSize(metadata, names.length, reading);
  const readers: ColumnReader[] = [];
  const narrowed = narrower(metadata);
  const arrowTypes = arrowTypesOf(metadata);
  for (const name of names) {
    checkNotStopped(reading);
    const field = fields.get(name) as SchemaTree;
    const timeText = timeWriter(field.element, arrowTypes.get(name));
    const chunks: { rowStart: number; columnData: ArrayLike<unknown> }[] = [];
    await parquetRead({
      file,
      metadata: narrowed(field),
      parsers: timeText && TIMESTAMPS_AS_COUNTS,
      compressors: withinLimit(reading),
      onChunk: (chunk) => chunks.push(chunk),
    });
    if (chunks.reduce((total, { columnData }) => total + columnData.length, 0) !== rows)
      throw new Error("a column has the wrong length");
    const reader = newReader(readers.length, rows);
    for (const { rowStart, columnData } of chunks.sort((a, b) => a.rowStart - b.rowStart)) {
      for (let at = 0; at < columnData.length; at++) {
        const cell = columnData[at];
        const value =
          timeText && (typeof cell === "bigint" || typeof cell === "number") ? timeText(BigInt(cell)) : plain(cell);
        reader.add(
          toCell(value, rowStart + at + 1, reading),
          reading.verbatim && typeof value === "string" ? originalOf(value) : undefined,
        );
      }
    }
    readers.push(reader);
  }
  return { ...trimmedNames(names.map((name) => (UNNAMED_INDEX.test(name) ? "" : name))), readers, rows };
}

/** Gives the metadata of one column alone. hyparquet goes through all that it is given, for each column that it reads. */
function narrower(metadata: FileMetaData): (field: SchemaTree) => FileMetaData {
  const chunksByName = metadata.row_groups.map(({ columns }) =>
    groupBy(columns, ({ meta_data }) => meta_data?.path_in_schema[0]),
  );
  const elementsOf = ({ element, children }: SchemaTree): SchemaElement[] => [element, ...children.flatMap(elementsOf)];
  return (field) => ({
    ...metadata,
    schema: [{ ...metadata.schema[0], num_children: 1 }, ...elementsOf(field)],
    row_groups: metadata.row_groups.map((group, at) => ({
      ...group,
      columns: chunksByName[at].get(field.element.name) ?? [],
    })),
  });
}

function checkStatedSize({ num_rows, row_groups }: FileMetaData, columns: number, reading: Reading): void {
  if (!(num_rows > 0) || columns === 0) throw noRows(reading);
  checkSize(reading.name, Number(num_rows), columns);
  if (row_groups.reduce((total, group) => total + BigInt(group.num_rows), 0n) !== num_rows)
    throw new Error("its counts of rows disagree");
  // A few bytes can stand for any number of values, or any length of text. Numbers are bounded by their count.
  let [values, textBytes] = [0, 0];
  for (const { meta_data } of row_groups.flatMap((group) => group.columns)) {
    values += Number(meta_data?.num_values ?? 0);
    if (meta_data?.type.includes("BYTE_ARRAY")) textBytes += Number(meta_data.total_uncompressed_size);
  }
  checkSize(reading.name, values, 1);
  checkBytes(reading.name, textBytes, MAX_HELD_BYTES);
}

/** For one column. A page states its own size, and that much memory is taken before it is unpacked. */
function withinLimit(reading: Reading): typeof compressors {
  let total = 0;
  return Object.fromEntries(
    Object.entries(compressors).map(([codec, unpack]) => [
      codec,
      (packed: Uint8Array, length: number) => {
        total += length;
        checkBytes(reading.name, total, MAX_HELD_BYTES);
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
