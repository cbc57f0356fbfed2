import type { TableColumn } from "@varblind/core";
import { ColumnBuilder } from "./column-builder.ts";
import { type Mark, otherMark, readFigure, SimpleNumber } from "./numbers.ts";

/** Text is trimmed. A number comes from a format that has types, and needs no reading. */
export type Cell = string | number;

const simple = new SimpleNumber();
const MOST_KNOWN_WORDS = 100_000;

/** Reads one column's cells with a given decimal mark, and notes what they themselves say about the mark. */
export class ColumnReader {
  /** How many cells can be read with that mark only. */
  readonly votes: Record<Mark, number> = { ".": 0, ",": 0 };
  /** The first cell such as 1.234, and the first such as 1,234. */
  readonly ambiguous: Partial<Record<Mark, { row: number; cell: string }>> = {};
  /** The percent and currency signs, and how many cells have one. */
  readonly units = new Set<string>();
  withUnit = 0;
  /** The cells that are numbers other than 0 under some mark, and those that are neither numbers nor short markers. */
  nonZeros = 0;
  words = 0;
  isEmpty = true;
  /** While no cell has told the mark: the rows of those ambiguous cells, and their values under the other mark. */
  readonly otherReading: { rows: number[]; values: number[] } = { rows: [], values: [] };
  private readonly builder: ColumnBuilder;
  private readonly knownWords = new Set<string>();
  private originals?: Map<number, string>;

  constructor(
    readonly mark: Mark,
    capacity: number,
    verbatim: boolean,
  ) {
    this.builder = new ColumnBuilder(capacity, verbatim);
  }

  add(cell: Cell, original?: string): void {
    if (original !== undefined) {
      this.originals ??= new Map();
      this.originals.set(this.builder.rows, original);
    }
    if (cell !== "") this.isEmpty = false;
    if (typeof cell === "number") {
      this.builder.addNumber(cell);
    } else if (!this.addSimple(cell, 0, cell.length)) {
      this.addUnusual(cell);
    }
  }

  /** Adds the cell in that stretch of the text if it is a simple number, and tells whether it was. */
  addSimple(text: string, start: number, end: number): boolean {
    const { builder, mark } = this;
    if (!simple.read(text, start, end) || (simple.mark ?? mark) !== mark) return false;
    this.isEmpty = false;
    if (simple.isAmbiguous) this.noteAmbiguous(mark, text.slice(start, end), Math.round(1000 * simple.value));
    else if (simple.mark) this.votes[mark]++;
    if (simple.value !== 0) this.nonZeros++;
    builder.addNumber(simple.value, simple.isCanonical || !builder.keepsSpellings ? undefined : text.slice(start, end));
    return true;
  }

  finish(name: string): TableColumn {
    return { ...this.builder.finish(name), ...(this.originals && { originals: this.originals }) };
  }

  private addUnusual(cell: string): void {
    // Ids and times come again and again, and are dear to try as numbers.
    if (this.knownWords.has(cell)) {
      this.words++;
      this.builder.addText(cell);
      return;
    }
    const figure = readFigure(cell);
    if (!figure) {
      if (!isBlank(cell)) {
        this.words++;
        if (this.knownWords.size < MOST_KNOWN_WORDS) this.knownWords.add(cell);
      }
      this.builder.addText(cell);
      return;
    }
    const marks = ([".", ","] as const).filter((mark) => Number.isFinite(figure[mark]));
    if (marks.length === 1) this.votes[marks[0]]++;
    else if (figure["."] !== figure[","])
      this.noteAmbiguous(cell.includes(",") ? "," : ".", cell, figure[otherMark(this.mark)]);
    if (figure[marks[0]] !== 0) {
      this.nonZeros++;
      if (figure.unit) this.withUnit++;
    }
    if (figure.unit) this.units.add(figure.unit);
    if (marks.includes(this.mark)) this.builder.addNumber(figure[this.mark], cell);
    else this.builder.addText(cell);
  }

  private noteAmbiguous(separator: Mark, cell: string, otherValue: number): void {
    this.ambiguous[separator] ??= { row: this.builder.rows, cell };
    if (this.votes["."] + this.votes[","] > 0) return;
    this.otherReading.rows.push(this.builder.rows);
    this.otherReading.values.push(otherValue);
  }
}

/** Empty, or what probably marks a missing value. It tells nothing about its column. */
export function isBlank(cell: string): boolean {
  return cell === "" || /^(n\/?a|nan|null|none|#n\/a|<na>|[?.*–—-]+)$/i.test(cell);
}
