import { checkSize } from "@varblind/core";
import { option, plural, quote, say } from "@varblind/wording";
import type { Cell, ColumnReader } from "./column-reader.ts";
import type { NewReader, Pass } from "./columns.ts";
import { isWord } from "./header.ts";
import type { Layout } from "./layout.ts";
import { MAX_CELL_LENGTH, tooLong } from "./limits.ts";
import { badFile, badLine, type Reading } from "./options.ts";
import { countFilled, extentOf, type Row, tidy, type UnquotedLines } from "./rows.ts";

const MOST_FOOTNOTES = 50;
const MOST_EMPTY_ROWS_KEPT = 1000;

/** Puts the rows under the header into their columns. `capacity` is about how many there are. */
export async function readGrid(
  batches: AsyncIterable<readonly Row[] | UnquotedLines> | Iterable<readonly Row[]>,
  layout: Layout,
  { capacity, newReader }: { capacity: number; newReader: NewReader },
  reading: Reading,
): Promise<Pass> {
  checkSize(reading.name, capacity - layout.firstLine, layout.names.length);
  const grid = new Grid(
    layout,
    layout.names.map((_, column) => newReader(column, capacity)),
    reading,
  );
  for await (const batch of batches) {
    if ("text" in batch) grid.offerLines(batch);
    else for (const row of batch) if (row.line >= layout.firstLine) grid.offer(row);
  }
  return grid.finish();
}

class Grid {
  private readonly lines: number[] = [];
  /** Lone texts after an empty row. They are footnotes unless more data follows. */
  private notes: Row[] = [];
  private readonly skipped: number[] = [];
  private isAfterGap = false;
  private emptyRows = 0;
  private blankLines = 0;
  private last?: Row;

  constructor(
    private readonly layout: Layout,
    private readonly readers: readonly ColumnReader[],
    private readonly reading: Reading,
  ) {}

  offer(row: Row): void {
    const { cells, copies = 1 } = row;
    const extent = extentOf(cells);
    const { leastCells } = this.layout;
    if (
      extent === 0 &&
      this.reading.verbatim &&
      cells.length >= Math.max(2, leastCells) &&
      copies <= MOST_EMPTY_ROWS_KEPT
    ) {
      for (let copy = 0; copy < copies; copy++) this.add({ ...row, line: row.line + copy });
    } else if (extent === 0) {
      if (cells.length > 1) this.emptyRows += copies;
      else this.blankLines += copies;
      this.isAfterGap = true;
    } else if (isComment(cells[0]) && (cells.length < leastCells || (extent === 1 && leastCells > 1))) {
      this.skipped.push(row.line);
    } else if (this.isAfterGap && leastCells > 2 && isLoneWord(cells) && this.notes.length < MOST_FOOTNOTES) {
      this.notes.push(row);
    } else {
      for (const note of this.notes) this.add(note);
      this.notes = [];
      this.add(row);
    }
  }

  offerLines({ text, firstLine, delimiter }: UnquotedLines): void {
    const ends = new Int32Array(this.readers.length);
    for (let line = firstLine, start = 0, end = 0; start <= text.length; line++, start = end + 1) {
      end = text.indexOf("\n", start);
      if (end < 0) end = text.length;
      const isOrdinary = !this.isAfterGap && end - start <= MAX_CELL_LENGTH && /[\w.-]/.test(text.charAt(start));
      if (isOrdinary && ends.length > 1 && findCellEnds(text, start, end, delimiter.charCodeAt(0), ends)) {
        this.addInPlace(text, start, ends, line);
        continue;
      }
      const cells = text.slice(start, end).split(delimiter).map(tidy);
      if (cells.some(({ length }) => length > MAX_CELL_LENGTH)) throw tooLong(this.reading.name, line, "cell");
      this.offer({ line, cells });
    }
  }

  finish(): Pass {
    const { reading, lines, last } = this;
    if (!last) throw badFile(reading, "has a header and no rows", "Add a row for each case.");
    if (this.emptyRows > 0) reading.warn("empty-rows", `Passed over ${plural(this.emptyRows, "empty row")}.`);
    const skipped = [...this.skipped, ...this.notes.map(({ line }) => line)];
    if (skipped.length > 0) {
      reading.warn(
        "lines-skipped",
        `Passed over ${plural(skipped.length, "line")} of comments or notes, the first on line ${skipped[0]}.`,
      );
    }
    const total = last.cells.find((cell) => cell !== "");
    if (/^((grand )?totals?|sum|mean|average):?$/i.test(String(total))) {
      reading.warn(
        "summary-row",
        `The last row, on line ${last.line}, starts with ${quote(total)}. If it sums up the others, remove it.`,
      );
    }
    return {
      names: this.layout.names,
      headings: this.layout.headings,
      readers: this.readers,
      rows: lines.length,
      lines: Int32Array.from(lines),
    };
  }

  private addInPlace(text: string, lineStart: number, ends: Int32Array, line: number): void {
    const { readers } = this;
    for (let column = 0, start = lineStart; column < ends.length; start = ends[column++] + 1) {
      const reader = readers[column];
      if (!reader.addSimple(text, start, ends[column])) reader.add(tidy(text.slice(start, ends[column])));
    }
    checkSize(this.reading.name, this.lines.push(line), readers.length);
    this.last = { line, cells: [tidy(text.slice(lineStart, ends[0]))] };
  }

  private add(row: Row): void {
    const { readers, layout, reading } = this;
    const { cells, line, originals } = row;
    const isLong = cells.length > readers.length && extentOf(cells) > readers.length;
    if (isLong || cells.length < layout.leastCells) {
      const expected = `${layout.hasHeader ? "the header has" : "most have"} ${isLong ? readers.length : layout.leastCells}`;
      const mend = isLong
        ? "Put quotes around a cell that holds the delimiter"
        : "Add the missing cells, which may be empty";
      const problem = `the row has ${plural(cells.length, "cell")}, and ${expected}`;
      throw badLine(reading, line, problem, say`${mend}. If the file is split wrongly, give ${option("delimiter")}.`);
    }
    for (let column = 0; column < readers.length; column++)
      readers[column].add(cells[column] ?? "", reading.verbatim ? originals?.[column] : undefined);
    checkSize(reading.name, this.lines.push(line), readers.length);
    // In a file of one column, a blank line may stand for a missing value.
    if (readers.length === 1 && this.last) this.emptyRows += this.blankLines;
    this.blankLines = 0;
    this.isAfterGap = false;
    this.last = row;
  }
}

/** Writes where each cell of the line ends, and tells whether there are just as many cells as `ends`. */
function findCellEnds(text: string, start: number, end: number, delimiter: number, ends: Int32Array): boolean {
  let cell = 0;
  for (let at = start; at < end && cell < ends.length; at++) if (text.charCodeAt(at) === delimiter) ends[cell++] = at;
  ends[ends.length - 1] = end;
  return cell === ends.length - 1;
}

/** GEO's gene tables have lines such as "!dataset_table_end". */
function isComment(cell: Cell): boolean {
  return typeof cell === "string" && /^(#|![a-z]+_)/i.test(cell) && !/^#[A-Z/0]+[!?]?$/.test(cell);
}

function isLoneWord(cells: readonly Cell[]): boolean {
  return countFilled(cells) === 1 && cells.some((cell) => typeof cell === "string" && isWord(cell));
}
