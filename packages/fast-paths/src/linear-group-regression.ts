import {
  type Awaitable,
  type CompleteLinearForm,
  completeForm,
  type GroupRegressionForm,
  type Pacer,
  type Problem,
  plainPath,
  type Scorer,
  type ScoringPath,
  scoreRow,
  UNCHANGED,
} from "@varblind/core";
import { addScaled, BLOCK, createHeap, dot, type Heap, range, rowOf, setTerm, TERM } from "@varblind/numeric";
import {
  type Change,
  changeWork,
  type Direction,
  endOfStretch,
  fillCoordinates,
  type HeapColumns,
  Projection,
  scoreVectors,
} from "./projection.ts";

/** As a share of the largest score that a component adds. The kernel's exponential is a hundred times as exact. */
const ERROR = 1e-8;

/**
 * A linear rule with the group-regression blinder, whose groups are called components here. Along the directions of the
 * kept columns, let a row be at z, component k's mean at u_k, and let the score of the rule's group g rise by t_g. Then
 *
 *     p_k ∝ share_k · exp(z·u_k − |u_k|² / 2),   score_g = z·t_g + Σ p_k · (score_g at mean k − u_k·t_g).
 *
 * So one direction more or less changes each of a row's figures, the z·u_k and the z·t_g, by one term.
 */
export function linearGroupRegressionPath(problem: Problem): ScoringPath | undefined {
  const { linear } = problem.rule.partition;
  const { groupRegression } = problem.blinder.blinding;
  if (!linear || !groupRegression) return undefined;
  const form = completeForm(linear, problem.data);
  const { rows, columns } = problem.data;
  const [components, groups] = [groupRegression.means.rows, form.weights.rows];
  const width = columns / problem.columnsOf.length;
  const subsetWork = (kept: number): number =>
    changeWork(groupRegression, kept) + (components + groups) * (100 + 2 * kept) + 3 * components * groups;
  return {
    name: "linear-group-regression",
    create: (pacer) => new MixtureScorer(problem, form, groupRegression, pacer),
    focusWork: (kept) => (1 + kept / 2) * subsetWork(kept / 2) + 0.3 * rows * kept * (components + groups + kept / 4),
    work: (kept, tried) =>
      width * subsetWork(kept) + Math.max(128, tried) * (5 + 0.3 * kept + components * (6 + 0.3 * groups)),
    rowsFor: (misses) => 128 + 2.5 * misses,
  };
}

class MixtureScorer implements Scorer {
  private readonly projection: Projection;
  private readonly heap: Heap<"columns" | "base" | "changed" | "constants" | "scratch" | "groups" | "terms">;
  private readonly columns: HeapColumns;
  private readonly stride: number;
  private readonly components: number;
  /** For each column of the data, what stands in it for each figure: the components' means, and then the groups' rises. */
  private readonly figuresOf: Float64Array[];
  /** The same for each direction: its u and t. */
  private readonly along: Float64Array[] = [];
  /** The kernel's constants with no variable kept, under the base, and under the last subset. */
  private readonly blankConstants: Float64Array;
  private readonly baseConstants: Float64Array;
  private readonly constants: Float64Array;
  private readonly groups: Int32Array;
  private readonly plain: Scorer;
  private isPlain = false;
  private base: readonly number[] = [];
  private weights: Float64Array;

  constructor(
    private readonly problem: Problem,
    form: CompleteLinearForm,
    { shares, means, vectors, ridges }: GroupRegressionForm,
    pacer: Pacer,
  ) {
    const { rows, columns: width, values } = problem.data;
    const [components, groups] = [means.rows, form.weights.rows];
    const stride = BLOCK * Math.ceil(rows / BLOCK);
    this.projection = new Projection(vectors, problem.columnsOf, ridges);
    const { capacity } = this.projection;
    const [figures, constants] = [(components + groups) * stride, components * (1 + groups)];
    const small = { constants, scratch: 4 * components, groups: stride, terms: TERM * (capacity + 1) };
    const heap = createHeap({ columns: (width + capacity) * stride, base: figures, changed: figures, ...small });
    heap.kernels.setMixture(components, groups, stride, heap.at.constants, heap.at.scratch);
    // The rows that pad the last block repeat the last row, so that they bring no tie of their own.
    for (let place = 0; place < stride; place++) {
      const start = Math.min(place, rows - 1) * width;
      for (let column = 0; column < width; column++)
        heap.floats[heap.at.columns + column * stride + place] = values[start + column] - form.origin[column];
    }
    const ofScores = scoreVectors(form.weights, vectors);
    this.figuresOf = range(width).map((column) =>
      Float64Array.from([
        ...range(components).map((component) => means.values[component * width + column] - form.origin[column]),
        ...ofScores.map(
          (total, group) =>
            dot(rowOf(vectors, column), total) + ridges[column] * form.weights.values[group * width + column],
        ),
      ]),
    );
    this.blankConstants = new Float64Array(constants);
    const scores = new Float64Array(groups);
    for (let component = 0; component < components; component++) {
      scoreRow(form, means, component, scores);
      this.blankConstants[component] = Math.log(shares[component]);
      for (const [group, score] of scores.entries()) this.blankConstants[(1 + group) * components + component] = score;
    }
    [this.heap, this.stride, this.components] = [heap, stride, components];
    this.baseConstants = this.blankConstants.slice();
    this.constants = heap.floats.subarray(heap.at.constants, heap.at.constants + constants);
    this.groups = heap.integers.subarray(2 * heap.at.groups, 2 * heap.at.groups + rows);
    this.columns = { heap, width, startOf: (column) => heap.at.columns + column * stride };
    this.weights = new Float64Array(rows);
    this.plain = plainPath(problem).create(pacer);
  }

