// Forward selection from the columns' covariances and the groups' means alone. It asks the rule nothing, and for a short
// list from many variables it is quick and hard to beat.

import { type Archive, effectiveRows, type Pacer, type Problem } from "@varblind/core";
import { addRows, addScaled, argMax, ascending, groupBy, median, rowOf, sum } from "@varblind/numeric";

/** Of a column's sum of squares. With less than this left, the chosen columns determine it. */
const LEAST_LEFT = 1e-9;

/** What is left of each column's sum of squares once the chosen columns are known. It builds their Cholesky factor. */
class Residuals {
  readonly left: Float64Array;
  private readonly factor: Float64Array[] = [];

  constructor(private readonly squares: Float64Array) {
    this.left = squares.slice();
  }

  isSpent(column: number): boolean {
    return !(this.left[column] > LEAST_LEFT * this.squares[column]);
  }

  /** From a column's products with all columns. Gives how far each lies along its new direction, if it has one. */
  take(column: number, products: Float64Array): Float64Array | undefined {
    if (this.isSpent(column)) return undefined;
    const rest = products.slice();
    for (const earlier of this.factor) addScaled(rest, -earlier[column], earlier);
    const length = Math.sqrt(this.left[column]);
    const along = rest.map((product) => product / length);
    for (let at = 0; at < along.length; at++) this.left[at] -= along[at] ** 2;
    this.factor.push(along);
    return along;
  }
}

/** It gives `count` variables in their order of entry, the required ones first. */
export class Stepwise {
  private readonly means: Float64Array;
  private readonly squares: Float64Array;
  /** For each group that has rows: their weight, and the weighted sum of its rows less the means. */
  private readonly groups: readonly { group: number; size: number; sums: Float64Array }[];
  private readonly products = new Map<number, Float64Array>();
  private readonly rows: readonly number[];
  private readonly effectiveRows: number;

  /** On these of the problem's fitted rows, which it reads where they are. */
  constructor(
    given: readonly number[],
    private readonly problem: Problem,
    private readonly archive: Archive,
    private readonly pacer: Pacer,
  ) {
    const { columns, values } = problem.fittedRows;
    const { wanted, weights } = problem.counting;
    this.rows = ascending(given).filter((row) => weights[row] > 0);
    this.effectiveRows = effectiveRows(Float64Array.from(this.rows, (row) => weights[row]));
    // Measured from one row, a constant column comes out as exactly 0, and a large offset costs no precision.
    const first = rowOf(problem.fittedRows, this.rows[0] ?? 0);
    const squares = new Float64Array(columns);
    const groups = [...groupBy(this.rows, (row) => wanted[row])].map(([group, own]) => {
      const sums = new Float64Array(columns);
      for (const row of own) addMoments(sums, squares, values.subarray(row * columns), first, weights[row]);
      return { group, size: sum(own.map((row) => weights[row])), sums };
    });
    const total = sum(groups.map(({ size }) => size));
    const shift = new Float64Array(columns);
    for (const { sums } of groups) addScaled(shift, 1 / total, sums);
    for (const { size, sums } of groups) addScaled(sums, -size, shift);
    this.means = shift.map((by, column) => first[column] + by);
    this.squares = squares.map((square, column) => Math.max(0, square - total * shift[column] ** 2));
    this.groups = groups.sort((a, b) => a.group - b.group);
  }

  /**
   * Adds the variable that best predicts the groups' indicators, each divided by its group's size to this power. At 0
   * all rows weigh the same, and at 1/2 all groups. With a `focus`, only that group's indicator is predicted.
   */
  byRegression(count: number, power: number, focus?: number): Promise<number[]> {
    const total = new Residuals(this.squares);
    const predicted = this.groups.filter(({ group }) => (focus ?? group) === group);
    const targets = predicted.map(({ size, sums }) => sums.map((value) => value / size ** power));
    const gainOf = (column: number): number => {
      let explained = 0;
      for (const own of targets) explained += own[column] ** 2;
      return total.isSpent(column) ? 0 : explained / total.left[column];
    };
    // About what a column of noise explains.
    const all = sum(this.groups.map(({ size }) => size));
    const ofNoise =
      sum(predicted.map(({ size }) => (size * (1 - size / all)) / size ** (2 * power))) / this.effectiveRows;
    return this.select(count, gainOf, ofNoise, (column) => {
      const length = Math.sqrt(total.left[column]);
      const along = total.take(column, this.productsWith(column));
      if (along) for (const own of targets) addScaled(own, -own[column] / length, along);
    });
  }

  /** A variable of several columns gains the sum of what each would by itself, less what all but one would by chance. */
  private async select(
    count: number,
    gainOf: (column: number) => number,
    ofNoise: number,
    take: (column: number) => void,
  ): Promise<number[]> {
    const { archive, pacer } = this;
    const { columnsOf } = this.problem;
    const [chosen, waiting] = [[] as number[], [...archive.candidates]];
    const worthOf = (variable: number): number => {
      let gain = -ofNoise * (columnsOf[variable].length - 1);
      for (const column of columnsOf[variable]) gain += gainOf(column);
      return archive.hasEqualCosts || gain < 0 ? gain : gain / (archive.costOf([variable]) + 1e-12);
    };
    while (chosen.length < count) {
      const next = archive.required[chosen.length] ?? waiting.splice(argMax(waiting.map(worthOf)), 1)[0];
      chosen.push(next);
      for (const column of chosen.length < count ? columnsOf[next] : []) {
        take(column);
        await pacer.pause();
      }
    }
    return chosen;
  }

  private productsWith(column: number): Float64Array {
    const known = this.products.get(column);
    if (known) return known;
    const { columns, values } = this.problem.fittedRows;
    const { weights } = this.problem.counting;
    // The other columns are centred, so this one may be measured from any value. From its median, most counts are 0.
    const center = median(Float64Array.from(this.rows.slice(0, 101), (row) => values[row * columns + column]));
    const rows = this.rows.filter((row) => values[row * columns + column] !== center);
    const factors = rows.map((row) => weights[row] * (values[row * columns + column] - center));
    const products = new Float64Array(columns);
    addRows(products, this.problem.fittedRows, rows, factors, this.means);
    this.products.set(column, products);
    return products;
  }
}

function addMoments(
  sums: Float64Array,
  squares: Float64Array,
  row: Float64Array,
  origin: Float64Array,
  weight: number,
): void {
  for (let column = 0; column < sums.length; column++) {
    const deviation = row[column] - origin[column];
    sums[column] += weight * deviation;
    squares[column] += weight * deviation * deviation;
  }
}
