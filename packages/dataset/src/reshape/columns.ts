import type { TableColumn } from "@varblind/core";
import { numberDistinct } from "@varblind/numeric";
import { ColumnBuilder, cellText } from "@varblind/table";

export function copyCell({ numbers, codes, texts }: TableColumn, row: number, to: ColumnBuilder): void {
  const text = texts[(codes?.[row] ?? 0) - 1];
  if (Number.isFinite(numbers[row])) to.addNumber(numbers[row], text);
  else to.addText(text, numbers[row]);
}

/** These rows of a column, with an empty cell for −1. */
export function takeCells(column: TableColumn, rows: ArrayLike<number>): TableColumn {
  const builder = new ColumnBuilder(rows.length, true);
  for (let at = 0; at < rows.length; at++) {
    if (rows[at] < 0) builder.addText("");
    else copyCell(column, rows[at], builder);
  }
  const { name, decimal, percent, ambiguous, description, valueLabels, holds } = column;
  const row = ambiguous && Math.max(0, Array.from(rows).indexOf(ambiguous.row));
  return {
    ...builder.finish(name),
    decimal,
    percent,
    description,
    valueLabels,
    holds,
    ambiguous: ambiguous && { ...ambiguous, row: row ?? 0 },
  };
}

/** Numbers a column's different cells as they come, with −1 for the rows that are left out. */
export function numberCells(
  column: TableColumn,
  isLeftOut: (row: number) => boolean,
): { indices: Int32Array; firstRows: number[] } {
  const { numbers, codes, texts } = column;
  return numberDistinct(numbers.length, (row) =>
    isLeftOut(row) ? undefined : codes?.[row] ? texts[codes[row] - 1] : numbers[row],
  );
}

export function textsOf(column: TableColumn): string[] {
  return Array.from(column.numbers, (_, row) => cellText(column, row));
}
