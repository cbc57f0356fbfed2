import {
  type Awaitable,
  keptColumns,
  type Pacer,
  type Problem,
  plainPath,
  type RegressionForm,
  type Scorer,
  type ScoringPath,
  type TreeForm,
} from "@varblind/core";
import { BLOCK, columnOf, createHeap, dot, type Heap, rowOf, setTerm, TERM } from "@varblind/numeric";
import {
  changeWork,
  type Direction,
  endOfStretch,
  fillCoordinates,
  type HeapColumns,
  Projection,
  predictionErrors,
} from "./projection.ts";
import { isTooDeep } from "./tree-shape.ts";

const MOST_CELLS = 1 << 22;

/**
 * A tree with the regression blinder. The kernel predicts the columns that the tree reads, and the rows then go down it
 * as lists, which each split divides.
 */
export function treeRegressionPath(problem: Problem): ScoringPath | undefined {
  const { tree } = problem.rule.partition;
  const { regression } = problem.blinder.blinding;
  if (!tree || !regression || problem.data.values.length > MOST_CELLS || isTooDeep(tree)) return undefined;
  if (problem.data.values.some(Number.isNaN)) return undefined;
  const read = [...new Set(tree.flatMap((node) => ("left" in node ? node.column : [])))];
  const rank = (kept: number): number => Math.min(kept, regression.vectors.columns);
  const subsetWork = (kept: number): number =>
    changeWork(regression, kept) + read.length * (2 * regression.vectors.columns + 5 * rank(kept));
  return {
    name: "tree-regression",
    create: (pacer) => new TreeRegression(problem, tree, read, regression, pacer),
    focusWork: (kept) => (rank(kept) / 2) * (subsetWork(kept) + 0.2 * rank(kept) * problem.data.rows),
    work: (kept, tried) =>
      subsetWork(kept) + Math.max(128, tried) * (12 * Math.log2(tree.length) + 0.25 * rank(kept) * (1 + read.length)),
  };
}

class TreeRegression implements Scorer {
  private readonly projection: Projection;
  private readonly heap: Heap<"columns" | "values" | "predictions" | "terms">;
  private readonly columns: HeapColumns;
  private readonly stride: number;
  private readonly errors: Float64Array;
  /** For each direction, how far each column's prediction moves along it. */
  private readonly loadings: Float64Array[] = [];
  private readonly isKept: Uint8Array;
  /** The rows of the current stretch. A split reads one list, and writes them to the other by their sides. */
  private readonly rows: Int32Array;
  private readonly otherRows: Int32Array;
  private readonly lost: Int32Array;
  private lostCount = 0;
  private readonly plain: Scorer;
  private isPlain = false;
  private base: readonly number[] = [];
  private weights: Float64Array = new Float64Array(0);

  constructor(
    private readonly problem: Problem,
    private readonly tree: TreeForm,
    private readonly read: readonly number[],
    private readonly form: RegressionForm,
    pacer: Pacer,
  ) {
    const { rows, columns: width } = problem.data;
    const stride = BLOCK * Math.ceil(rows / BLOCK);
    this.projection = new Projection(form.vectors, problem.columnsOf);
    const { capacity } = this.projection;
    const [columns, values] = [(width + capacity) * stride, width * stride];
    const heap = createHeap({ columns, values, predictions: values, terms: TERM * (capacity + 1) });
    for (let column = 0; column < width; column++) {
      const own = columnOf(problem.data, column);
      const centred = own.map((value) => value - form.means[column]);
      heap.floats.set(own, heap.at.values + column * stride);
      heap.floats.set(centred, heap.at.columns + column * stride);
    }
    [this.heap, this.stride] = [heap, stride];
    this.columns = { heap, width, startOf: (column) => heap.at.columns + column * stride };
    this.errors = predictionErrors(problem, form);
    this.isKept = new Uint8Array(width);
    [this.rows, this.otherRows, this.lost] = [0, 1, 2].map(() => new Int32Array(rows));
    this.plain = plainPath(problem).create(pacer);
  }

  weigh(weights: Float64Array): void {
    this.weights = weights;
    this.plain.weigh(weights);
  }

