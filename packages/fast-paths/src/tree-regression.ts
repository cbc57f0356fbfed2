import {
  type Awaitable,
  type Pacer,
  type Problem,
  plainPath,
  type RegressionForm,
  type Scorer,
  type ScoringPath,
  type TreeForm,
} from "@varblind/core";
import {
  BLOCK,
  columnOf,
  createHeap,
  dot,
  type Heap,
  range,
  rowOf,
  SPLIT,
  setTerm,
  TERM,
  takeRows,
} from "@varblind/numeric";
import {
  changeWork,
  type Direction,
  endOfStretch,
  fillCoordinates,
  type HeapColumns,
  Projection,
  predictionErrors,
} from "./projection.ts";
import { variableOfEachColumn } from "./tree-shape.ts";

const MOST_CELLS = 1 << 22;

/**
 * A tree with the regression blinder. One kernel predicts the columns that the tree reads, and another takes the rows
 * down it.
 */
export function treeRegressionPath(problem: Problem): ScoringPath | undefined {
  const { tree } = problem.rule.partition;
  const { regression } = problem.blinder.blinding;
  if (!tree || !regression || problem.data.values.length > MOST_CELLS) return undefined;
  if ("group" in tree[0] || problem.data.values.some(Number.isNaN)) return undefined;
  const read = [...new Set(tree.flatMap((node) => ("left" in node ? node.column : [])))];
  const rank = (kept: number): number => Math.min(kept, regression.vectors.columns);
  const subsetWork = (kept: number): number =>
    changeWork(regression, kept) + read.length * (2 * regression.vectors.columns + 5 * rank(kept));
  return {
    name: "tree-regression",
    create: (pacer) => new TreeRegression(problem, tree, read, regression, pacer),
    focusWork: (kept) => (rank(kept) / 2) * (subsetWork(kept) + 0.2 * rank(kept) * problem.data.rows),
    work: (kept, tried) =>
      subsetWork(kept) + Math.max(128, tried) * (5 * Math.log2(tree.length) + 0.25 * rank(kept) * (1 + read.length)),
  };
}

/** Rows in small leaves are the first to miss, so with them in front a poor subset shows early. */
function smallLeavesFirst({ data, counting: { wanted: groups } }: Problem, tree: TreeForm): number[] {
  const sizes = new Int32Array(tree.length);
  const leaves = range(data.rows).map((row) => {
    let at = 0;
    for (let node = tree[0]; "left" in node; node = tree[at])
      at = data.values[row * data.columns + node.column] > node.threshold ? node.right : node.left;
    sizes[at]++;
    return at;
  });
  const keys = leaves.map((at, row) => ("group" in tree[at] && tree[at].group === groups[row] ? sizes[at] : 0));
  return range(data.rows).sort((a, b) => keys[a] - keys[b]);
}

class TreeRegression implements Scorer {
  private readonly projection: Projection;
  private readonly heap: Heap<"columns" | "values" | "predictions" | "terms" | "splits" | "groups" | "scratch">;
  private readonly columns: HeapColumns;
  private readonly stride: number;
  private readonly errors: Float64Array;
  /** For each direction, how far each column's prediction moves along it. */
  private readonly loadings: Float64Array[] = [];
  private readonly vectors: readonly Float64Array[];
  private readonly isKept: Uint8Array;
  private readonly variableOf: readonly number[];
  /** For each column, the splits on it, by where they are in the heap. */
  private readonly splitsOn: { at: number; threshold: number }[][];
  /** The row at each place in the heap. The group that it must get, its weight and the next are by place too. */
  private readonly rowAt: readonly number[];
  private readonly wanted: Int32Array;
  private weights: Float64Array = new Float64Array(0);
  /** The groups under the last subset, for the first `assigned` places. */
  private readonly groups: Int32Array;
  private assigned = 0;
  private readonly plain: Scorer;
  private isPlain = false;
  private base: readonly number[] = [];

