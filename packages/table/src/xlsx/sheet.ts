import { checkSize, plainNumber } from "@varblind/core";
import type { Reading } from "../options.ts";
import { clockText, momentText } from "../time-text.ts";
import type { TypedRow } from "../typed-rows.ts";
import { CellContent, type Workbook } from "./workbook.ts";
import type { Attributes, XmlListener } from "./xml.ts";
import { damagedWorkbook } from "./zip.ts";

type Value = string | number;

/** The first column of a merged range, with its first and last line. */
export interface Merge {
  readonly column: number;
  readonly line: number;
  readonly lastLine: number;
}

const DAY_SECONDS = 86_400;
/** A number that is shown as a time and counts fewer days than this is a duration, and no moment. */
const LONGEST_DURATION = 10_000;

/** Collects the cells of one sheet that have a value. A cell with nothing but a style takes no room. */
export class SheetCells implements XmlListener {
  readonly merges: Merge[] = [];
  hasNumbers = false;
  uncalculatedFormulas = 0;
  errors = 0;
  /** For each column, how many more of its numbers are shown as percentages than are not. */
  private readonly percentMajorities: number[] = [];
  /** By position, with holes where cells are empty. */
  private readonly rows = new Map<number, Value[]>();
  private readonly usedColumns = new Set<number>();
  private readonly content = new CellContent();
  private row = -1;
  private column = -1;
  private cell: Attributes = {};
  private hasFormula = false;

  constructor(
    private readonly book: Workbook,
    private readonly reading: Reading,
    readonly hasEnough?: () => boolean,
  ) {}

  get isEmpty(): boolean {
    return this.rows.size === 0;
  }

  /** Each run of empty rows or columns shrinks to one. `columns` are the positions that remain. */
  compacted(): { rows: TypedRow[]; columns: number[] } {
    const ascending = (positions: Iterable<number>): number[] => [...positions].sort((a, b) => a - b);
    const columns = ascending(this.usedColumns).flatMap((column, at, all) =>
      column > (all[at - 1] ?? -1) + 1 ? [column - 1, column] : column,
    );
    const rows = ascending(this.rows.keys()).flatMap((row, at, all): TypedRow[] => {
      const stored = this.rows.get(row) as Value[];
      const filled = { line: row + 1, values: columns.map((column) => stored[column]) };
      const copies = row - (all[at - 1] ?? -1) - 1;
      return copies > 0 ? [{ line: row + 1 - copies, copies, values: columns.map(() => "") }, filled] : [filled];
    });
    return { rows, columns };
  }

  showsPercent(column: number): boolean {
    return this.percentMajorities[column] > 0;
  }

  /** A row or a cell without a reference follows the one before. */
  open(name: string, attributes: () => Attributes): void {
    if (name === "c") {
      this.cell = attributes();
      this.column = columnIn(this.cell.r ?? "") ?? this.column + 1;
      this.hasFormula = false;
    } else if (name === "row") {
      const number = Number(attributes().r);
      this.row = Number.isInteger(number) && number > 0 ? number - 1 : this.row + 1;
      this.column = -1;
    } else if (name === "mergeCell") {
      const [, letters, line, lastLine] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/i.exec(attributes().ref ?? "") ?? [];
      if (letters) this.merges.push({ column: columnIn(letters) ?? 0, line: Number(line), lastLine: Number(lastLine) });
    } else if (name === "f") {
      this.hasFormula = true;
    } else {
      this.content.open(name);
    }
  }

  text(text: string): void {
    this.content.text(text);
  }

  close(name: string): void {
    this.content.close(name);
    if (name !== "c") return;
    const stored = this.content.take();
    if (stored === "" && this.hasFormula && this.cell.t !== "str") this.uncalculatedFormulas++;
    const value = stored === "" ? "" : this.valueOf(stored);
    if (value === "") return;
    const row = Math.max(0, this.row);
    const cells = this.rows.get(row) ?? [];
    cells[this.column] = value;
    checkSize(this.reading.name, this.rows.set(row, cells).size, this.usedColumns.add(this.column).size);
  }

  private valueOf(stored: string): Value {
    switch (this.cell.t ?? "n") {
      case "n":
        return this.numberOf(stored);
      case "s": {
        const text = this.book.sharedTexts[Number(stored)];
        if (text === undefined) throw damagedWorkbook(this.reading, `a text in row ${this.row + 1} is lost`);
        return text;
      }
      case "b":
        return String(/1|true/i.test(stored));
      case "e":
        this.errors++;
        return "";
      case "d":
        return stored.replace(/T00:00:00(\.0+)?Z?$/, "").replace("T", " ");
      default:
        return stored;
    }
  }

  private numberOf(stored: string): Value {
    const value = plainNumber(stored.trim());
    if (!Number.isFinite(value)) return stored;
    const kind = this.book.numberKinds[Number(this.cell.s ?? 0)];
    if (kind === "date" || kind === "time") {
      const isDuration = kind === "time" ? value < LONGEST_DURATION : value >= 0 && value < 1;
      const seconds = (value - (isDuration ? 0 : this.book.unixDay)) * DAY_SECONDS;
      // Some programs round the days to seven decimals, which is 4 milliseconds.
      const isWhole = Math.abs(seconds - Math.round(seconds)) < (kind === "time" ? 5e-4 : 5e-3);
      return (isDuration ? clockText : momentText)(isWhole ? Math.round(seconds) : Math.round(1000 * seconds) / 1000);
    }
    this.hasNumbers = true;
    this.percentMajorities[this.column] = (this.percentMajorities[this.column] ?? 0) + (kind === "percent" ? 1 : -1);
    return value;
  }
}

/** 0 for "A7", and 27 for "AB7". */
function columnIn(reference: string): number | undefined {
  let column = 0;
  for (let at = 0; at < reference.length; at++) {
    const letter = (reference.charCodeAt(at) | 32) - 96;
    if (letter >= 1 && letter <= 26) column = 26 * column + letter;
  }
  return column > 0 ? column - 1 : undefined;
}
