import { numberOf, readsOf, Unusable } from "@varblind/boosters";
import { fromBase64, type Matrix, range, sliceRows, toBase64 } from "@varblind/numeric";
import {
  levelOf,
  type ModelInput,
  matchInputs,
  type Partition,
  type PartitionRule,
  VarblindError,
} from "@varblind/plugin";
import { quote } from "@varblind/wording";
import type * as Ort from "onnxruntime-web";
import { checkNumbers } from "./check-numbers.ts";
import { classesOf, ELEMENT_TYPES, featuresOf, type Graph, readOnnx } from "./graph.ts";

/** In a constant, so that no bundler goes looking for it. */
const RUNTIME = "onnxruntime-web";
const BATCH_ROWS = 1024;
const MOST_LABELS = 1000;
const OTHER = "(other)";

/** Gives each row's label. */
type Predict = (rows: Matrix, inputs: readonly ModelInput[]) => Promise<string[]>;

export interface RuntimeState {
  /** The file, in base64. */
  readonly onnx: string;
  readonly inputs: readonly ModelInput[];
  readonly labels: readonly string[];
}

async function loadRuntime(): Promise<typeof Ort> {
  try {
    return await import(/* webpackIgnore: true */ /* @vite-ignore */ RUNTIME);
  } catch (error) {
    const remedy = `Install it beside varblind: npm install ${RUNTIME} (with --global if varblind was installed so).`;
    throw new VarblindError("not-applicable", `This ONNX model needs the package ${RUNTIME}.\n${remedy}`, {
      cause: error,
    });
  }
}

async function openSession(bytes: Uint8Array, graph: Graph): Promise<Predict> {
  const label = graph.outputs.find(({ type }) => ["string", "int64", "int32", "bool"].includes(ELEMENT_TYPES[type]));
  if (!label)
    throw new Unusable("gives no label for a row, as a regressor does not.\nExport a classifier or a clustering.");
  const ort = await loadRuntime();
  // varblind has threads of its own.
  ort.env.wasm.numThreads ??= 1;
  const session = await ort.InferenceSession.create(bytes, { logSeverityLevel: 4 }).catch((error: unknown) => {
    const reason = String(error instanceof Error ? error.message : error)
      .split("ERROR_MESSAGE: ")
      .at(-1) as string;
    throw new Unusable(
      `cannot be run by ${RUNTIME}: ${reason.replace(/\s+/g, " ").slice(0, 300)}\nExport it with standard operators, or an older target_opset.`,
    );
  });
  return async (rows, inputs) => {
    let next = 0;
    const feeds = graph.inputs.map(({ name, type, shape }) => {
      const own = inputs.slice(next, next + (shape[1] ?? 1));
      next += own.length;
      return [name, toTensor(ort, ELEMENT_TYPES[type], rows, own, shape.length === 1)];
    });
    // The other outputs may be maps, which the runtime cannot hand over.
    const { data } = (await session.run(Object.fromEntries(feeds), [label.name]))[label.name];
    return Array.from(data as ArrayLike<unknown>, String);
  };
}

function toTensor(
  { Tensor }: typeof Ort,
  type: (typeof ELEMENT_TYPES)[number],
  rows: Matrix,
  inputs: readonly ModelInput[],
  isFlat: boolean,
): Ort.Tensor {
  const shape = isFlat ? [rows.rows] : [rows.rows, inputs.length];
  if (type === "string")
    return new Tensor(
      type,
      range(rows.rows).flatMap((row) => inputs.map((input) => levelOf(rows, row, input))),
      shape,
    );
  const values = new Float64Array(rows.rows * inputs.length);
  for (const [at, input] of inputs.entries()) {
    const { column, levels, shift, spread } = input;
    for (let row = 0; row < rows.rows; row++) {
      const value = levels
        ? numberOf(levelOf(rows, row, input))
        : rows.values[row * rows.columns + column] * spread + shift;
      // Undoing the scale can leave a whole number, and above all 0, a little off.
      values[row * inputs.length + at] =
        Math.abs(value - Math.round(value)) < 1e-13 * Math.abs(shift) ? Math.round(value) : value;
    }
  }
  if (type === "float64") return new Tensor(type, values, shape);
  if (type === "float32") return new Tensor(type, new Float32Array(values), shape);
  const wholes = Array.from(values, Math.round);
  if (type === "int64") return new Tensor(type, BigInt64Array.from(wholes, BigInt), shape);
  return type === "int32"
    ? new Tensor(type, Int32Array.from(wholes), shape)
    : new Tensor(type, Uint8Array.from(wholes), shape);
}

/** Any classifier or clustering, through the runtime. */
export async function runtimeRule(bytes: Uint8Array, graph: Graph): Promise<PartitionRule> {
  const features = featuresOf(graph);
  const predict = await openSession(bytes, graph);
  const isText = graph.inputs.flatMap(({ type, shape }) =>
    range(shape[1] ?? 1).map(() => ELEMENT_TYPES[type] === "string"),
  );
  const classes = classesOf(graph);
  return {
    reads: readsOf(features, (feature) => isText[feature]),
    async fit(data, context) {
      const inputs = matchInputs(features, context);
      checkNumbers(inputs.filter((_, at) => !isText[at]));
      const numeric = inputs.find(({ levels }, at) => isText[at] && !levels);
      if (numeric)
        throw new VarblindError(
          "bad-option",
          `The model reads ${quote(numeric.name)} as text. Name it in --categorical.`,
        );
      const seen = new Set<string>();
      for (let start = 0; start < data.rows && seen.size <= MOST_LABELS; start += BATCH_ROWS) {
        for (const label of await predict(sliceRows(data, start, start + BATCH_ROWS), inputs)) seen.add(label);
        await context.pause();
      }
      const found = [...seen].sort((a, b) => Number(a) - Number(b) || (a < b ? -1 : 1));
      const labels = classes && found.every((label) => classes.includes(label)) ? classes : found;
      return {
        ...partitionOf(predict, { onnx: toBase64(bytes), inputs, labels }),
        numbersClasses: classes !== undefined,
      };
    },
  };
}

export async function restoreRuntime(state: RuntimeState): Promise<Partition> {
  const bytes = fromBase64(state.onnx);
  return partitionOf(await openSession(bytes, readOnnx(bytes)), state);
}

function partitionOf(predict: Predict, state: RuntimeState): Partition {
  const { inputs, labels } = state;
  const groupOf = new Map(labels.map((label, group) => [label, group]));
  return {
    groups: labels.length + 1,
    names: [...labels, OTHER],
    otherGroup: labels.length,
    state,
    assign: async (rows) => (await predict(rows, inputs)).map((label) => groupOf.get(label) ?? labels.length),
  };
}
