import { argMax, columnOf, type Matrix, range } from "@varblind/numeric";

/** A node of a grown tree. A split still knows the group that it would give as a leaf. */
export interface Branch {
  readonly group: number;
  /** The training rows here that are not of that group. */
  readonly errors: number;
  split?: { readonly column: number; readonly threshold: number; readonly left: number; readonly right: number };
}

export interface Limits {
  readonly maxDepth: number;
  readonly minLeaf: number;
}

/** A node's rows are the stretch from `start` up to `end` of every column's order. */
interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly depth: number;
}

/** Grows Gini trees on any part of the rows. Each column is sorted once, so a level of a tree costs O(np). */
export class Grower {
  private readonly goesLeft: Uint8Array;
  private readonly spare: Int32Array;

  private constructor(
    private readonly columns: readonly Float64Array[],
    private readonly orders: readonly Int32Array[],
    private readonly labels: Int32Array,
    private readonly classes: number,
  ) {
    this.goesLeft = new Uint8Array(labels.length);
    this.spare = new Int32Array(labels.length);
  }

  static async create(data: Matrix, labels: Int32Array, classes: number, pause: () => Promise<void>): Promise<Grower> {
    const columns: Float64Array[] = [];
    const orders: Int32Array[] = [];
    for (let column = 0; column < data.columns; column++) {
      const values = columnOf(data, column);
      columns.push(values);
      orders.push(Int32Array.from(range(data.rows).sort((a, b) => values[a] - values[b])));
      await pause();
    }
    return new Grower(columns, orders, labels, classes);
  }

  /** Splits until every leaf is pure, also where a split gains nothing by itself, as in XOR. */
  async grow(takes: (row: number) => boolean, limits: Limits, pause: () => Promise<void>): Promise<Branch[]> {
    const orders: Int32Array[] = [];
    for (const order of this.orders) {
      orders.push(order.filter(takes));
      await pause();
    }
    const stretches: Stretch[] = [{ start: 0, end: orders[0].length, depth: 0 }];
    const tree: Branch[] = [];
    for (const { start, end, depth } of stretches) {
      const counts = new Int32Array(this.classes);
      for (let at = start; at < end; at++) counts[this.labels[orders[0][at]]]++;
      const group = argMax(counts);
      const branch: Branch = { group, errors: end - start - counts[group] };
      tree.push(branch);
      const cut =
        branch.errors > 0 && depth < limits.maxDepth && this.bestCut(orders, start, end, counts, limits.minLeaf);
      if (!cut) continue;
      const { column, middle } = cut;
      const [below, above] = [middle - 1, middle].map((at) => this.columns[column][orders[column][at]]);
      const midpoint = (below + above) / 2;
      const left = stretches.length;
      branch.split = { column, threshold: midpoint < above ? midpoint : below, left, right: left + 1 };
      this.divide(orders, column, start, middle, end);
      stretches.push({ start, end: middle, depth: depth + 1 }, { start: middle, end, depth: depth + 1 });
      await pause();
    }
    return tree;
  }

  /** The least Gini impurity is the highest sum, over both sides, of the squared class counts over the size. */
  private bestCut(
    orders: readonly Int32Array[],
    start: number,
    end: number,
    counts: Int32Array,
    minLeaf: number,
  ): { column: number; middle: number } | undefined {
    const { labels } = this;
    const squares = counts.reduce((total, count) => total + count * count, 0);
    const left = new Int32Array(this.classes);
    let best: { column: number; middle: number } | undefined;
    let highest = 0;
    for (let column = 0; column < orders.length; column++) {
      const order = orders[column];
      const values = this.columns[column];
      if (values[order[start]] === values[order[end - 1]]) continue;
      left.fill(0);
      for (let middle = start + 1, leftSquares = 0, rightSquares = squares; middle <= end - minLeaf; middle++) {
        const label = labels[order[middle - 1]];
        leftSquares += 2 * left[label] + 1;
        rightSquares -= 2 * (counts[label] - left[label]) - 1;
        left[label]++;
        if (middle - start < minLeaf || values[order[middle - 1]] === values[order[middle]]) continue;
        const purity = leftSquares / (middle - start) + rightSquares / (end - middle);
        if (purity <= highest) continue;
        highest = purity * (1 + 1e-14);
        best = { column, middle };
      }
    }
    return best;
  }

  /** Moves the rows that go left to the front of the stretch in every order, which stays sorted on both sides. */
  private divide(orders: readonly Int32Array[], column: number, start: number, middle: number, end: number): void {
    const { goesLeft, spare } = this;
    for (let at = start; at < end; at++) goesLeft[orders[column][at]] = at < middle ? 1 : 0;
    for (const order of orders) {
      let right = 0;
      for (let at = start, left = start; at < end; at++) {
        if (goesLeft[order[at]] === 1) order[left++] = order[at];
        else spare[right++] = order[at];
      }
      for (let at = 0; at < right; at++) order[middle + at] = spare[at];
    }
  }
}
