import {
  addScaled,
  BLOCK,
  createHeap,
  createMatrix,
  dot,
  type Matrix,
  range,
  rowOf,
  setTerm,
  TERM,
  transpose,
} from "@varblind/plugin";
import { solverOf } from "./cholesky.ts";
import type { Eigensystem } from "./eigen.ts";

/** The square of the least singular value that is kept, 1e-4 as in MASS::lda. */
const LEAST_EIGENVALUE = 1e-8;

/** A larger matrix takes long to decompose, so it is factored where that gives the same. */
export const LARGEST_QUICK_MATRIX = 250;

/** So many rows at a time stay in the processor's cache while their products are summed. */
const ROWS_AT_A_TIME = 24;

export type Decompose = (symmetric: Matrix) => Promise<Eigensystem>;

/**
 * Multiplies by the inverse of (1 − shrinkage) · ZᵀZ + shrinkage · I, or by its pseudo-inverse. With more columns than
 * rows it decomposes ZZᵀ, which has the same eigenvalues, so thousands of genes cost no more than their few rows.
 */
export async function precisionOf(
  z: Matrix,
  shrinkage: number,
  decompose: Decompose,
  pause: () => Promise<void>,
): Promise<(vector: Float64Array) => Float64Array> {
  const isWide = z.columns > z.rows;
  const square = await products(isWide ? transpose(z) : z, pause);
  const solve = square.rows > LARGEST_QUICK_MATRIX ? await solverOf(square, shrinkage, pause) : undefined;
  if (solve && !isWide) return solve;
  if (solve) {
    // Without shrinkage (ZᵀZ)⁺ = Zᵀ (ZZᵀ)⁺² Z, and with it this is Woodbury's identity.
    return (vector) => {
      const solved = solve(Float64Array.from(range(z.rows), (row) => dot(rowOf(z, row), vector)));
      const factors = shrinkage === 0 ? solve(solved) : solved.map((value) => value * (1 - 1 / shrinkage));
      const result = vector.map((value) => shrinkage && value / shrinkage);
      for (const [row, factor] of factors.entries()) addScaled(result, factor, rowOf(z, row));
      return result;
    };
  }
  const { values, vectors } = await decompose(square);
  const directions: { variance: number; direction: Float64Array }[] = [];
  for (const [at, variance] of values.entries()) {
    if (!(variance > LEAST_EIGENVALUE)) continue;
    const vector = rowOf(vectors, at);
    const direction = isWide ? new Float64Array(z.columns) : vector;
    for (let row = 0; isWide && row < z.rows; row++)
      addScaled(direction, vector[row] / Math.sqrt(variance), rowOf(z, row));
    directions.push({ variance, direction });
    await pause();
  }
  const nullSpacePrecision = shrinkage > LEAST_EIGENVALUE ? 1 / shrinkage : 0;
  return (vector) => {
    const result = vector.map((value) => value * nullSpacePrecision);
    for (const { variance, direction } of directions) {
      addScaled(
        result,
        dot(direction, vector) * (1 / ((1 - shrinkage) * variance + shrinkage) - nullSpacePrecision),
        direction,
      );
    }
    return result;
  };
}

/** The dot products of all pairs of columns. */
async function products(matrix: Matrix, pause: () => Promise<void>): Promise<Matrix> {
  const { rows, columns } = matrix;
  const stride = BLOCK * Math.ceil(columns / BLOCK);
  const heap = createHeap({
    sums: columns * stride,
    rows: ROWS_AT_A_TIME * stride,
    terms: TERM * (ROWS_AT_A_TIME + 1),
  });
  const { floats, at } = heap;
  for (let first = 0; first < rows; first += ROWS_AT_A_TIME) {
    const count = Math.min(ROWS_AT_A_TIME, rows - first);
    for (let row = 0; row < count; row++) floats.set(rowOf(matrix, first + row), at.rows + row * stride);
    for (let column = 0; column < columns; column++) {
      const sums = at.sums + column * stride;
      setTerm(heap, at.terms, sums, 0, 1);
      for (let row = 0, start = at.rows; row < count; row++, start += stride)
        setTerm(heap, at.terms + TERM * (row + 1), start, 0, floats[start + column]);
      heap.kernels.combineColumns(sums, at.terms, count + 1, 0, Math.ceil((column + 1) / BLOCK));
    }
    await pause();
  }
  const result = createMatrix(columns, columns);
  for (let a = 0; a < columns; a++) {
    for (let b = 0; b <= a; b++)
      result.values[a * columns + b] = result.values[b * columns + a] = floats[at.sums + a * stride + b];
  }
  return result;
}
