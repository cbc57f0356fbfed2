import { numberOf, Unusable } from "@varblind/boosters";
import { levelOf, type Matrix, type ModelInput, range, takeRows, VarblindError } from "@varblind/plugin";
import type * as Ort from "onnxruntime-web";
import { gapTextOf } from "./gaps.ts";
import { ELEMENT_TYPES, type Graph, withOutput } from "./graph.ts";
import { labelSource } from "./labels.ts";

/** In a constant, so that no bundler goes looking for it. */
const RUNTIME = "onnxruntime-web";

/** Gives each row's label. */
export type Predict = (rows: Matrix, inputs: readonly ModelInput[]) => Promise<string[]>;

/** The runtime's own words, without the codes, places in its source and colours around them. */
export function reasonOf(error: unknown): string {
  const text = String(error instanceof Error ? error.message : error);
  const reason = text.split(/ERROR_MESSAGE: |Status Message: /).at(-1) as string;
  return reason
    .replace(/\s+/g, " ")
    .replace(/[.\s]+$/, "")
    .slice(0, 300);
}

async function loadRuntime(): Promise<typeof Ort> {
  try {
    return await import(/* webpackIgnore: true */ /* @vite-ignore */ RUNTIME);
  } catch (error) {
    const remedy = `Install it beside varblind: npm install ${RUNTIME} (globally, if varblind was installed so).`;
    throw new VarblindError("not-applicable", `This ONNX model needs the package ${RUNTIME}.\n${remedy}`, {
      cause: error,
      place: { option: "rule", key: "from" },
    });
  }
}

export async function openSession(bytes: Uint8Array, graph: Graph, threshold?: number): Promise<Predict> {
  const { output, labelsOf } = labelSource(graph, threshold);
  const gapText = gapTextOf(graph.nodes);
  const ort = await loadRuntime();
  // varblind has threads of its own, and words the errors itself.
  ort.env.wasm.numThreads ??= 1;
  const quiet = { logSeverityLevel: 4 } as const;
  const file = graph.outputs.some(({ name }) => name === output) ? bytes : withOutput(bytes, output);
  const session = await ort.InferenceSession.create(file, quiet).catch((error: unknown) => {
    throw new Unusable(
      `cannot be run by ${RUNTIME}: ${reasonOf(error)}.\nExport it with standard operators, or an older target_opset.`,
    );
  });
  const predict: Predict = async (rows, inputs) => {
    let next = 0;
    const feeds = graph.inputs.map(({ name, type, shape }) => {
      const own = inputs.slice(next, next + (shape[1] ?? 1));
      next += own.length;
      return [name, toTensor(ort, ELEMENT_TYPES[type], rows, own, shape.length === 1, gapText)];
    });
    // The other outputs may be maps, which the runtime cannot hand over.
    const { data } = (await session.run(Object.fromEntries(feeds), [output], quiet))[output];
    return labelsOf(data, rows.rows);
  };
  const batch = Math.max(...graph.inputs.map(({ shape }) => shape[0] ?? 0));
  return batch > 0 ? inBatchesOf(batch, predict) : predict;
}

/** For a graph that takes a fixed number of rows. The last batch is filled up with its last row. */
function inBatchesOf(size: number, predict: Predict): Predict {
  return async (rows, inputs) => {
    const labels: string[] = [];
    for (let start = 0; start < rows.rows; start += size) {
      const batch = takeRows(
        rows,
        range(size).map((at) => Math.min(start + at, rows.rows - 1)),
      );
      labels.push(...(await predict(batch, inputs)));
    }
    return labels.slice(0, rows.rows);
  };
}

function toTensor(
  { Tensor }: typeof Ort,
  type: (typeof ELEMENT_TYPES)[number],
  rows: Matrix,
  inputs: readonly ModelInput[],
  isFlat: boolean,
  gapText: string,
): Ort.Tensor {
  const shape = isFlat ? [rows.rows] : [rows.rows, inputs.length];
  if (type === "string")
    return new Tensor(
      type,
      range(rows.rows).flatMap((row) => inputs.map((input) => levelOf(rows, row, input) || gapText)),
      shape,
    );
  const values = new Float64Array(rows.rows * inputs.length);
  for (const [at, input] of inputs.entries()) {
    const { column, levels, shift, spread, gap = Number.NaN } = input;
    for (let row = 0; row < rows.rows; row++) {
      const cell = rows.values[row * rows.columns + column];
      const value = Number.isNaN(cell) ? gap : levels ? numberOf(levelOf(rows, row, input)) : cell * spread + shift;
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
