import { fromRows, type Matrix } from "@varblind/numeric";

// For `restore`: a state comes from a file, so none of its shape can be trusted.

/** A saved list of finite numbers. It throws, with the `name`, if that is none or has another `length`. */
export function numbersIn(value: unknown, name: string, length?: number): number[] {
  const isSound = Array.isArray(value) && value.every(Number.isFinite) && value.length === (length ?? value.length);
  if (!isSound) throw new Error(`"${name}" is not a list of ${length ?? "some"} numbers`);
  return value;
}

/** A saved list of rows as a matrix. It throws, with the `name`, if that is none. */
export function matrixIn(value: unknown, name: string): Matrix {
  if (!Array.isArray(value) || value.length === 0) throw new Error(`"${name}" is not a list of rows`);
  return fromRows(value.map((row) => numbersIn(row, name, value[0]?.length)));
}

/** For `assign` and `blind`: a restored state may have been cut to the wrong number of columns. */
export function expectColumns(rows: Matrix, columns: number): void {
  if (rows.columns !== columns) throw new Error(`it was fitted on ${columns} columns, not ${rows.columns}`);
}
