// ml-matrix has this factorisation too, but it cannot pause, nor pass over a column that the others determine.
import { addScaled, createMatrix, dot, type Matrix, range, rowOf } from "@varblind/plugin";

/** A column of which no more variance than this is left is a combination of the earlier ones, but for rounding. */
const DEPENDENT = 1e-11;
/** Far enough above the eigenvalues that lda drops for an estimate to tell. */
const SAFE_EIGENVALUE = 1e-6;

type Solve = (vector: Float64Array) => Float64Array;

/**
 * Multiplies by the pseudo-inverse of (1 − shrinkage) · square + shrinkage · I. It gives nothing where some eigenvalue
 * is neither clearly zero nor clearly not.
 */
export async function solverOf(
  square: Matrix,
  shrinkage: number,
  pause: () => Promise<void>,
): Promise<Solve | undefined> {
  const size = square.rows;
  const lower = createMatrix(size, size);
  const rows = range(size).map((row) => rowOf(lower, row).subarray(0, row));
  /** One over the factor's diagonal, and 0 for a dependent column. */
  const scales = new Float64Array(size);
  const forward = (vector: Float64Array, to: Float64Array): Float64Array => {
    for (let at = 0; at < to.length; at++) to[at] = (vector[at] - dot(rows[at], to)) * scales[at];
    return to;
  };
  for (const [at, row] of rows.entries()) {
    const products = rowOf(square, at).map((value) => (1 - shrinkage) * value);
    const left = products[at] + shrinkage - dot(forward(products, row), row);
    if (left > DEPENDENT) scales[at] = 1 / Math.sqrt(left);
    await pause();
  }
  const solve: Solve = (vector) => {
    const result = forward(vector, new Float64Array(size));
    for (let at = size - 1; at >= 0; at--) {
      result[at] *= scales[at];
      addScaled(result.subarray(0, at), -result[at], rows[at]);
    }
    return result;
  };
  const dependent = range(size).filter((at) => scales[at] === 0);
  if ((shrinkage > 0 && dependent.length > 0) || !(leastEigenvalue(solve, size) > SAFE_EIGENVALUE)) return undefined;

  const nullSpace: Float64Array[] = [];
  const withoutNullSpace = (vector: Float64Array): Float64Array => {
    for (const direction of nullSpace) addScaled(vector, -dot(direction, vector), direction);
    return vector;
  };
  for (const at of dependent) {
    const direction = solve(rowOf(square, at));
    direction[at] = -1;
    nullSpace.push(normalised(withoutNullSpace(direction)));
    await pause();
  }
  return (vector) => withoutNullSpace(solve(withoutNullSpace(vector.slice())));
}

/** By inverse iteration, from a start that has a part in every direction. */
function leastEigenvalue(solve: Solve, size: number): number {
  let vector: Float64Array = Float64Array.from(range(size), (at) => Math.sin((at + 1) ** 2));
  for (let step = 0; step < 8; step++) vector = solve(normalised(vector));
  return 1 / Math.sqrt(dot(vector, vector));
}

function normalised(vector: Float64Array): Float64Array {
  const length = Math.sqrt(dot(vector, vector));
  return vector.map((value) => value / length);
}
