import { createHeap, type Heap } from "../kernels/heap.ts";
import { BLOCK } from "../kernels/kernels.ts";
import { type Matrix, rowOf } from "../matrix.ts";
import { mean, median, type Summary } from "../summaries.ts";

/** The kernel's time grows with the square of the rows. Beyond this many, sorting each column is faster. */
const MOST_KERNEL_ROWS = 128;

/** Summarises the columns of a matrix over a few of its rows, such as a row's neighbours. */
export class RowSummaries {
  /** After `over`, the summary of each column that was asked for. */
  readonly values: Float64Array;
  private readonly gathered: Float64Array;
  private readonly blocks: number;
  /** The median or the mean, where a kernel gives it for all columns at once, and whether some column has another. */
  private readonly usual?: Summary;
  private readonly hasOthers: boolean;
  private readonly heap?: Heap<"result" | "rows" | "scratch" | "data">;

  /** `summaries` has one for each column. */
  constructor(
    private readonly data: Matrix,
    private readonly summaries: readonly Summary[],
  ) {
    this.gathered = new Float64Array(data.rows);
    this.blocks = Math.ceil(data.columns / BLOCK);
    const stride = this.blocks * BLOCK;
    this.usual = summaries.includes(median)
      ? median
      : summaries.every((summary) => summary === mean)
        ? mean
        : undefined;
    this.hasOthers = summaries.some((summary) => summary !== this.usual);
    if (this.usual) {
      const sizes = {
        result: stride,
        rows: MOST_KERNEL_ROWS,
        scratch: MOST_KERNEL_ROWS * BLOCK,
        data: data.rows * stride,
      };
      this.heap = createHeap(sizes);
      for (let row = 0; row < data.rows; row++)
        this.heap.floats.set(rowOf(data, row), this.heap.at.data + row * stride);
    }
    this.values =
      this.heap?.floats.subarray(this.heap.at.result, this.heap.at.result + stride) ?? new Float64Array(stride);
  }

  over(rows: ArrayLike<number>, count: number, columns: readonly number[]): void {
    const { heap, summaries, values, usual } = this;
    const usesKernel = heap !== undefined && count <= MOST_KERNEL_ROWS;
    if (usesKernel) {
      const { integers, kernels, at } = heap;
      for (let index = 0; index < count; index++) integers[2 * at.rows + index] = rows[index];
      if (usual === mean) kernels.meanOfRows(at.result, at.data, this.blocks, 2 * at.rows, count);
      else kernels.medianOfRows(at.result, at.data, this.blocks, 2 * at.rows, count, at.scratch);
      if (!this.hasOthers) return;
    }
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index];
      if (!usesKernel || summaries[column] !== usual) values[column] = this.ofColumn(rows, count, column);
    }
  }

  ofColumn(rows: ArrayLike<number>, count: number, column: number): number {
    const { columns: width, values: cells } = this.data;
    if (this.summaries[column] !== mean) {
      for (let at = 0; at < count; at++) this.gathered[at] = cells[rows[at] * width + column];
      return this.summaries[column](this.gathered, count);
    }
    // Summed in the same order as in `mean`, so that the two agree to the last bit.
    const first = cells[rows[0] * width + column];
    let total = 0;
    for (let at = 1; at < count; at++) total += cells[rows[at] * width + column] - first;
    return first + total / count;
  }
}

/** About how many nanoseconds `over` takes for all columns. */
export function summaryWork(summaries: readonly Summary[], count: number): number {
  const each = (summary: Summary): number => (summary === median ? 0.3 * count : summary === mean ? 4 : 40);
  return count * summaries.reduce((work, summary) => work + each(summary), 0);
}
