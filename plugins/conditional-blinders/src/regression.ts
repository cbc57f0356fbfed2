import {
  addScaled,
  type Blinder,
  type Blinding,
  columnMeans,
  complement,
  createMatrix,
  dot,
  expectColumns,
  extendBasis,
  type Matrix,
  matrixIn,
  numbersIn,
  rowOf,
  toRows,
  transpose,
} from "@varblind/plugin";

/**
 * Least squares needs only the lengths and angles of the centred columns, so each is held as a vector of at most
 * min(n, p) coordinates. Working on those, and not on a covariance matrix, keeps nearly collinear spectra accurate.
 */
interface State {
  readonly means: number[];
  readonly vectors: number[][];
}

export const regressionBlinder: Blinder = {
  async fit(data, { pause }) {
    const means = columnMeans(data);
    const centered = transpose(data);
    for (let at = 0; at < centered.values.length; at++) centered.values[at] -= means[Math.floor(at / data.rows)];
    if (data.rows <= data.columns) return regressionBlinding(means, centered, pause);
    const vectors = createMatrix(data.columns, data.columns);
    const basis: Float64Array[] = [];
    for (let column = 0; column < data.columns; column++) {
      rowOf(vectors, column).set(extendBasis(basis, rowOf(centered, column)).coordinates);
      await pause();
    }
    return regressionBlinding(means, vectors, pause);
  },
};

export function restoreRegression(state: unknown): Blinding {
  const vectors = matrixIn((state as State).vectors, "vectors");
  return regressionBlinding(Float64Array.from(numbersIn((state as State).means, "means", vectors.rows)), vectors);
}

/** One step for each kept column that adds a direction. */
interface Step {
  readonly column: number;
  /** The column's own coordinates, the last of them along the new direction. */
  readonly coordinates: readonly number[];
  /** Every blinded column's coordinate along that direction. */
  readonly loadings: Float64Array;
}

async function stepsFor(vectors: Matrix, kept: readonly number[], pause?: () => Promise<void>): Promise<Step[]> {
  const blinded = complement(kept, vectors.rows).map((column) => ({ column, vector: rowOf(vectors, column) }));
  const basis: Float64Array[] = [];
  const steps: Step[] = [];
  for (let at = 0; at < kept.length && basis.length < vectors.columns; at++) {
    const { coordinates } = extendBasis(basis, rowOf(vectors, kept[at]).slice());
    if (basis.length === steps.length) continue;
    const loadings = new Float64Array(vectors.rows);
    for (const { column, vector } of blinded) loadings[column] = dot(basis[steps.length], vector);
    steps.push({ column: kept[at], coordinates, loadings });
    if (at % 8 === 7) await pause?.();
  }
  return steps;
}

function regressionBlinding(means: Float64Array, vectors: Matrix, pause?: () => Promise<void>): Blinding {
  let last: { key: string; steps: Step[] } | undefined;
  return {
    regression: { means, vectors },
    // The steps are made once for a subset, and a search tries some 16 rows or more, so a row bears 1/16 of their work.
    work: (kept) =>
      40 +
      Math.min(kept, vectors.columns) *
        (2.5 * means.length + (vectors.values.length + 4 * kept * vectors.columns) / 16),
    get state(): State {
      return { means: Array.from(means), vectors: toRows(vectors) };
    },
    async blind(rows, kept) {
      expectColumns(rows, means.length);
      if (kept.length === means.length) return rows;
      const key = kept.join();
      if (last?.key !== key) last = { key, steps: await stepsFor(vectors, kept, pause) };
      const { steps } = last;
      const result = createMatrix(rows.rows, rows.columns);
      const along = new Float64Array(steps.length);
      for (let row = 0; row < rows.rows; row++) {
        const guess = rowOf(result, row);
        guess.set(means);
        for (let step = 0; step < steps.length; step++) {
          const { column, coordinates, loadings } = steps[step];
          let rest = rows.values[row * rows.columns + column] - means[column];
          for (let earlier = 0; earlier < step; earlier++) rest -= coordinates[earlier] * along[earlier];
          along[step] = rest / coordinates[step];
          addScaled(guess, along[step], loadings);
        }
        for (const column of kept) guess[column] = rows.values[row * rows.columns + column];
      }
      return result;
    },
  };
}
