import {
  type Column,
  columnsOf,
  encode,
  featureColumns,
  type Model,
  type Problem,
  type Registry,
  restoreModel,
} from "@varblind/core";
import { createMatrix, range, rowOf } from "@varblind/numeric";
import { type Arithmetic, addStep, type Step, type StepIndex, type WeightTable } from "./calculation.ts";

/** A figure as a constant plus a slope for each kept column, all in the units of the matrix. */
export interface Affine {
  readonly constant: number;
  readonly slopes: readonly number[];
}

/** A saved model, restored, with what the descriptions of all kinds of rule need. */
export class BlindedModel {
  /** The matrix's columns. */
  readonly columns: readonly Column[];
  /** The kept columns, ascending, each with the position of its input and, in a categorical, of its level. */
  readonly kept: readonly { readonly column: number; readonly input: number; readonly level?: number }[];
  /** The row with a gap in every cell, filled in. Slopes count from it, since it lies among the data. */
  readonly origin: Float64Array;

  private readonly inputs: Model["features"];

  private constructor(
    readonly model: Model,
    readonly fitted: Pick<Problem, "rule" | "blinder">,
  ) {
    const { features } = model;
    this.columns = columnsOf(features);
    this.kept = keptColumnsOf(model);
    this.inputs = features.filter(({ name }) => model.inputs.includes(name));
    const gaps = features.map(({ name, fill }) => ({ name, values: Float64Array.of(fill) }));
    this.origin = encode(1, gaps, features).values;
  }

  static async restore(model: Model, registry: Registry): Promise<BlindedModel> {
    const kept = keptColumnsOf(model).map(({ column }) => column);
    return new BlindedModel(
      model,
      await restoreModel(model, featureColumns(model.features).flat().length, kept, registry),
    );
  }

  /** Each column of a blinded row, for a blinder that declares constants or a regression. It is asked along each kept column. */
  async affineColumns(): Promise<Affine[]> {
    const { kept, origin, columns } = this;
    const rows = createMatrix(1 + kept.length, origin.length);
    for (let row = 0; row < rows.rows; row++) rowOf(rows, row).set(origin);
    const strides = kept.map(({ column }, at) => {
      // A stride of the column's own size keeps rounding small.
      rowOf(rows, 1 + at)[column] += this.widthOf(at) / columns[column].spread;
      return rowOf(rows, 1 + at)[column] - origin[column];
    });
    const { values } = await this.fitted.blinder.blinding.blind(
      rows,
      kept.map(({ column }) => column),
    );
    return range(origin.length).map((column) => ({
      constant: values[column],
      slopes: strides.map((stride, at) => (values[(1 + at) * origin.length + column] - values[column]) / stride),
    }));
  }

  /** About how far the values of the kept column at this position lie apart, in the data's own units. */
  widthOf(at: number): number {
    const feature = this.inputs[this.kept[at].input];
    const [low, high] = ("range" in feature && feature.range) || [0, 0];
    return high - low || Math.abs(feature.fill) || 1;
  }

  /** The first steps of every calculation: the answers, and after them the kept columns' `values` in their own units. */
  firstSteps(): { steps: Step<Arithmetic>[]; values: StepIndex[] } {
    const { inputs, kept, columns } = this;
    const steps = inputs.map(({ name }, input): Step<Arithmetic> => ({ kind: "answer", input, name }));
    const values = kept.map(({ column, input, level }) =>
      level === undefined
        ? input
        : addStep(steps, { kind: "equals", of: input, value: level, name: columns[column].name }),
    );
    return { steps, values };
  }

  /** A row of weights for the kept columns in the data's own units. */
  inOwnUnits(name: string, { constant, slopes }: Affine): WeightTable["rows"][number] {
    let intercept = constant;
    const weights = this.kept.map(({ column }, at) => {
      const { shift, spread } = this.columns[column];
      intercept -= slopes[at] * (this.origin[column] + shift / spread);
      return slopes[at] / spread;
    });
    return { name, intercept, weights };
  }
}

function keptColumnsOf({ features, inputs }: Model): BlindedModel["kept"] {
  const positions = featureColumns(features);
  const read = range(features.length).filter((feature) => inputs.includes(features[feature].name));
  return read.flatMap((feature, input) =>
    positions[feature].map((column, level) => ({
      column,
      input,
      level: "levels" in features[feature] ? level : undefined,
    })),
  );
}