  focus(base: readonly number[]): void {
    const { directions } = this.projection;
    this.base = base.slice();
    for (let index = this.projection.focus(base); index < directions.length; index++) {
      this.setLoadings(index, directions[index], 1);
      fillCoordinates(this.columns, index, directions[index], 0, this.stride / BLOCK);
    }
  }

  misses(variable: number, limit: number): Awaitable<number> {
    const { problem, rows, lost, weights } = this;
    const change = this.projection.change(variable);
    const first = this.projection.directions.length;
    this.isKept.fill(0);
    for (const column of keptColumns(problem, this.base, variable)) this.isKept[column] = 1;
    change?.directions.forEach((direction, at) => void this.setLoadings(first + at, direction, change.sign));
    this.isPlain = !change;
    this.lostCount = 0;
    let misses = 0;
    for (let start = 0, end = 0; change && start * BLOCK < rows.length && misses <= limit; start = end) {
      end = endOfStretch(start, this.stride / BLOCK, limit - misses);
      for (const [at, direction] of change.directions.entries())
        fillCoordinates(this.columns, first + at, direction, start, end);
      this.predict(first + change.directions.length, start, end);
      const [count, counted] = [Math.min(rows.length, end * BLOCK) - start * BLOCK, this.lostCount];
      for (let at = 0; at < count; at++) rows[at] = start * BLOCK + at;
      this.descend(0, rows, this.otherRows, 0, count);
      for (let at = counted; at < this.lostCount; at++) misses += weights[lost[at]];
    }
    if (!this.isPlain) return misses;
    this.plain.focus(this.base);
    return this.plain.misses(variable, limit);
  }

  missed(): number[] {
    if (this.isPlain) return this.plain.missed();
    return Array.from(this.lost.subarray(0, this.lostCount)).filter((row) => this.weights[row] > 0);
  }

  private setLoadings(index: number, { unit }: Direction, sign: number): void {
    this.loadings[index] ??= new Float64Array(this.isKept.length);
    for (const column of this.read) this.loadings[index][column] = sign * dot(rowOf(this.form.vectors, column), unit);
  }

  /** Predictions are centred. */
  private predict(directions: number, start: number, end: number): void {
    const { heap, columns, loadings } = this;
    for (const column of this.read) {
      if (this.isKept[column] === 1) continue;
      for (let at = 0; at < directions; at++)
        setTerm(heap, heap.at.terms + TERM * at, columns.startOf(columns.width + at), 0, loadings[at][column]);
      heap.kernels.combineColumns(heap.at.predictions + column * this.stride, heap.at.terms, directions, start, end);
    }
  }

  /** Takes the `rows` from `from` up to `to` down from a node. A prediction too near a threshold is left to the plain path. */
  private descend(at: number, rows: Int32Array, divided: Int32Array, from: number, to: number): void {
    const { lost, heap } = this;
    const node = this.tree[at];
    if ("group" in node) {
      const { groups } = this.problem;
      let count = this.lostCount;
      for (let next = from; next < to; next++) {
        lost[count] = rows[next];
        count += +(groups[rows[next]] !== node.group);
      }
      this.lostCount = count;
      return;
    }
    const { floats } = heap;
    const isKept = this.isKept[node.column] === 1;
    const start = (isKept ? heap.at.values : heap.at.predictions) + node.column * this.stride;
    const threshold = isKept ? node.threshold : node.threshold - this.form.means[node.column];
    const error = isKept ? 0 : this.errors[node.column];
    let middle = from;
    // No branch here depends on the side, since the processor would guess half of them wrong.
    for (let next = from, last = to - 1; next < to; next++) {
      const row = rows[next];
      const excess = floats[start + row] - threshold;
      if (Math.abs(excess) < error) this.isPlain = true;
      const goesRight = +(excess > 0);
      divided[middle] = divided[last] = row;
      middle += 1 - goesRight;
      last -= goesRight;
    }
    if (middle > from) this.descend(node.left, divided, rows, from, middle);
    if (middle < to) this.descend(node.right, divided, rows, middle, to);
  }
}
