import type { Matrix } from "@varblind/numeric";
import { plural } from "@varblind/wording";
import { isFiniteList } from "./checks.ts";
import type { BlinderForm } from "./form.ts";

/** Every blinded column is predicted by least squares within each of some normal groups, averaged by how likely each is. */
export interface GroupRegressionForm {
  /** Each group's share of the rows, above 0, and its mean row. */
  readonly shares: ArrayLike<number>;
  readonly means: Matrix;
  /** A row for each column of the data. Their dot products are the pooled covariances within the groups. */
  readonly vectors: Matrix;
  /** For each column, what its variance gains before the kept columns' covariance is inverted. Above 0. */
  readonly ridges: ArrayLike<number>;
}

export const groupRegression: BlinderForm<GroupRegressionForm> = {
  isLeastSquares: true,
  keepsRareGroups: true,
  fault({ shares, means, vectors, ridges }, columns) {
    const isSound =
      isFiniteList(shares, means?.rows) &&
      isFiniteList(means?.values, means?.rows * columns) &&
      isFiniteList(vectors?.values, columns * vectors?.columns) &&
      isFiniteList(ridges, columns) &&
      [shares, ridges].every((list) => Array.from(list).every((value) => value > 0));
    const parts = `positive shares with a mean row each, and a vector and a positive ridge for each of ${plural(columns, "column")}`;
    return isSound ? undefined : parts;
  },
};
