import {
  type Counting,
  countingOf,
  isMiss,
  type Problem,
  type RegressionForm,
  type ScoringPath,
  type TreeForm,
} from "@varblind/core";
import { BLOCK, columnOf, createHeap, dot, range, rowOf, SPLIT, TERM, takeRows } from "@varblind/numeric";
import { treeRegressionWork } from "./estimates.ts";
import { WithPlainFallback } from "./plain-fallback.ts";
import { type Change, type Direction, Projection, predictionErrors } from "./projection.ts";
import { ProjectionScorer, weightOfMisses } from "./projection-scorer.ts";
import { columnsRead, variableOfEachColumn } from "./tree-shape.ts";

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
  const read = columnsRead(tree);
  return {
    name: "tree-regression",
    create: (pacer) => new WithPlainFallback(new TreeRegression(problem, tree, read, regression), problem, pacer),
    ...treeRegressionWork(problem, regression, tree.length, read.length),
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

class TreeRegression extends ProjectionScorer<"values" | "predictions" | "splits" | "groups" | "scratch"> {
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
  private readonly counting: Counting;
  private weights: Float64Array = new Float64Array(0);
  /** The groups under the last subset, for the first `assigned` places. */
  private readonly groups: Int32Array;
  private assigned = 0;
  private base: readonly number[] = [];

  constructor(
    problem: Problem,
    tree: TreeForm,
    private readonly read: readonly number[],
    private readonly form: RegressionForm,
  ) {
    const { rows, columns: width } = problem.data;
    const stride = BLOCK * Math.ceil(rows / BLOCK);
    const projection = new Projection(form.vectors, problem.columnsOf);
    const { capacity } = projection;
    const [columns, values] = [(width + capacity) * stride, width * stride];
    const [terms, splits] = [TERM * (capacity + 1), SPLIT * tree.length];
    const heap = createHeap({ columns, values, predictions: values, terms, splits, groups: rows, scratch: rows });
    super(projection, heap, width, stride / BLOCK);
    this.rowAt = smallLeavesFirst(problem, tree);
    this.counting = countingOf(problem.counting, this.rowAt);
    const ordered = takeRows(problem.data, this.rowAt);
    for (let column = 0; column < width; column++) {
      const own = columnOf(ordered, column);
      const centred = own.map((value) => value - form.means[column]);
      heap.floats.set(own, heap.at.values + column * stride);
      heap.floats.set(centred, heap.at.columns + column * stride);
    }
    this.stride = stride;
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
  }

  weigh(weights: Float64Array): void {
    this.weights = Float64Array.from(this.rowAt, (row) => weights[row]);
  }

  override focus(base: readonly number[]): void {
    this.base = base;
    super.focus(base);
  }

  missed(): number[] {
    const { weights, groups, counting, assigned } = this;
    return this.rowAt.filter((_, at) => at < assigned && weights[at] > 0 && isMiss(counting, at, groups[at]));
  }

  protected place(index: number, { unit }: Direction, sign: number): void {
    this.loadings[index] ??= new Float64Array(this.isKept.length);
    for (const column of this.read) this.loadings[index][column] = sign * dot(this.vectors[column], unit);
  }

  protected count({ directions }: Change, start: number, end: number): number | undefined {
    const { kernels, at } = this.heap;
    this.predict(this.projection.directions.length + directions.length, start, end);
    this.assigned = Math.min(this.groups.length, end * BLOCK);
    // A prediction too near a threshold is left to the plain path.
    if (kernels.descendTree(2 * at.groups, at.splits, at.scratch, start * BLOCK, this.assigned) === 1) return undefined;
    return weightOfMisses(this.groups, this.counting, this.weights, start, end);
  }

  /** Predictions are centred. */
  private predict(directions: number, start: number, end: number): void {
    const { heap, loadings } = this;
    for (const column of this.read) {
      if (this.isKept[column] === 1) continue;
      for (let at = 0; at < directions; at++) this.setTermAlong(at, at, loadings[at][column]);
      heap.kernels.combineColumns(heap.at.predictions + column * this.stride, heap.at.terms, directions, start, end);
    }
  }

  protected override prepare(_change: Change, toggled: number): void {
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
