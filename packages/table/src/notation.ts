import type { TableColumn } from "@varblind/core";
import { median } from "@varblind/numeric";
import { listSome, option, quote, say } from "@varblind/wording";
import type { ColumnReader } from "./column-reader.ts";
import { type Mark, otherMark } from "./numbers.ts";
import type { Reading } from "./options.ts";

/** What the format suggests about how numbers are written. */
export interface NotationHints {
  /** The decimal mark to try first. */
  readonly likely: Mark;
  /** Whether 1.234 may be a whole number although no cell has a decimal comma, as in a file with semicolons. */
  readonly doubtsPoint: boolean;
  /** Whether a workbook shows the column's numbers as percentages. */
  showsPercent?(column: number): boolean;
}

/** A column's decimal mark. Where nothing tells it, it is either a safe assumption, or for the user to say. */
interface SettledMark {
  readonly mark: Mark;
  readonly certainty: "known" | "assumed" | "unknown";
}

function holdsNumbers({ nonZeros, words }: ColumnReader): boolean {
  return nonZeros >= words;
}

export function dependsOnMark({ votes, ambiguous }: ColumnReader): boolean {
  return votes["."] + votes[","] > 0 || Object.keys(ambiguous).length > 0;
}

function ownMark({ votes }: ColumnReader): Mark | undefined {
  if (votes["."] + votes[","] === 0) return undefined;
  return votes[","] > votes["."] ? "," : ".";
}

/** The user decides; else a column's own cells; else the rest of the file; else the options of the main file. */
export function settleMarks(
  readers: readonly ColumnReader[],
  { doubtsPoint, likely }: NotationHints,
  { decimal, preferred }: Reading,
): SettledMark[] {
  const seen = new Set(readers.filter(holdsNumbers).flatMap((reader) => ownMark(reader) ?? []));
  const hasComma = seen.has(",") || readers.some((reader) => holdsNumbers(reader) && reader.ambiguous[","]);
  return readers.map((reader) => {
    const mark = decimal ?? ownMark(reader) ?? (seen.size === 1 ? [...seen][0] : preferred?.decimal);
    if (mark) return { mark, certainty: "known" };
    return doubtsPoint || hasComma ? { mark: likely, certainty: "unknown" } : { mark: ".", certainty: "assumed" };
  });
}

/** How the column's numbers were written, as far as that bears on their values. */
export function notationOf(
  reader: ColumnReader,
  { mark, certainty }: SettledMark,
  showsPercent = false,
): Pick<TableColumn, "decimal" | "percent" | "ambiguous" | "otherReading"> {
  const { ambiguous, otherReading, units, withUnit, nonZeros } = reader;
  const hasSigns = units.has("%") && 2 * withUnit > nonZeros;
  const percent = hasSigns ? "points" : showsPercent && "fraction";
  const unit = percent ? ({ percent } as const) : {};
  if (certainty === "known") return { ...unit, decimal: mark };
  if (!dependsOnMark(reader)) return unit;
  return {
    ...unit,
    otherReading: { decimal: otherMark(mark), ...otherReading },
    ...(certainty === "unknown" && { ambiguous: ambiguous[","] ?? ambiguous["."] }),
  };
}

export function warnOfNotation(
  all: readonly { column: TableColumn; reader: ColumnReader }[],
  { warn, decimal }: Reading,
): void {
  const columns = all.filter(({ reader }) => holdsNumbers(reader));
  const where = (test: (reader: ColumnReader, column: TableColumn) => boolean): string =>
    listSome(columns.filter(({ reader, column }) => test(reader, column)).map(({ column }) => quote(column.name)));
  const [points, commas] = [".", ","].map((mark) => where((reader) => ownMark(reader) === mark));
  if (points && commas && !decimal) {
    const finding = `Read ${commas} with a decimal comma, and ${points} with a point.`;
    warn("mixed-decimal-marks", say`${finding} If that is wrong, give ${option("decimal")}.`);
  }
  const mixed = where(({ units, withUnit, nonZeros }) => units.size > 1 || (withUnit > 0 && withUnit < nonZeros));
  if (mixed) {
    const finding = `In ${mixed}, not all numbers have the same percent or currency sign.`;
    warn("mixed-units", `${finding} The signs are ignored, so 5% is 5. Check that the numbers are in one unit.`);
  }
  const doubtful = columns.filter(({ column }) => !column.ambiguous && suggestsThousands(column));
  if (doubtful.length > 0) {
    const cell = quote(doubtful[0].reader.ambiguous["."]?.cell);
    const names = listSome(doubtful.map(({ column }) => quote(column.name)));
    const finding = `In ${names}, numbers such as ${cell} were read with a decimal point, though the others are far larger.`;
    warn("decimal-assumed", say`${finding} If the point separates thousands, give ${option("decimal", ",")}.`);
  }
}

/** Whether cells such as 1.207 would be nearer, as thousands, to the column's other numbers than they are now. */
function suggestsThousands({ numbers, otherReading }: TableColumn): boolean {
  if (!otherReading) return false;
  const isDoubtful = new Set(otherReading.rows);
  const others = numbers.filter((value, row) => Math.abs(value) > 0 && !isDoubtful.has(row)).map(Math.abs);
  const asThousands = median(Float64Array.from(otherReading.values, Math.abs));
  return others.length > 0 && median(others) > asThousands / Math.sqrt(1000);
}
