// Forward selection from the columns' covariances and the groups' means alone. It asks the rule nothing, and for a short
// list from many variables it is quick and hard to beat.

import type { Archive, Pacer, Problem } from "@varblind/core";
import { addScaled, argMax, groupMeans, type Matrix, range, rowOf } from "@varblind/numeric";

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
  /** The rows less the columns' means. */
  private readonly centered: Matrix;
  private readonly squares: Float64Array;
  /** For each group that has rows: their number, and the sum of its centred rows. */
  private readonly groups: readonly { group: number; size: number; sums: Float64Array }[];
  private readonly products = new Map<number, Float64Array>();

  /** It overwrites the `rows`. */
  constructor(
    rows: Matrix,
    groupOf: Int32Array,
    private readonly problem: Problem,
    private readonly archive: Archive,
    private readonly pacer: Pacer,
  ) {
    const { columns, values } = rows;
    const { means, sizes } = groupMeans(rows, groupOf, problem.rule.partition.groups);
    const present = range(sizes.length).filter((group) => sizes[group] > 0);
    // Measured from one group's mean, a constant column comes out as exactly 0.
    const first = rowOf(means, present[0]).slice();
    const overall = first.slice();
    for (const group of present)
      addScaled(
        overall,
        sizes[group] / rows.rows,
        rowOf(means, group).map((mean, column) => mean - first[column]),
      );
    this.squares = new Float64Array(columns);
    for (let start = 0; start < values.length; start += columns) {
      for (let column = 0; column < columns; column++) {
        values[start + column] -= overall[column];
        this.squares[column] += values[start + column] ** 2;
      }
    }
    this.centered = rows;
    this.groups = present.map((group) => ({
      group,
      size: sizes[group],
      sums: rowOf(means, group).map((mean, column) => sizes[group] * (mean - overall[column])),
    }));
  }

  /**
   * Adds the variable that best predicts the groups' indicators, each divided by its group's size to this power. At 0
   * all rows weigh the same, and at 1/2 all groups. With a `focus`, only that group's indicator is predicted.
   */
  byRegression(count: number, power: number, focus?: number): Promise<number[]> {
    const total = new Residuals(this.squares);
    const targets = this.groups
      .filter(({ group }) => (focus ?? group) === group)
      .map(({ size, sums }) => sums.map((value) => value / size ** power));
    const gainOf = (column: number): number => {
      let explained = 0;
      for (const own of targets) explained += own[column] ** 2;
      return total.isSpent(column) ? 0 : explained / total.left[column];
    };
    return this.select(count, gainOf, (column) => {
      const length = Math.sqrt(total.left[column]);
      const along = total.take(column, this.productsWith(column));
      if (along) for (const own of targets) addScaled(own, -own[column] / length, along);
    });
  }

  /** A variable of several columns gains the sum of what each would by itself. */
  private async select(
    count: number,
    gainOf: (column: number) => number,
    take: (column: number) => void,
  ): Promise<number[]> {
    const { archive, pacer } = this;
    const { columnsOf } = this.problem;
    const [chosen, waiting] = [[] as number[], [...archive.candidates]];
    const worthOf = (variable: number): number => {
      let gain = 0;
      for (const column of columnsOf[variable]) gain += gainOf(column);
      return archive.hasEqualCosts ? gain : gain / (archive.costOf([variable]) + 1e-12);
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
    const { rows, columns, values } = this.centered;
    const products = new Float64Array(columns);
    let row = 0;
    // Four rows at a time take half as long.
    for (; row + 3 < rows; row += 4) {
      const start = row * columns;
      const a = values[start + column];
      const b = values[start + columns + column];
      const c = values[start + 2 * columns + column];
      const d = values[start + 3 * columns + column];
      for (let at = 0, cell = start; at < columns; at++, cell++) {
        products[at] +=
          a * values[cell] +
          b * values[cell + columns] +
          (c * values[cell + 2 * columns] + d * values[cell + 3 * columns]);
      }
    }
    for (; row < rows; row++) addScaled(products, values[row * columns + column], rowOf(this.centered, row));
    this.products.set(column, products);
    return products;
  }
}
