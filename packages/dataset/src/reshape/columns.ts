import type { TableColumn } from "@varblind/core";
import { numberDistinct } from "@varblind/numeric";
import { ColumnBuilder, cellText } from "@varblind/table";

export function copyCell({ numbers, codes, texts }: TableColumn, row: number, to: ColumnBuilder): void {
  const text = texts[(codes?.[row] ?? 0) - 1];
  if (Number.isFinite(numbers[row])) to.addNumber(numbers[row], text);
  else to.addText(text, numbers[row]);
}

/** What stays true of a column when its rows are picked or averaged. */
export function traitsOf({ decimal, percent, description, holds, na, isJoined }: TableColumn): Partial<TableColumn> {
  return { decimal, percent, description, holds, na, isJoined };
}

/** These rows of a column, with an empty cell for −1. */
export function takeCells(column: TableColumn, rows: ArrayLike<number>): TableColumn {
  const builder = new ColumnBuilder(rows.length, true);
  for (let at = 0; at < rows.length; at++) {
    if (rows[at] < 0) builder.addText("");
    else copyCell(column, rows[at], builder);
  }
  const { name, ambiguous, valueLabels, gaps, gapRange, isReading } = column;
  const row = ambiguous && Math.max(0, Array.from(rows).indexOf(ambiguous.row));
  return {
    ...builder.finish(name),
    ...traitsOf(column),
    valueLabels,
    gaps,
    gapRange,
    isReading,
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

/** Whether all the rows of each case have the same cell. */
export function isSameWithin(
  { numbers, codes }: TableColumn,
  { indices, firstRows }: ReturnType<typeof numberCells>,
): boolean {
  return indices.every(
    (index, row) =>
      index < 0 || (Object.is(numbers[row], numbers[firstRows[index]]) && codes?.[row] === codes?.[firstRows[index]]),
  );
}

/** The mean of the values that fall into each of so many cells, as the cells of a column; and how many each had. */
export function averaged(
  values: Float64Array,
  cellOf: (row: number) => number,
  cells: number,
): { numbers: Float64Array; codes: Int32Array; counts: Int32Array } {
  const [numbers, counts] = [new Float64Array(cells), new Int32Array(cells)];
  for (let row = 0; row < values.length; row++) {
    const cell = cellOf(row);
    if (cell < 0 || Number.isNaN(values[row])) continue;
    numbers[cell] += values[row];
    counts[cell]++;
  }
  // apply prints these means, and 0.46 reads better than 0.45999999999999996.
  for (let cell = 0; cell < cells; cell++)
    if (counts[cell] !== 1) numbers[cell] = Number((numbers[cell] / counts[cell]).toPrecision(15));
  // A gap is the column's first text, which is empty.
  return { numbers, counts, codes: counts.map((count) => Number(count === 0)) };
}
