import { median } from "./summaries.ts";

/** Row-major. Receivers never write to it. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

/** A matrix of zeros. */
export function createMatrix(rows: number, columns: number): Matrix {
  return { rows, columns, values: new Float64Array(rows * columns) };
}

/** A matrix of these rows. */
export function fromRows(rows: readonly ArrayLike<number>[]): Matrix {
  const matrix = createMatrix(rows.length, rows[0]?.length ?? 0);
  for (let row = 0; row < rows.length; row++) matrix.values.set(rows[row], row * matrix.columns);
  return matrix;
}

export function asMatrix(given: Matrix | readonly ArrayLike<number>[]): Matrix {
  return Array.isArray(given) ? fromRows(given) : (given as Matrix);
}

/** A matrix's rows as arrays. */
export function toRows({ rows, columns, values }: Matrix): number[][] {
  const result: number[][] = [];
  for (let row = 0; row < rows; row++) {
    const cells: number[] = [];
    for (let column = 0; column < columns; column++) cells.push(values[row * columns + column]);
    result.push(cells);
  }
  return result;
}

/** A view, not a copy. */
export function rowOf(matrix: Matrix, row: number): Float64Array {
  return matrix.values.subarray(row * matrix.columns, (row + 1) * matrix.columns);
}

/** A view of the rows from `start` up to `end`, or to the last one. */
export function sliceRows(matrix: Matrix, start: number, end: number): Matrix {
  const rows = Math.min(end, matrix.rows) - start;
  const values = matrix.values.subarray(start * matrix.columns, (start + rows) * matrix.columns);
  return { rows, columns: matrix.columns, values };
}

/** A copy of one column. */
export function columnOf({ rows, columns, values }: Matrix, column: number): Float64Array {
  const result = new Float64Array(rows);
  for (let row = 0; row < rows; row++) result[row] = values[row * columns + column];
  return result;
}

/** A copy of these rows, in this order. */
export function takeRows({ columns, values }: Matrix, rows: ArrayLike<number>): Matrix {
  const result = createMatrix(rows.length, columns);
  const taken = result.values;
  for (let at = 0; at < rows.length; at++) {
    const start = rows[at] * columns;
    // A block copy takes as long to set up as a loop over some 50 cells.
    if (columns > 50) taken.set(values.subarray(start, start + columns), at * columns);
    else for (let column = 0; column < columns; column++) taken[at * columns + column] = values[start + column];
  }
  return result;
}

/** One matrix under another. A single one is given back as it is. */
export function stackRows(parts: readonly Matrix[]): Matrix {
  if (parts.length === 1) return parts[0];
  const stacked = createMatrix(
    parts.reduce((rows, part) => rows + part.rows, 0),
    parts[0].columns,
  );
  let at = 0;
  for (const { values } of parts) {
    stacked.values.set(values, at);
    at += values.length;
  }
  return stacked;
}

/** One figure for each column. `summarise` gets a copy of the column, which it may change but not keep. */
export function mapColumns(matrix: Matrix, summarise: (values: Float64Array, column: number) => number): Float64Array {
  const { rows, columns, values } = matrix;
  const figures = new Float64Array(columns);
  // Eight columns share a line of the cache, so they are copied together.
  const buffer = createMatrix(Math.min(8, columns), rows);
  for (let first = 0; first < columns; first += 8) {
    const copies = sliceRows(buffer, 0, columns - first);
    for (let row = 0; row < rows; row++) {
      for (let at = 0; at < copies.rows; at++) copies.values[at * rows + row] = values[row * columns + first + at];
    }
    for (let at = 0; at < copies.rows; at++) figures[first + at] = summarise(rowOf(copies, at), first + at);
  }
  return figures;
}

/** A copy of `rows` with the `constants` in all but the `kept` columns. */
export function overwriteExcept(rows: Matrix, kept: readonly number[], constants: Float64Array): Matrix {
  const result = createMatrix(rows.rows, rows.columns);
  for (let start = 0; start < rows.values.length; start += rows.columns) {
    result.values.set(constants, start);
    for (let at = 0; at < kept.length; at++) result.values[start + kept[at]] = rows.values[start + kept[at]];
  }
  return result;
}

/** Each column's mean. */
export function columnMeans(matrix: Matrix): Float64Array {
  return groupMeans(matrix, new Int32Array(matrix.rows), 1).means.values;
}

