import { checkSize, plainNumber } from "@varblind/core";
import type { Reading } from "../options.ts";
import { CellContent, type Workbook } from "./workbook.ts";
import type { Attributes, XmlListener } from "./xml.ts";
import { damagedWorkbook } from "./zip.ts";

type Value = string | number | Date;

const DAY_MILLISECONDS = 86_400_000;

/** Collects the cells of one sheet that have a value. A cell with nothing but a style takes no room. */
export class SheetCells implements XmlListener {
  /** With holes where rows and cells are empty. */
  readonly rows: (Value[] | undefined)[] = [];
  width = 0;
  hasNumbers = false;
  uncalculatedFormulas = 0;
  errors = 0;
  /** For each column, how many more of its numbers are shown as percentages than are not. */
  private readonly percentMajorities: number[] = [];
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
    this.width = Math.max(this.width, this.column + 1);
    checkSize(this.reading.name, Math.max(this.rows.length, row + 1), this.width);
    this.rows[row] ??= [];
    this.rows[row][this.column] = value;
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
    if (kind === "date") return new Date((value - this.book.unixDay) * DAY_MILLISECONDS);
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
