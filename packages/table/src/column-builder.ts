import { MAX_GROUPS, type TableColumn } from "@varblind/core";

/** A column with more distinct spellings of fractions than this holds measurements, not labels. */
const MAX_FRACTION_SPELLINGS = 50;

/**
 * Collects a column's cells in typed arrays. A number's own spelling ("007", "1.50") matters only where the column
 * turns out to hold labels or levels, so spellings are given up once there are too many for that.
 */
export class ColumnBuilder {
  numbers: Float64Array;
  rows = 0;
  keepsSpellings = true;
  private codes?: Int32Array;
  private readonly codeOf = new Map<string, number>();
  private spellings = 0;
  private fractionSpellings = 0;

  /** With `verbatim`, every spelling is kept. */
  constructor(
    capacity = 16,
    private readonly verbatim = false,
  ) {
    this.numbers = new Float64Array(Math.max(1, capacity));
  }

  /** `spelling` is the cell's text, where that may differ from `String(value)`. */
  addNumber(value: number, spelling?: string): void {
    if (this.rows === this.numbers.length) this.grow();
    this.numbers[this.rows++] = value;
    if (spelling === undefined || !this.keepsSpellings || !this.spell(spelling) || this.verbatim) return;
    if (!Number.isInteger(value)) this.fractionSpellings++;
    this.keepsSpellings = ++this.spellings <= MAX_GROUPS && this.fractionSpellings <= MAX_FRACTION_SPELLINGS;
    if (!this.keepsSpellings && this.codeOf.size === this.spellings) {
      this.codes = undefined;
      this.codeOf.clear();
    }
  }

  /** A cell that is not a number. `value` is Infinity for a NaN or an infinity that a program passed. */
  addText(text: string, value = Number.NaN): void {
    this.addNumber(value);
    this.spell(text);
  }

  finish(name: string): TableColumn {
    const trim = <Cells extends Float64Array | Int32Array>(cells: Cells): Cells =>
      (cells.length > 1.25 * this.rows ? cells.slice(0, this.rows) : cells.subarray(0, this.rows)) as Cells;
    const column = { name, numbers: trim(this.numbers), texts: [...this.codeOf.keys()] };
    return this.codes ? { ...column, codes: trim(this.codes) } : column;
  }

  /** Gives the last cell its text, and tells whether that text is new. */
  private spell(text: string): boolean {
    const known = this.codeOf.get(text);
    if (known === undefined) this.codeOf.set(text, this.codeOf.size + 1);
    this.codes ??= new Int32Array(this.numbers.length);
    this.codes[this.rows - 1] = known ?? this.codeOf.size;
    return known === undefined;
  }

  private grow(): void {
    const { numbers, codes } = this;
    this.numbers = new Float64Array(2 * numbers.length);
    this.numbers.set(numbers);
    if (!codes) return;
    this.codes = new Int32Array(this.numbers.length);
    this.codes.set(codes);
  }
}
