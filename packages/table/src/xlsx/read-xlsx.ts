import { NameIndex, type Table } from "@varblind/core";
import { groupBy } from "@varblind/numeric";
import { listSome, option, plural, quote, say, VarblindError } from "@varblind/wording";
import type { Cell } from "../column-reader.ts";
import type { Reading } from "../options.ts";
import type { Row } from "../rows.ts";
import { readTypedRows } from "../typed-rows.ts";
import { type Merge, SheetCells } from "./sheet.ts";
import { openWorkbook, type Sheet, type Workbook } from "./workbook.ts";
import { scanPart } from "./xml.ts";

export async function readXlsx(bytes: Uint8Array, whole: Reading): Promise<Omit<Table, "warnings">> {
  const book = await openWorkbook(bytes, whole);
  const sheet = whole.sheet === undefined ? await likeliestSheet(book, whole) : namedSheet(book, whole.sheet);
  const reading = readingOf(sheet, book, whole);
  const cells = new SheetCells(book, reading);
  if (sheet.part) await scanPart(book.zip, sheet.part, cells, reading);
  if (cells.uncalculatedFormulas > 0) {
    const finding = "The workbook has formulas without a stored value, which are read as empty.";
    reading.warn("formulas-not-calculated", `${finding} To calculate them, open it in a spreadsheet and save it.`);
  }
  if (cells.errors > 0) {
    reading.warn("error-cells", `Read ${plural(cells.errors, "cell")} with an error, such as #DIV/0!, as empty.`);
  }
  const { rows, columns } = cells.compacted();
  const table = await readTypedRows(rows, reading, {
    showsPercent: (at) => cells.showsPercent(columns[at]),
    fillMerged: (read, firstLine) => withMergesFilled(read, columns, cells.merges, firstLine),
  });
  return { ...table, source: reading.name };
}

/** A merged cell counts for all its rows. In the header it does not, and neither for further columns. */
function withMergesFilled(
  rows: readonly Row[],
  columns: readonly number[],
  merges: readonly Merge[],
  firstLine: number,
): readonly Row[] {
  const inData = merges.filter(({ line }) => line >= firstLine);
  const starting = groupBy(inData, ({ line }) => line);
  if (starting.size === 0) return rows;
  const open = new Map<number, number>();
  let above: readonly Cell[] = [];
  return rows.map((row) => {
    if (row.copies) return row;
    const cells = row.cells.map((cell, at) =>
      cell === "" && row.line <= (open.get(columns[at]) ?? 0) ? above[at] : cell,
    );
    for (const { column, lastLine } of starting.get(row.line) ?? []) open.set(column, lastLine);
    above = cells;
    return { ...row, cells };
  });
}

/** Among several sheets, messages say which one they mean. */
function readingOf({ name }: Sheet, { sheets }: Workbook, whole: Reading): Reading {
  return sheets.length > 1 ? { ...whole, name: `${whole.name} (sheet ${quote(name)})` } : whole;
}

function namedSheet({ sheets }: Workbook, wanted: string | number): Sheet {
  const index = new NameIndex(
    sheets.map(({ name }) => name),
    "sheet",
  );
  const byName = typeof wanted === "string" ? sheets[index.find(wanted, option("sheet")) ?? -1] : undefined;
  const sheet = byName ?? sheets[Number(wanted) - 1] ?? sheets[index.get(String(wanted), option("sheet"))];
  if (sheet.part) return sheet;
  const others = listSome(sheets.filter(({ part }) => part).map(({ name }) => quote(name)));
  const remedy = others ? `Choose among ${others}.` : "Give a workbook with a table.";
  throw new VarblindError(
    "bad-option",
    say`${option("sheet")}: ${quote(sheet.name)} is a chart, and has no cells. ${remedy}`,
  );
}

/** The first visible sheet with numbers; else with any cells; else the same among the hidden ones. */
async function likeliestSheet(book: Workbook, reading: Reading): Promise<Sheet> {
  const filled: { sheet: Sheet; rank: number }[] = [];
  for (const sheet of book.sheets) {
    const glimpse: SheetCells = new SheetCells(book, reading, () => glimpse.hasNumbers);
    // A sheet that cannot be read is no fault unless it is the one that gets chosen, and then it shows again.
    const isUnreadable = await scanPart(book.zip, sheet.part ?? "", glimpse, reading).then(
      () => false,
      (error: unknown) => (error instanceof VarblindError && error.code !== "aborted" ? true : Promise.reject(error)),
    );
    if (!sheet.part || (glimpse.isEmpty && !isUnreadable)) continue;
    filled.push({ sheet, rank: (sheet.isHidden ? 2 : 0) + (glimpse.hasNumbers || isUnreadable ? 0 : 1) });
  }
  const chosen = filled.toSorted((a, b) => a.rank - b.rank)[0]?.sheet ?? book.sheets[0];
  const named = ({ name, isHidden }: Sheet): string => `${quote(name)}${isHidden ? " (hidden)" : ""}`;
  const others = filled.flatMap(({ sheet }) => (sheet === chosen ? [] : named(sheet)));
  if (others.length > 0) {
    const finding = `Read the sheet ${named(chosen)}, and not ${listSome(others)}.`;
    reading.warn("sheet-chosen", say`${finding} Choose another with ${option("sheet")}.`);
  }
  return chosen;
}
