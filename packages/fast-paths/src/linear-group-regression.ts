import {
  type CompleteLinearForm,
  completeForm,
  type GroupRegressionForm,
  isMiss,
  type Problem,
  type ScoringPath,
  scoreRow,
  UNCHANGED,
} from "@varblind/core";
import { addScaled, BLOCK, createHeap, dot, range, rowOf, setTerm, TERM } from "@varblind/numeric";
import { linearGroupRegressionWork } from "./estimates.ts";
import { WithPlainFallback } from "./plain-fallback.ts";
import { type Change, type Direction, Projection, scoreVectors } from "./projection.ts";
import { ProjectionScorer, weightOfMisses } from "./projection-scorer.ts";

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
  return {
    name: "linear-group-regression",
    create: (pacer) => new WithPlainFallback(new MixtureScorer(problem, form, groupRegression), problem, pacer),
    ...linearGroupRegressionWork(problem, groupRegression, form.weights.rows),
  };
}

class MixtureScorer extends ProjectionScorer<"base" | "changed" | "groups"> {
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
  /** How near two scores may be under the last subset before rounding could decide between them. */
  private error = 0;
  private weights: Float64Array;

  constructor(
    private readonly problem: Problem,
    form: CompleteLinearForm,
    { shares, means, vectors, ridges }: GroupRegressionForm,
  ) {
    const { rows, columns: width, values } = problem.data;
    const [components, groups] = [means.rows, form.weights.rows];
    const stride = BLOCK * Math.ceil(rows / BLOCK);
    const projection = new Projection(vectors, problem.columnsOf, ridges);
    const { capacity } = projection;
    const [figures, constants] = [(components + groups) * stride, components * (1 + groups)];
    const small = { constants, scratch: 4 * components, groups: stride, terms: TERM * (capacity + 1) };
    const heap = createHeap({ columns: (width + capacity) * stride, base: figures, changed: figures, ...small });
    super(projection, heap, width, stride / BLOCK);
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
    this.components = components;
    this.baseConstants = this.blankConstants.slice();
    this.constants = heap.floats.subarray(heap.at.constants, heap.at.constants + constants);
    this.groups = heap.integers.subarray(2 * heap.at.groups, 2 * heap.at.groups + rows);
    this.weights = new Float64Array(rows);
  }

  weigh(weights: Float64Array): void {
    this.weights = weights;
  }

  override focus(base: readonly number[]): void {
    const { directions } = this.projection;
    super.focus(base);
    this.baseConstants.set(this.blankConstants);
    for (let index = 0; index < directions.length; index++) this.shift(this.baseConstants, index, 1);
    this.sumFigures(this.heap.at.base, 0, { sign: 1, directions }, 0, this.blocks);
  }

  missed(): number[] {
    const { groups, weights, problem } = this;
    return range(groups.length).filter((row) => weights[row] > 0 && isMiss(problem.counting, row, groups[row]));
  }

  assignBase(): Int32Array | undefined {
    return this.misses(UNCHANGED, Infinity) === undefined ? undefined : this.groups.slice();
  }

  protected override prepare({ sign, directions }: Change): void {
    const { constants } = this;
    constants.set(this.baseConstants);
    for (let at = 0; at < directions.length; at++) this.shift(constants, this.projection.directions.length + at, sign);
    let largest = 0;
    for (let at = this.components; at < constants.length; at++) largest = Math.max(largest, Math.abs(constants[at]));
    this.error = ERROR * largest;
  }

  protected count(change: Change, start: number, end: number): number | undefined {
    const { heap, groups, weights } = this;
    this.sumFigures(heap.at.changed, this.projection.directions.length, change, start, end);
    if (heap.kernels.assignByMixture(2 * heap.at.groups, heap.at.changed, start, end, this.error) === 1)
      return undefined;
    return weightOfMisses(groups, this.problem.counting, weights, start, end);
  }

  /** The u and t of a direction follow from the earlier ones as a row's coordinate does. */
  protected place(index: number, { column, scale, factors }: Direction): void {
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
    const { heap } = this;
    const stride = this.blocks * BLOCK;
    const { length } = directions;
    for (let figure = 0; figure < this.figuresOf[0].length; figure++) {
      for (let at = 0; at < length; at++) this.setTermAlong(at, first + at, sign * this.along[first + at][figure]);
      setTerm(heap, heap.at.terms + TERM * length, heap.at.base + figure * stride, 0, 1);
      heap.kernels.combineColumns(to + figure * stride, heap.at.terms, length + +(to !== heap.at.base), start, end);
    }
  }
}
