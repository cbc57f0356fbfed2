import type { TableColumn } from "../contracts/table.ts";
import { cellText } from "../data/cells.ts";
import { ColumnBuilder } from "../data/column-builder.ts";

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
  const { name, decimal, percent, ambiguous } = column;
  const row = ambiguous && Math.max(0, Array.from(rows).indexOf(ambiguous.row));
  return { ...builder.finish(name), decimal, percent, ambiguous: ambiguous && { ...ambiguous, row: row ?? 0 } };
}

/** Numbers a column's different cells as they come, with −1 for the rows that are left out. */
export function numberCells(
  column: TableColumn,
  isLeftOut: (row: number) => boolean,
): { indices: Int32Array; firstRows: number[] } {
  const { numbers, codes } = column;
  const ofCode = new Int32Array(column.texts.length + 1).fill(-1);
  const ofNumber = new Map<number, number>();
  const firstRows: number[] = [];
  const indices = new Int32Array(numbers.length).fill(-1);
  for (let row = 0; row < numbers.length; row++) {
    if (isLeftOut(row)) continue;
    const code = codes?.[row] ?? 0;
    if (code > 0 && ofCode[code] < 0) ofCode[code] = firstRows.push(row) - 1;
    if (code === 0 && !ofNumber.has(numbers[row])) ofNumber.set(numbers[row], firstRows.push(row) - 1);
    indices[row] = code > 0 ? ofCode[code] : (ofNumber.get(numbers[row]) as number);
  }
  return { indices, firstRows };
}

export function textsOf(column: TableColumn): string[] {
  return Array.from(column.numbers, (_, row) => cellText(column, row));
}

/** The second "x" becomes "x_2", as does an "x" that is among the `taken` names. */
export function distinctNames(names: readonly string[], taken: readonly string[] = []): string[] {
  const used = new Set(taken);
  const given = new Set(names);
  const copies = new Map<string, number>();
  return names.map((name) => {
    let own = name;
    while (used.has(own) || (own !== name && given.has(own)))
      own = `${name}_${copies.set(name, (copies.get(name) ?? 1) + 1).get(name)}`;
    used.add(own);
    return own;
  });
}