  weigh(weights: Float64Array): void {
    this.weights = weights;
    this.plain.weigh(weights);
  }

  focus(base: readonly number[]): void {
    const { directions } = this.projection;
    const blocks = this.stride / BLOCK;
    this.base = base.slice();
    for (let index = this.projection.focus(base); index < directions.length; index++) {
      this.place(index, directions[index]);
      fillCoordinates(this.columns, index, directions[index], 0, blocks);
    }
    this.baseConstants.set(this.blankConstants);
    for (let index = 0; index < directions.length; index++) this.shift(this.baseConstants, index, 1);
    this.sumFigures(this.heap.at.base, 0, { sign: 1, directions }, 0, blocks);
  }

  misses(variable: number, limit: number): Awaitable<number> {
    const misses = this.assign(variable, limit);
    this.isPlain = misses === undefined;
    if (misses !== undefined) return misses;
    this.plain.focus(this.base);
    return this.plain.misses(variable, limit);
  }

  missed(): number[] {
    if (this.isPlain) return this.plain.missed();
    const { groups, weights, problem } = this;
    return range(groups.length).filter((row) => weights[row] > 0 && groups[row] !== problem.counting.wanted[row]);
  }

  assignBase(): Int32Array | undefined {
    return this.assign(UNCHANGED, Infinity) === undefined ? undefined : this.groups.slice();
  }

  /** Fills `groups` until over `limit` miss, and gives the misses; nothing where rounding could decide a row. */
  private assign(variable: number, limit: number): number | undefined {
    const { heap, groups, weights, constants } = this;
    const change = this.projection.change(variable);
    if (!change) return undefined;
    const first = this.projection.directions.length;
    constants.set(this.baseConstants);
    for (const [at, direction] of change.directions.entries()) {
      this.place(first + at, direction);
      this.shift(constants, first + at, change.sign);
    }
    let largest = 0;
    for (let at = this.components; at < constants.length; at++) largest = Math.max(largest, Math.abs(constants[at]));
    const wanted = this.problem.counting.wanted;
    let misses = 0;
    for (let start = 0, end = 0; start * BLOCK < groups.length && misses <= limit; start = end) {
      end = endOfStretch(start, this.stride / BLOCK, limit - misses);
      for (const [at, direction] of change.directions.entries())
        fillCoordinates(this.columns, first + at, direction, start, end);
      this.sumFigures(heap.at.changed, first, change, start, end);
      if (heap.kernels.assignByMixture(2 * heap.at.groups, heap.at.changed, start, end, ERROR * largest) === 1)
        return undefined;
      for (let row = start * BLOCK; row < Math.min(groups.length, end * BLOCK); row++)
        misses += weights[row] * +(groups[row] !== wanted[row]);
    }
    return misses;
  }

  /** The u and t of a direction follow from the earlier ones as a row's coordinate does. */
  private place(index: number, { column, scale, factors }: Direction): void {
    this.along[index] ??= new Float64Array(this.figuresOf[0].length);
    const own = this.along[index].fill(0);
    addScaled(own, scale, this.figuresOf[column]);
    for (let at = 0; at < factors.length; at++) addScaled(own, factors[at], this.along[at]);
  }

  private shift(constants: Float64Array, index: number, sign: number): void {
    const { components } = this;
    const own = this.along[index];
    for (let component = 0; component < components; component++) {
      constants[component] -= (sign * own[component] ** 2) / 2;
      for (let figure = components, at = components + component; figure < own.length; figure++, at += components)
        constants[at] -= sign * own[component] * own[figure];
    }
  }

  /** Writes the figures for the directions from `first` on. Those of a change start from the base's. */
  private sumFigures(to: number, first: number, { sign, directions }: Change, start: number, end: number): void {
    const { heap, columns, stride } = this;
    const { length } = directions;
    for (let figure = 0; figure < this.figuresOf[0].length; figure++) {
      for (let at = 0; at < length; at++) {
        const factor = sign * this.along[first + at][figure];
        setTerm(heap, heap.at.terms + TERM * at, columns.startOf(columns.width + first + at), 0, factor);
      }
      setTerm(heap, heap.at.terms + TERM * length, heap.at.base + figure * stride, 0, 1);
      heap.kernels.combineColumns(to + figure * stride, heap.at.terms, length + +(to !== heap.at.base), start, end);
    }
  }
}