/** Each column's lowest and highest value, over the rows of several matrices of that width. */
export function columnRanges(
  columns: number,
  matrices: Iterable<Float64Array>,
): { lows: Float64Array; highs: Float64Array } {
  const [lows, highs] = [Infinity, -Infinity].map((start) => new Float64Array(columns).fill(start));
  for (const values of matrices) {
    for (let start = 0; start < values.length; start += columns) {
      for (let column = 0; column < columns; column++) {
        if (values[start + column] < lows[column]) lows[column] = values[start + column];
        if (values[start + column] > highs[column]) highs[column] = values[start + column];
      }
    }
  }
  return { lows, highs };
}

/** Each column's median. */
export function columnMedians(matrix: Matrix): Float64Array {
  return mapColumns(matrix, (values) => median(values));
}

/**
 * Each group's mean row and size. Rows with a negative group are left out, and an empty group gets the first row.
 * Sums are taken from each group's first row, so that neither a large offset nor a far row elsewhere costs precision.
 */
export function groupMeans(
  { rows, columns, values }: Matrix,
  groupOf: ArrayLike<number>,
  groups: number,
): { means: Matrix; sizes: Int32Array } {
  const means = createMatrix(groups, columns);
  const sums = means.values;
  const sizes = new Int32Array(groups);
  const firstCells = new Int32Array(groups);
  for (let row = 0; row < rows; row++) {
    const group = groupOf[row];
    if (group < 0) continue;
    if (sizes[group]++ === 0) firstCells[group] = row * columns;
    const first = firstCells[group];
    for (let column = 0; column < columns; column++) {
      sums[group * columns + column] += values[row * columns + column] - values[first + column];
    }
  }
  for (let group = 0; group < groups; group++) {
    for (let column = 0; column < columns; column++) {
      const at = group * columns + column;
      sums[at] = values[firstCells[group] + column] + sums[at] / Math.max(1, sizes[group]);
    }
  }
  return { means, sizes };
}

/** The squared Euclidean distance between row `i` of `a` and row `j` of `b`. */
export function squaredDistance(a: Matrix, i: number, b: Matrix, j: number): number {
  const { columns, values: left } = a;
  const right = b.values;
  let sum = 0;
  for (let column = 0; column < columns; column++) {
    const difference = left[i * columns + column] - right[j * columns + column];
    sum += difference * difference;
  }
  return sum;
}

/** The first rows that differ from all before them, and no more than `enough`. */
export function distinctRows(matrix: Matrix, enough: number): number[] {
  const distinct: number[] = [];
  for (let row = 0; row < matrix.rows && distinct.length < enough; row++) {
    if (distinct.every((other) => squaredDistance(matrix, row, matrix, other) > 0)) distinct.push(row);
  }
  return distinct;
}

/** A copy with the rows as columns. */
export function transpose({ rows, columns, values }: Matrix): Matrix {
  const result = createMatrix(columns, rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      result.values[column * rows + row] = values[row * columns + column];
  }
  return result;
}

/** Over the length of `a`. Four sums at a time take about as long as one. */
export function dot(a: Float64Array, b: Float64Array): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let at = 0;
  for (; at + 3 < a.length; at += 4) {
    first += a[at] * b[at];
    second += a[at + 1] * b[at + 1];
    third += a[at + 2] * b[at + 2];
    fourth += a[at + 3] * b[at + 3];
  }
  for (; at < a.length; at++) first += a[at] * b[at];
  return first + second + (third + fourth);
}

/** Adds `factor` times `vector` to `target`, in place, as far as both go. */
export function addScaled(target: Float64Array, factor: number, vector: Float64Array): void {
  const length = Math.min(target.length, vector.length);
  for (let at = 0; at < length; at++) target[at] += factor * vector[at];
}

/**
 * Adds the listed rows to `target`, each times its factor, and each less the `origin` if there is one. Four rows at a time
 * take half as long.
 */
export function addRows(
  target: Float64Array,
  { columns, values }: Matrix,
  rows: readonly number[],
  factors: readonly number[],
  origin?: Float64Array,
): void {
  for (let at = 0; at < rows.length; at += 4) {
    const [a, b, c, d] = [factors[at], factors[at + 1] ?? 0, factors[at + 2] ?? 0, factors[at + 3] ?? 0];
    const [i, j, k, l] = [0, 1, 2, 3].map((step) => columns * (rows[at + step] ?? rows[at]));
    for (let column = 0; column < columns; column++) {
      const from = origin ? origin[column] : 0;
      target[column] +=
        a * (values[i + column] - from) +
        b * (values[j + column] - from) +
        (c * (values[k + column] - from) + d * (values[l + column] - from));
    }
  }
}
