import type { Matrix } from "@varblind/numeric";
import { plural } from "@varblind/wording";
import { isFiniteList } from "./checks.ts";
import type { BlinderForm } from "./form.ts";

/** Every blinded column is replaced by its least-squares prediction from the kept ones. */
export interface RegressionForm {
  readonly means: ArrayLike<number>;
  /** A row for each column of the data. Their dot products are those of the fitted columns less their means. */
  readonly vectors: Matrix;
}

export const regression: BlinderForm<RegressionForm> = {
  isAffine: true,
  isLeastSquares: true,
  fault: ({ means, vectors }, columns) =>
    isFiniteList(means, columns) && isFiniteList(vectors?.values, columns * vectors?.columns)
      ? undefined
      : `a mean and a vector for each of ${plural(columns, "column")}`,
};
