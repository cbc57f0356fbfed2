import { type Problem, type RegressionForm, UNCHANGED } from "@varblind/core";
import { addRows, addScaled, dot, extendBasis, type Matrix, range, rowOf } from "@varblind/numeric";

/**
 * Where the share of a column's length outside the others' span lies in this range, rounding is magnified too much, or
 * the order of the columns decides whether it adds a direction. Such subsets are left to the plain path.
 */
const DOUBTFUL = { from: 1e-12, to: 1e-7 };

/**
 * A direction in which the kept columns predict. A row's coordinate along it is `scale` times its centred value in
 * `column`, plus the `factors` times its coordinates along the earlier directions.
 */
export interface Direction {
  /** In the space of the form's vectors. A column's prediction moves by its vector's dot product with this. */
  readonly unit: Float64Array;
  readonly column: number;
  readonly scale: number;
  readonly factors: readonly number[];
}

/** The directions that one toggled variable adds (`sign` 1) or takes away (−1). They follow those of the base. */
export interface Change {
  readonly sign: number;
  readonly directions: readonly Direction[];
}

interface Member {
  readonly variable: number;
  /** Of each of its columns, along the directions so far. */
  readonly coordinates: readonly (readonly number[])[];
  readonly directions: readonly Direction[];
  readonly isDoubtful: boolean;
}

/** Least squares on a base, as an orthonormal basis that is updated by one variable at a time. */
export class Projection {
  readonly directions: Direction[] = [];
  private readonly members: Member[] = [];
  private readonly units: Float64Array[] = [];
  /** The arrays behind `units` are reused, since allocating them would take longer than all the arithmetic. */
  private readonly storage: Float64Array[] = [];

  constructor(
    private readonly vectors: Matrix,
    private readonly columnsOf: Problem["columnsOf"],
    /** Each adds to a column's squared length, by a coordinate after the vectors' that the column has to itself. */
    private readonly ridges?: ArrayLike<number>,
  ) {}

  /** The most directions that a base and a change can have together. */
  get capacity(): number {
    const widest = this.columnsOf.reduce((most, { length }) => Math.max(most, length), 0);
    return Math.min(this.vectors.rows, this.ridges ? Infinity : this.vectors.columns) + widest;
  }

  /** Moves to a base, and tells how many of the directions have stayed. Members that stay keep their order. */
  focus(base: readonly number[]): number {
    const { members } = this;
    const leaving = members.findIndex(({ variable }) => !base.includes(variable));
    if (leaving >= 0) members.length = leaving;
    const staying = members.reduce((count, { directions }) => count + directions.length, 0);
    this.directions.length = this.units.length = staying;
    for (const variable of base) {
      if (members.some((member) => member.variable === variable)) continue;
      const member = this.join(variable);
      members.push(member);
      this.directions.push(...member.directions);
    }
    return staying;
  }

  /** The result is valid until the next call. It is undefined where the subset is doubtful. */
  change(variable: number): Change | undefined {
    let member: Member | undefined;
    for (const other of this.members) {
      if (other.isDoubtful) return undefined;
      if (other.variable === variable) member = other;
    }
    if (variable === UNCHANGED) return { sign: 1, directions: [] };
    if (member) return this.without(member);
    const { directions, isDoubtful } = this.join(variable);
    this.units.length = this.directions.length;
    return isDoubtful ? undefined : { sign: 1, directions };
  }

  /** Also appends the new directions to `units`, from which a caller that only tries the variable must remove them. */
  private join(variable: number): Member {
    const { units, vectors, ridges } = this;
    const member = { variable, coordinates: [] as number[][], directions: [] as Direction[], isDoubtful: false };
    for (const column of this.columnsOf[variable]) {
      const before = units.length;
      this.storage[before] ??= new Float64Array(vectors.columns + (ridges ? before + 1 : 0));
      const unit = this.storage[before];
      for (let at = 0; at < vectors.columns; at++) unit[at] = vectors.values[column * vectors.columns + at];
      if (ridges) unit.fill(0, vectors.columns)[unit.length - 1] = Math.sqrt(ridges[column]);
      const { coordinates, outsideShare } = extendBasis(units, unit);
      member.coordinates.push(coordinates);
      member.isDoubtful ||= isDoubtfulShare(outsideShare);
      if (units.length === before) continue;
      const scale = 1 / coordinates[before];
      const factors: number[] = [];
      for (let at = 0; at < before; at++) factors.push(-coordinates[at] * scale);
      member.directions.push({ unit, column, scale, factors });
    }
    return member;
  }

