// Least squares needs only the lengths and angles of the centred columns, so each is held as a vector. Working on those,
// and not on a covariance matrix, keeps nearly collinear spectra accurate.
import {
  addScaled,
  type BlinderContext,
  type Blinding,
  complement,
  createMatrix,
  dot,
  expectColumns,
  extendBasis,
  type Matrix,
  rowOf,
  toRows,
} from "@varblind/plugin";

type Pause = () => Promise<void>;

/** On so many columns, with no more rows for each, shortening the vectors takes longer than it saves a brief use. */
const WIDE = { columns: 200, rowsForEach: 10 };

/** The same vectors in as few coordinates as there are vectors, where that pays. It may overwrite them. */
export async function shortened(vectors: Matrix, { pause, isBriefUse }: BlinderContext): Promise<Matrix> {
  const { rows: count, columns: length } = vectors;
  if (length <= count * (isBriefUse && count >= WIDE.columns ? WIDE.rowsForEach : 1)) return vectors;
  const short = createMatrix(count, count);
  const basis: Float64Array[] = [];
  for (let column = 0; column < count; column++) {
    rowOf(short, column).set(extendBasis(basis, rowOf(vectors, column)).coordinates);
    await pause();
  }
  return short;
}

/** All that a prediction from the kept columns reads of the vectors: their coordinates in the span of those columns. */
export function withinSpanOf(vectors: Matrix, kept: readonly number[]): number[][] {
  const basis: Float64Array[] = [];
  const ofKept = kept.map((column) => extendBasis(basis, rowOf(vectors, column).slice()).coordinates);
  const within = createMatrix(vectors.rows, Math.max(1, basis.length));
  for (const [at, column] of kept.entries()) rowOf(within, column).set(ofKept[at]);
  for (const column of complement(kept, vectors.rows))
    rowOf(within, column).set(basis.map((unit) => dot(unit, rowOf(vectors, column))));
  return toRows(within);
}

/** One step for each kept column that adds a direction. */
interface Step {
  readonly column: number;
  /** The column's own coordinates, the last of them along the new direction. */
  readonly coordinates: readonly number[];
  /** Every blinded column's coordinate along that direction. */
  readonly loadings: Float64Array;
}

/** Predicts the blinded columns from some kept ones. */
export class LeastSquares {
  private constructor(private readonly steps: readonly Step[]) {}

  /** A ridge adds to a kept column's squared length, by a coordinate that it has to itself. */
  static async on(
    vectors: Matrix,
    kept: readonly number[],
    pause?: Pause,
    ridges?: ArrayLike<number>,
  ): Promise<LeastSquares> {
    const blinded = complement(kept, vectors.rows).map((column) => ({ column, vector: rowOf(vectors, column) }));
    const basis: Float64Array[] = [];
    const steps: Step[] = [];
    for (let at = 0; at < kept.length && (ridges || basis.length < vectors.columns); at++) {
      const own = new Float64Array(vectors.columns + (ridges ? at + 1 : 0));
      own.set(rowOf(vectors, kept[at]));
      if (ridges) own[own.length - 1] = Math.sqrt(ridges[kept[at]]);
      const { coordinates } = extendBasis(basis, own);
      if (basis.length === steps.length) continue;
      const loadings = new Float64Array(vectors.rows);
      for (const { column, vector } of blinded) loadings[column] = dot(vector, own);
      steps.push({ column: kept[at], coordinates, loadings });
      if (at % 8 === 7 || vectors.values.length > 1e6) await pause?.();
    }
    return new LeastSquares(steps);
  }

  /** Where a row lies from the `origin` along each direction. It reads only the kept columns. */
  coordinatesOf(row: Float64Array, origin: Float64Array): Float64Array {
    const { steps } = this;
    const along = new Float64Array(steps.length);
    for (let step = 0; step < steps.length; step++) {
      const { column, coordinates } = steps[step];
      let rest = row[column] - origin[column];
      for (let earlier = 0; earlier < step; earlier++) rest -= coordinates[earlier] * along[earlier];
      along[step] = rest / coordinates[step];
    }
    return along;
  }

  /** Moves the blinded columns of `guess` as far as these coordinates predict. */
  predict(guess: Float64Array, along: Float64Array): void {
    for (let step = 0; step < along.length; step++) addScaled(guess, along[step], this.steps[step].loadings);
  }
}

/** The steps are made once for a subset, and a search tries some 16 rows or more, so a row bears 1/16 of their work. */
export function predictionWork(vectors: Matrix, directions: number, kept: number): number {
  return 40 + directions * (2.5 * vectors.rows + (vectors.values.length + 4 * kept * vectors.columns) / 16);
}

/**
 * The method `blind`, from a function that prepares the guesses for one subset. What it prepared for the last subset is
 * kept, since rows come in batches.
 */
export function blindByRow(
  columns: number,
  prepare: (kept: readonly number[]) => Promise<(row: Float64Array, guess: Float64Array) => void>,
): Blinding["blind"] {
  let last: { key: string; fill: Awaited<ReturnType<typeof prepare>> } | undefined;
  return async (rows, kept) => {
    expectColumns(rows, columns);
    if (kept.length === columns) return rows;
    const key = kept.join();
    const { fill } = last?.key === key ? last : { fill: await prepare(kept) };
    last = { key, fill };
    const result = createMatrix(rows.rows, columns);
    for (let at = 0; at < rows.rows; at++) {
      const [row, guess] = [rowOf(rows, at), rowOf(result, at)];
      fill(row, guess);
      for (const column of kept) guess[column] = row[column];
    }
    return result;
  };
}
