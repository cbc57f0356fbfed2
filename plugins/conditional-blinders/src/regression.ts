import {
  type Blinder,
  type Blinding,
  columnMeans,
  type Matrix,
  matrixIn,
  numbersIn,
  toRows,
  transpose,
} from "@varblind/plugin";
import { blindByRow, LeastSquares, levelsOfWidest, predictionWork, shortened, withinSpanOf } from "./least-squares.ts";

interface State {
  readonly means: number[];
  readonly vectors: number[][];
}

export const regressionBlinder: Blinder = {
  async fit(data, context) {
    const means = columnMeans(data);
    const centered = transpose(data);
    for (let column = 0, at = 0; column < data.columns; column++)
      for (let row = 0; row < data.rows; row++) centered.values[at++] -= means[column];
    return regressionBlinding(
      means,
      await shortened(centered, context, levelsOfWidest(data, context.columns)),
      context.pause,
    );
  },
};

export function restoreRegression(state: unknown): Blinding {
  const vectors = matrixIn((state as State).vectors, "vectors");
  return regressionBlinding(Float64Array.from(numbersIn((state as State).means, "means", vectors.rows)), vectors);
}

function regressionBlinding(means: Float64Array, vectors: Matrix, pause?: () => Promise<void>): Blinding {
  return {
    regression: { means, vectors },
    work: (kept) => predictionWork(vectors, Math.min(kept, vectors.columns), kept),
    get state(): State {
      return { means: Array.from(means), vectors: toRows(vectors) };
    },
    stateFor: (kept): State => ({ means: Array.from(means), vectors: withinSpanOf(vectors, kept) }),
    blind: blindByRow(means.length, async (kept) => {
      const fit = await LeastSquares.on(vectors, kept, pause);
      return (row, guess) => {
        guess.set(means);
        fit.predict(guess, fit.coordinatesOf(row, means));
      };
    }),
  };
}
