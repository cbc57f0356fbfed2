import { listSome, quote, type Table, type TableColumn } from "@varblind/core";
import { ColumnReader } from "./column-reader.ts";
import type { Mark } from "./numbers.ts";
import type { Reading } from "./options.ts";

/** What one pass through a file gives. */
export interface Pass {
  /** "" where the file gives a column no name. */
  readonly names: readonly string[];
  readonly readers: readonly ColumnReader[];
  readonly rows: number;
  readonly lines?: Int32Array;
}

export type NewReader = (column: number, capacity: number) => ColumnReader;

/** What the format suggests about the decimal mark. */
export interface MarkHints {
  /** The mark to try first. */
  readonly likely: Mark;
  /** Whether 1.234 may be a whole number although no cell has a decimal comma, as in a file with semicolons. */
  readonly doubtsPoint: boolean;
}

/** Reads the columns, and once more if what the cells said about their decimal marks was not what was assumed. */
export async function readColumns(
  pass: (newReader: NewReader) => Promise<Pass>,
  hints: MarkHints,
  reading: Reading,
): Promise<Omit<Table, "warnings">> {
  const { decimal, verbatim = false } = reading;
  let read = await pass((_, capacity) => new ColumnReader(decimal ?? hints.likely, capacity, verbatim));
  const marks = decimal ? read.readers.map(() => decimal) : settleMarks(read.readers, hints);
  if (read.readers.some((reader, at) => (marks[at] ?? reader.mark) !== reader.mark && dependsOnMark(reader))) {
    read = await pass((at, capacity) => new ColumnReader(marks[at] ?? hints.likely, capacity, verbatim));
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
  const columns = used.map((at, position): TableColumn => {
    const ambiguous = marks[at] === undefined && (readers[at].ambiguous[","] ?? readers[at].ambiguous["."]);
    return {
      ...readers[at].finish(names[position]),
      ...(read.names[at] === "" && hasHeader && { unnamed: true }),
      ...(ambiguous && { ambiguous }),
    };
  });
  const numeric = used.map((at, position) => ({ name: names[position], reader: readers[at] }));
  warnOfNotation(
    numeric.filter(({ reader }) => holdsNumbers(reader)),
    reading,
  );
  return { rows, columns, lines };
}

function holdsNumbers({ nonZeros, words }: ColumnReader): boolean {
  return nonZeros >= words;
}

function dependsOnMark({ votes, ambiguous }: ColumnReader): boolean {
  return votes["."] + votes[","] > 0 || Object.keys(ambiguous).length > 0;
}

function ownMark({ votes }: ColumnReader): Mark | undefined {
  if (votes["."] + votes[","] === 0) return undefined;
  return votes[","] > votes["."] ? "," : ".";
}

/** A column's own cells decide, and else the rest of the file. Nothing means that the user has to. */
function settleMarks(readers: readonly ColumnReader[], { doubtsPoint }: MarkHints): (Mark | undefined)[] {
  const seen = new Set(readers.filter(holdsNumbers).flatMap((reader) => ownMark(reader) ?? []));
  const hasComma = seen.has(",") || readers.some((reader) => holdsNumbers(reader) && reader.ambiguous[","]);
  const fallback = doubtsPoint || hasComma ? undefined : ".";
  return readers.map((reader) => ownMark(reader) ?? (seen.size === 1 ? [...seen][0] : fallback));
}

function uniqueNames(given: readonly string[], reading: Reading): string[] {
  const taken = new Set(given);
  const copies = new Map<string, number>();
  const renamed: string[] = [];
  const names = given.map((name, at) => {
    const stem = name || `V${at + 1}`;
    let copy = copies.get(stem) ?? 1;
    let unique = stem;
    if (name === "" || copies.has(stem)) while (taken.has(unique)) unique = `${stem}_${++copy}`;
    if (name !== "" || unique === stem) copies.set(stem, copy);
    taken.add(unique);
    if (name !== "" && unique !== name) renamed.push(`${quote(name)} to ${quote(unique)}`);
    return unique;
  });
  if (renamed.length > 0) reading.warn("duplicate-names", `Renamed repeated column names: ${listSome(renamed)}.`);
  return names;
}

function warnOfNotation(columns: readonly { name: string; reader: ColumnReader }[], { warn, decimal }: Reading): void {
  const where = (test: (reader: ColumnReader) => boolean): string =>
    listSome(columns.filter(({ reader }) => test(reader)).map(({ name }) => quote(name)));
  const [points, commas] = [".", ","].map((mark) => where((reader) => ownMark(reader) === mark));
  if (points && commas && !decimal) {
    warn(
      "mixed-decimal-marks",
      `Read ${commas} with a decimal comma, and ${points} with a point. If that is wrong, give --decimal.`,
    );
  }
  const mixed = where(({ units, withUnit, nonZeros }) => units.size > 1 || (withUnit > 0 && withUnit < nonZeros));
  if (mixed) {
    const finding = `In ${mixed}, not all numbers have the same percent or currency sign.`;
    warn("mixed-units", `${finding} The signs are ignored, so 5% is 5. Check that the numbers are in one unit.`);
  }
}