  constructor(
    problem: Problem,
    tree: TreeForm,
    private readonly read: readonly number[],
    private readonly form: RegressionForm,
    pacer: Pacer,
  ) {
    const { rows, columns: width } = problem.data;
    const stride = BLOCK * Math.ceil(rows / BLOCK);
    this.projection = new Projection(form.vectors, problem.columnsOf);
    const { capacity } = this.projection;
    const [columns, values] = [(width + capacity) * stride, width * stride];
    const [terms, splits] = [TERM * (capacity + 1), SPLIT * tree.length];
    const heap = createHeap({ columns, values, predictions: values, terms, splits, groups: rows, scratch: rows });
    this.rowAt = smallLeavesFirst(problem, tree);
    this.wanted = Int32Array.from(this.rowAt, (row) => problem.counting.wanted[row]);
    const ordered = takeRows(problem.data, this.rowAt);
    for (let column = 0; column < width; column++) {
      const own = columnOf(ordered, column);
      const centred = own.map((value) => value - form.means[column]);
      heap.floats.set(own, heap.at.values + column * stride);
      heap.floats.set(centred, heap.at.columns + column * stride);
    }
    [this.heap, this.stride] = [heap, stride];
    this.columns = { heap, width, startOf: (column) => heap.at.columns + column * stride };
    this.errors = predictionErrors(problem, form);
    this.vectors = range(width).map((column) => rowOf(form.vectors, column));
    this.isKept = new Uint8Array(width);
    this.variableOf = variableOfEachColumn(problem.columnsOf);
    this.groups = heap.integers.subarray(2 * heap.at.groups, 2 * heap.at.groups + rows);
    this.splitsOn = range(width).map(() => []);
    let count = 0;
    const codes = tree.map((node) => ("group" in node ? ~node.group : count++));
    for (const [index, { column, threshold, left, right }] of tree.filter((node) => "left" in node).entries()) {
      const at = heap.at.splits + SPLIT * index;
      heap.integers.set([codes[left], codes[right]], 2 * (at + 1));
      this.splitsOn[column].push({ at, threshold });
    }
    for (const column of read) this.setKept(column, false);
    this.plain = plainPath(problem).create(pacer);
  }

  weigh(weights: Float64Array): void {
    this.weights = Float64Array.from(this.rowAt, (row) => weights[row]);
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
    const { heap, groups, weights, wanted } = this;
    const change = this.projection.change(variable);
    const first = this.projection.directions.length;
    this.keepColumnsOf(variable);
    change?.directions.forEach((direction, at) => void this.setLoadings(first + at, direction, change.sign));
    this.isPlain = !change;
    let misses = 0;
    for (let start = 0, end = 0; change && start * BLOCK < groups.length && misses <= limit; start = end) {
      end = endOfStretch(start, this.stride / BLOCK, limit - misses);
      for (const [at, direction] of change.directions.entries())
        fillCoordinates(this.columns, first + at, direction, start, end);
      this.predict(first + change.directions.length, start, end);
      const last = Math.min(groups.length, end * BLOCK);
      // A prediction too near a threshold is left to the plain path.
      if (heap.kernels.descendTree(2 * heap.at.groups, heap.at.splits, heap.at.scratch, start * BLOCK, last) === 1)
        this.isPlain = true;
      for (let at = start * BLOCK; at < last; at++) misses += weights[at] * +(groups[at] !== wanted[at]);
      this.assigned = last;
    }
    if (!this.isPlain) return misses;
    this.plain.focus(this.base);
    return this.plain.misses(variable, limit);
  }

  missed(): number[] {
    if (this.isPlain) return this.plain.missed();
    const { weights, groups, wanted, assigned } = this;
    return this.rowAt.filter((_, at) => at < assigned && weights[at] > 0 && groups[at] !== wanted[at]);
  }

  private setLoadings(index: number, { unit }: Direction, sign: number): void {
    this.loadings[index] ??= new Float64Array(this.isKept.length);
    for (const column of this.read) this.loadings[index][column] = sign * dot(this.vectors[column], unit);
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

  private keepColumnsOf(toggled: number): void {
    for (const column of this.read) {
      const variable = this.variableOf[column];
      const isKept = this.base.includes(variable) !== (variable === toggled);
      if (isKept !== (this.isKept[column] === 1)) this.setKept(column, isKept);
    }
  }

  /** Points the splits on a column at its own values, or at their predictions. */
  private setKept(column: number, isKept: boolean): void {
    const { floats, integers, at: regions } = this.heap;
    this.isKept[column] = +isKept;
    for (const { at, threshold } of this.splitsOn[column]) {
      integers[2 * at] = (isKept ? regions.values : regions.predictions) + column * this.stride;
      floats[at + 2] = isKept ? threshold : threshold - this.form.means[column];
      floats[at + 3] = isKept ? 0 : this.errors[column];
    }
  }
}
