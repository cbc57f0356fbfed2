import { plainNumber, type Table, type TableColumn, USUAL_MARKERS } from "@varblind/core";
import { formatCount, option, quote, say, VarblindError } from "@varblind/wording";

export function cellText(column: TableColumn, row: number): string {
  const code = column.codes?.[row] ?? 0;
  return code === 0 ? String(column.numbers[row]) : column.texts[code - 1];
}

/** Where a cell is, for the start of a message: `survey.csv, line 14, column "age"`. */
export function cellPlace(table: Table, column: TableColumn, row: number): string {
  return `${table.source ?? "The data"}, ${rowPlace(table, row)}, column ${quote(column.name)}`;
}

export function rowPlace({ lines }: Table, row: number): string {
  return lines ? `line ${lines[row]}` : `row ${formatCount(row + 1)}`;
}

/** The number that a marker stands for, or NaN. */
export function markerNumber(marker: string | number): number {
  return plainNumber(
    String(marker)
      .trim()
      .replace("−", "-")
      .replace(/,(?!\d{3}$)/, "."),
  );
}

/** Decides which cells are missing: the usual markers in any case, and the user's own, as text or as numbers. */
export class MissingMarkers {
  readonly given: readonly string[];
  readonly usual: readonly string[];
  private readonly numbers: number[];

  constructor(markers: readonly (string | number)[], hasUsual = true) {
    this.given = markers.map((marker) => String(marker).trim().toLowerCase());
    this.usual = hasUsual ? USUAL_MARKERS : [""];
    this.numbers = markers.map(markerNumber).filter(Number.isFinite);
  }

  /** A test for the rows of one column. An infinite number, which only the library can be given, is not missing. */
  inColumn({ numbers, texts, codes, knownLevels }: TableColumn): (row: number) => boolean {
    const isMarked = (text: string): boolean =>
      this.given.includes(text.toLowerCase()) ||
      (this.usual.includes(text.toLowerCase()) && !(text && knownLevels?.includes(text)));
    const isMarker = [false, ...texts.map(isMarked)];
    const markers = this.numbers;
    return (row) =>
      (codes !== undefined && isMarker[codes[row]] && numbers[row] !== Infinity) ||
      (markers.length > 0 && markers.includes(numbers[row]));
  }
}

/** Only a column that is used as numbers has to be unambiguous. */
export function refuseAmbiguity(table: Table, column: TableColumn): void {
  if (!column.ambiguous) return;
  const { row, cell } = column.ambiguous;
  const problem = `${quote(cell)} may have a decimal mark or a thousands separator`;
  const remedy = say`Give the file\'s decimal mark: ${option("decimal", ".")} or ${option("decimal", ",")}.`;
  const message = say`${cellPlace(table, column, row)}: ${problem}, and the rest of the file does not tell.\n${remedy}`;
  throw new VarblindError("ambiguous-file", message);
}
