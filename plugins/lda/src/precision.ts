import { addScaled, createMatrix, dot, type Matrix, rowOf, transpose } from "@varblind/plugin";
import type { Eigensystem } from "./eigen.ts";

/** The square of the least singular value that is kept, 1e-4 as in MASS::lda. */
const LEAST_EIGENVALUE = 1e-8;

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
  const { values, vectors } = await decompose(await products(isWide ? z : transpose(z), pause));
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

/** The dot products of all pairs of rows. */
async function products(matrix: Matrix, pause: () => Promise<void>): Promise<Matrix> {
  const { rows } = matrix;
  const result = createMatrix(rows, rows);
  for (let a = 0; a < rows; a++) {
    for (let b = 0; b <= a; b++) {
      result.values[a * rows + b] = result.values[b * rows + a] = dot(rowOf(matrix, a), rowOf(matrix, b));
    }
    await pause();
  }
  return result;
}
