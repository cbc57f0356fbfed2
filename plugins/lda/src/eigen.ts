import { fromRows, type Matrix, toRows } from "@varblind/plugin";
import { EigenvalueDecomposition } from "ml-matrix";

export interface Eigensystem {
  readonly values: readonly number[];
  /** One in each row. */
  readonly vectors: Matrix;
}

export function decompose(symmetric: Matrix): Eigensystem {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(toRows(symmetric), {
    assumeSymmetric: true,
  });
  return { values: realEigenvalues, vectors: fromRows(eigenvectorMatrix.transpose().to2DArray()) };
}
