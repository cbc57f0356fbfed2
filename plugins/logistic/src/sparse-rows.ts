import { BLOCK, columnMedians, createHeap, type Heap, type Matrix } from "@varblind/plugin";

/**
 * Standardised rows, for products with a table that has a row for each column and a value for each class. Only the
 * cells that differ from their column's median are held, which in a table of gene counts are few.
 */
export class SparseRows {
  /** The classes, padded to whole blocks. */
  readonly width: number;
  /** The table that rows are multiplied with, the one that they are added to, and one value for each class. */
  readonly weights: Float64Array;
  readonly sums: Float64Array;
  readonly values: Float64Array;
  readonly medians: Float64Array;
  private readonly heap: Heap<"weights" | "sums" | "values" | "columns" | "cells">;
  private readonly starts: Int32Array;

  constructor(data: Matrix, spreads: Float64Array, classes: number) {
    const { rows, columns, values } = data;
    const medians = columnMedians(data);
    const width = BLOCK * Math.ceil(classes / BLOCK);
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
    for (let row = 0, count = 0; row < rows; this.starts[++row] = count) {
      for (let column = 0; column < columns; column++) {
        const cell = values[row * columns + column] - medians[column];
        if (cell === 0) continue;
        integers[2 * at.columns + count] = column;
        floats[at.cells + count++] = cell / spreads[column];
      }
    }
    [this.heap, this.width, this.medians] = [heap, width, medians];
    this.weights = floats.subarray(at.weights, at.weights + table);
    this.sums = floats.subarray(at.sums, at.sums + table);
    this.values = floats.subarray(at.values, at.values + width);
  }

  /** The multiplications of one pass over the rows. */
  get work(): number {
    return this.starts[this.starts.length - 1] * this.width;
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
