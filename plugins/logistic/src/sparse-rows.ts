import { BLOCK, columnMedians, createHeap, type Heap, type Matrix, range, takeRows } from "@varblind/plugin";

const SAMPLED_ROWS = 255;

/**
 * Standardised rows, for products with a table that has a row for each column and a value for each class. Only the
 * cells that differ from their column's median are held, which in a table of gene counts are few.
 */
export class SparseRows {
  /** The classes, padded as the kernels need. */
  readonly width: number;
  /** The table that rows are multiplied with, the one that they are added to, and one value for each class. */
  readonly weights: Float64Array;
  readonly sums: Float64Array;
  readonly values: Float64Array;
  /** Each column's median in a sample of the rows, its standard deviation, and that median when it is standardised. */
  readonly origin: Float64Array;
  readonly spreads: Float64Array;
  readonly offsets: Float64Array;
  private readonly heap: Heap<"weights" | "sums" | "values" | "columns" | "cells">;
  private readonly starts: Int32Array;

  constructor(data: Matrix, classes: number) {
    const { rows, columns, values } = data;
    const sampled = Math.min(rows, SAMPLED_ROWS);
    const origin = columnMedians(
      takeRows(
        data,
        range(sampled).map((at) => Math.floor((at * rows) / sampled)),
      ),
    );
    const width =
      classes > BLOCK && classes % BLOCK <= BLOCK / 2 ? 2 * Math.ceil(classes / 2) : BLOCK * Math.ceil(classes / BLOCK);
    const table = columns * width;
    // Room for every cell, since pages that are never written cost nothing.
    const heap = createHeap({
      weights: table,
      sums: table,
      values: width,
      columns: values.length / 2,
      cells: values.length,
    });
    const { floats, integers, at } = heap;
    this.starts = new Int32Array(rows + 1);
    const [columnAt, cells] = [integers.subarray(2 * at.columns), floats.subarray(at.cells)];
    let count = 0;
    for (let row = 0; row < rows; this.starts[++row] = count) {
      for (let column = 0; column < columns; column++) {
        const cell = values[row * columns + column] - origin[column];
        columnAt[count] = column;
        cells[count] = cell;
        count += +(cell !== 0);
      }
    }
    // A median lies within one standard deviation of the mean, so these sums lose no precision.
    const [totals, squares] = [new Float64Array(columns), new Float64Array(columns)];
    for (let cell = 0; cell < count; cell++) {
      totals[columnAt[cell]] += cells[cell];
      squares[columnAt[cell]] += cells[cell] ** 2;
    }
    const spreads = squares.map((square, column) => Math.sqrt(square / rows - (totals[column] / rows) ** 2) || 1);
    for (let cell = 0; cell < count; cell++) cells[cell] /= spreads[columnAt[cell]];
    [this.heap, this.width, this.origin, this.spreads] = [heap, width, origin, spreads];
    this.offsets = totals.map((total, column) => -total / rows / spreads[column]);
    this.weights = floats.subarray(at.weights, at.weights + table);
    this.sums = floats.subarray(at.sums, at.sums + table);
    this.values = floats.subarray(at.values, at.values + width);
  }

  /** The multiplications of one pass over the rows. */
  get work(): number {
    return this.starts[this.starts.length - 1] * BLOCK * Math.ceil(this.width / BLOCK);
  }

  /** `values` become the row times the `weights`. */
  multiply(row: number): void {
    const { kernels, at } = this.heap;
    const start = this.starts[row];
    const count = this.starts[row + 1] - start;
    kernels.gatherRows(at.values, at.weights, this.width / BLOCK, 2 * at.columns + start, at.cells + start, count);
  }

  /** Adds each of the row's cells, times the `values`, to its column's `sums`. */
  accumulate(row: number): void {
    const { kernels, at } = this.heap;
    const start = this.starts[row];
    const count = this.starts[row + 1] - start;
    kernels.scatterRow(at.values, at.sums, this.width / BLOCK, 2 * at.columns + start, at.cells + start, count);
  }
}
