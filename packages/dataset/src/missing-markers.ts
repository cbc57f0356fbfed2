import { type Notation, plainNumber, type TableColumn, USUAL_MARKERS } from "@varblind/core";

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

  /** With a column's own. */
  with({ na = [] }: Notation): MissingMarkers {
    return na.length > 0 ? new MissingMarkers([...this.given, ...na], this.usual.length > 1) : this;
  }

  /** A test for the rows of one column. An infinite number, which only the library can be given, is not missing. */
  inColumn(column: TableColumn): (row: number) => boolean {
    const { numbers, texts, codes, knownLevels } = column;
    const own = this.with(column);

    const isMarked = (text: string): boolean =>
      own.given.includes(text.toLowerCase()) ||
      (this.usual.includes(text.toLowerCase()) && !(text && knownLevels?.includes(text)));
    const isMarker = [false, ...texts.map(isMarked)];
    const markers = own.numbers;
    return (row) =>
      (codes !== undefined && isMarker[codes[row]] && numbers[row] !== Infinity) ||
      (markers.length > 0 && markers.includes(numbers[row]));
  }
}
