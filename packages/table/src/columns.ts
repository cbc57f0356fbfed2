import { distinctNames, type Table, type TableColumn } from "@varblind/core";
import { listSome, quote } from "@varblind/wording";
import { ColumnReader } from "./column-reader.ts";
import { dependsOnMark, type NotationHints, notationOf, settleMarks, warnOfNotation } from "./notation.ts";
import type { Reading } from "./options.ts";

export type Heading = Pick<TableColumn, "aliases" | "description" | "subheaders" | "annotations" | "header">;

/** Names without the spaces around them, for a format that has no header line. */
export function trimmedNames(given: readonly string[]): Pick<Pass, "names" | "headings"> {
  return {
    names: given.map((name) => name.trim()),
    headings: given.map((header) => (header === header.trim() ? {} : { header })),
  };
}

/** What one pass through a file gives. */
export interface Pass {
  /** "" where the file gives a column no name. */
  readonly names: readonly string[];
  /** What else the header tells of each column. */
  readonly headings?: readonly Heading[];
  readonly readers: readonly ColumnReader[];
  readonly rows: number;
  readonly lines?: Int32Array;
}

export type NewReader = (column: number, capacity: number) => ColumnReader;

/** Reads the columns, and once more if what the cells said about their decimal marks was not what was assumed. */
export async function readColumns(
  pass: (newReader: NewReader) => Promise<Pass>,
  hints: NotationHints,
  reading: Reading,
): Promise<Omit<Table, "warnings">> {
  const { decimal, verbatim = false } = reading;
  let read = await pass((_, capacity) => new ColumnReader(decimal ?? hints.likely, capacity, verbatim));
  const marks = settleMarks(read.readers, hints, reading);
  if (read.readers.some((reader, at) => marks[at].mark !== reader.mark && dependsOnMark(reader))) {
    read = await pass((at, capacity) => new ColumnReader(marks[at].mark, capacity, verbatim));
  }
  const { readers, rows, lines } = read;
  const used = [...readers.keys()].filter((at) => read.names[at] !== "" || !readers[at].isEmpty);
  const names = uniqueNames(
    used.map((at) => read.names[at]),
    reading,
  );
  const hasHeader = read.names.some((name) => name !== "");
  const nameless = names.filter((_, position) => position > 0 && read.names[used[position]] === "");
  if (hasHeader && nameless.length > 0) {
    reading.warn("unnamed-columns", `Gave names to the columns that have none: ${listSome(nameless.map(quote))}.`);
  }
  const columns = used.map(
    (at, position): TableColumn => ({
      ...readers[at].finish(names[position]),
      ...read.headings?.[at],
      // A repeated name would not tell its column.
      ...(names[position] !== read.names[at] && read.headings?.[at]?.header && { header: undefined }),
      ...(read.names[at] === "" && hasHeader && { unnamed: true }),
      ...notationOf(readers[at], marks[at], hints.showsPercent?.(at)),
    }),
  );
  warnOfNotation(
    used.map((at, position) => ({ column: columns[position], reader: readers[at] })),
    reading,
  );
  return { rows, columns, lines };
}

export function uniqueNames(given: readonly string[], reading: Reading): string[] {
  const named = distinctNames(given.filter(Boolean));
  const madeUp = distinctNames(
    given.flatMap((name, at) => (name ? [] : `V${at + 1}`)),
    named,
  );
  const next = [named.values(), madeUp.values()];
  const names = given.map((name) => next[name ? 0 : 1].next().value as string);
  const renamed = given.flatMap((name, at) =>
    name && name !== names[at] ? `${quote(name)} to ${quote(names[at])}` : [],
  );
  if (renamed.length > 0) reading.warn("duplicate-names", `Renamed repeated column names: ${listSome(renamed)}.`);
  return names;
}
