// Least squares needs only the lengths and angles of the centred columns, so each is held as a vector. Working on those,
// and not on a covariance matrix, keeps nearly collinear spectra accurate.
import {
  addScaled,
  argMax,
  type BlinderContext,
  type Blinding,
  complement,
  countEach,
  createMatrix,
  dot,
  expectColumns,
  extendBasis,
  type Matrix,
  range,
  rowOf,
  toRows,
} from "@varblind/plugin";

type Pause = () => Promise<void>;

/**
 * On so many columns, with no more rows for each, shortening the vectors takes longer than it saves a brief use. From
 * `always` columns on it does so with any number of rows.
 */
const WIDE = { columns: 200, rowsForEach: 10, always: 500 };
const MANY_LEVELS = 64;

/**
 * The same vectors in as few coordinates as there are vectors, where that pays. It may overwrite them.
 * `levels` are those of a categorical whose vectors are its centred 0/1 columns.
 */
export async function shortened(
  vectors: Matrix,
  { pause, isBriefUse }: BlinderContext,
  levels?: Levels,
): Promise<Matrix> {
  const { rows: count, columns: length } = vectors;
  const others = count - (levels?.columns.length ?? 0);
  if (length <= count * (isBriefUse && others >= WIDE.columns ? WIDE.rowsForEach : 1)) return vectors;
  if (isBriefUse && others >= WIDE.always) return vectors;
  const short = createMatrix(count, count);
  const basis: Float64Array[] = [];
  for (let column = 0; column < count; column++) {
    const [vector, coordinates] = [rowOf(vectors, column), rowOf(short, column)];
    if (levels) takeOutLevelMeans(vector, levels, coordinates);
    if (!levels?.columns.includes(column)) coordinates.set(extendBasis(basis, vector).coordinates, count - others);
    await pause();
  }
  return short;
}

interface Levels {
  readonly columns: readonly number[];
  readonly ofRow: Int32Array;
  readonly sizes: readonly number[];
}

/** Of the categorical with the most, if it has so many that Gram–Schmidt on them would be slow. */
export function levelsOfWidest(data: Matrix, all: BlinderContext["columns"]): Levels | undefined {
  const names = [...new Set(all.flatMap(({ level }) => level?.of ?? []))];
  const columns = names
    .map((name) => range(all.length).filter((column) => all[column].level?.of === name))
    .reduce((a, b) => (b.length > a.length ? b : a), []);
  if (columns.length < MANY_LEVELS) return undefined;
  const ofRow = Int32Array.from(range(data.rows), (row) =>
    argMax(rowOf(data, row).subarray(columns[0], columns[0] + columns.length)),
  );
  return { columns, ofRow, sizes: countEach(ofRow, columns.length) };
}

/** The levels' 0/1 columns are at right angles already, so a vector's coordinates along them are sums over each level. */
function takeOutLevelMeans(vector: Float64Array, { ofRow, sizes }: Levels, coordinates: Float64Array): void {
  for (let row = 0; row < vector.length; row++) coordinates[ofRow[row]] += vector[row];
  for (let row = 0; row < vector.length; row++) vector[row] -= coordinates[ofRow[row]] / sizes[ofRow[row]];
  for (const [level, size] of sizes.entries()) coordinates[level] /= Math.sqrt(size || 1);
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
  /** The column's own coordinates along the earlier directions, and along the new one. */
  readonly earlier: Float64Array;
  readonly length: number;
  /** Every blinded column's coordinate along that direction. */
  readonly loadings: Float64Array;
}

/** Predicts the blinded columns from some kept ones. */
export class LeastSquares {
  private readonly moves: Float64Array;

  private constructor(
    private readonly steps: readonly Step[],
    private readonly blinded: readonly number[],
  ) {
    this.moves = new Float64Array(blinded.length);
  }

  /** A ridge adds to a kept column's squared length, by a coordinate that it has to itself. */
  static async on(
    vectors: Matrix,
    kept: readonly number[],
    pause?: Pause,
    ridges?: ArrayLike<number>,
  ): Promise<LeastSquares> {
    const blinded = complement(kept, vectors.rows);
    const ofBlinded = blinded.map((column) => rowOf(vectors, column));
    const basis: Float64Array[] = [];
    const steps: Step[] = [];
    for (let at = 0; at < kept.length && (ridges || basis.length < vectors.columns); at++) {
      const own = new Float64Array(vectors.columns + (ridges ? at + 1 : 0));
      own.set(rowOf(vectors, kept[at]));
      if (ridges) own[own.length - 1] = Math.sqrt(ridges[kept[at]]);
      const { coordinates } = extendBasis(basis, own);
      if (basis.length === steps.length) continue;
      const loadings = new Float64Array(ofBlinded.map((vector) => dot(vector, own)));
      const length = coordinates.pop() as number;
      steps.push({ column: kept[at], earlier: new Float64Array(coordinates), length, loadings });
      if (at % 8 === 7 || vectors.values.length > 1e6) await pause?.();
    }
    return new LeastSquares(steps, blinded);
  }

  /** Where a row lies from the `origin` along each direction. It reads only the kept columns. */
  coordinatesOf(row: Float64Array, origin: Float64Array): Float64Array {
    const { steps } = this;
    const along = new Float64Array(steps.length);
    for (let step = 0; step < steps.length; step++) {
      const { column, earlier, length } = steps[step];
      along[step] = (row[column] - origin[column] - dot(earlier, along)) / length;
    }
    return along;
  }

  /** Moves the blinded columns of `guess` as far as these coordinates predict. */
  predict(guess: Float64Array, along: Float64Array): void {
    const { moves, blinded } = this;
    for (let at = 0; at < moves.length; at++) moves[at] = guess[blinded[at]];
    for (let step = 0; step < along.length; step++) addScaled(moves, along[step], this.steps[step].loadings);
    for (let at = 0; at < moves.length; at++) guess[blinded[at]] = moves[at];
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