  /**
   * The directions that are lost when a member leaves, in the coordinates of the base. They are those at right angles
   * to all other columns that added a direction, except for the part that other members' dependent columns still span.
   */
  private without(leaving: Member): Change | undefined {
    const { units } = this;
    const own: Float64Array[] = [];
    for (const direction of leaving.directions) {
      const dual = this.dualOf(direction);
      const length = Math.hypot(...leaving.coordinates[this.columnsOf[leaving.variable].indexOf(direction.column)]);
      if (length * Math.sqrt(dot(dual, dual)) > 1 / DOUBTFUL.to) return undefined;
      extendBasis(own, dual);
    }
    const spanned: Float64Array[] = [];
    for (const member of this.members) {
      if (member === leaving || member.directions.length === member.coordinates.length) continue;
      for (const coordinates of member.coordinates) {
        const part = Float64Array.from(own, (unit) =>
          coordinates.reduce((total, along, at) => total + along * unit[at], 0),
        );
        const share = Math.sqrt(dot(part, part)) / Math.hypot(...coordinates);
        if (!(share > DOUBTFUL.from)) continue;
        const before = spanned.length;
        const outsideShare = share * extendBasis(spanned, part).outsideShare;
        if (isDoubtfulShare(outsideShare)) return undefined;
        if (outsideShare <= DOUBTFUL.from) spanned.length = before;
      }
    }
    const staying = spanned.length;
    for (let axis = 0; axis < own.length && spanned.length < own.length; axis++) {
      const before = spanned.length;
      const { outsideShare } = extendBasis(
        spanned,
        Float64Array.from(own, (_, at) => Number(at === axis)),
      );
      if (outsideShare < 0.1 / own.length) spanned.length = before;
    }
    const directions = spanned.slice(staying).map((mixture) => {
      const factors = combine(own, mixture, units.length);
      return { unit: combine(units, factors, this.vectors.columns), column: 0, scale: 0, factors: Array.from(factors) };
    });
    return { sign: -1, directions };
  }

  /** The coordinates of a row that is 1 in the direction's column, and 0 in those of the others. */
  private dualOf(direction: Direction): Float64Array {
    const { directions } = this;
    const dual = new Float64Array(directions.length);
    const first = directions.indexOf(direction);
    dual[first] = direction.scale;
    for (let index = first + 1; index < dual.length; index++) {
      const { factors } = directions[index];
      let along = 0;
      for (let at = first; at < index; at++) along += factors[at] * dual[at];
      dual[index] = along;
    }
    return dual;
  }
}

function combine(vectors: readonly Float64Array[], factors: Float64Array, length: number): Float64Array {
  const total = new Float64Array(length);
  for (let at = 0; at < vectors.length; at++) if (factors[at] !== 0) addScaled(total, factors[at], vectors[at]);
  return total;
}

function isDoubtfulShare(outsideShare: number): boolean {
  return outsideShare > DOUBTFUL.from && outsideShare < DOUBTFUL.to;
}

/** A ladder scores one fitted pair on several sets of rows. */
const lastScoreVectors = new WeakMap<Matrix, { weights: Matrix; sums: Float64Array[] }>();

/** For each group, the sum of the columns' vectors, each times the group's weight. */
export function scoreVectors(weights: Matrix, vectors: Matrix): readonly Float64Array[] {
  const known = lastScoreVectors.get(vectors);
  if (known?.weights === weights) return known.sums;
  const sums = range(weights.rows).map(() => new Float64Array(vectors.columns));
  for (let column = 0; column < vectors.rows; column += 4) {
    const some = range(Math.min(4, vectors.rows - column)).map((at) => column + at);
    for (const [group, total] of sums.entries())
      addRows(
        total,
        vectors,
        some,
        some.map((own) => weights.values[group * weights.columns + own]),
      );
  }
  lastScoreVectors.set(vectors, { weights, sums });
  return sums;
}

/** For each column, a bound on the error of its prediction. It is near 1e-16 of the spread unless kept columns nearly agree. */
export function predictionErrors({ fittedRows, blinder }: Problem, { means, vectors }: RegressionForm): Float64Array {
  const errors = Float64Array.from(means, (mean, column) => {
    const vector = rowOf(vectors, column);
    return 1e-8 * (Math.sqrt(dot(vector, vector) / fittedRows.rows) + 1e-6 * Math.abs(mean));
  });
  for (const { column, tolerance } of blinder.exactValues) errors[column] += tolerance;
  return errors;
}
