import { checkNumbers, readsOf } from "@varblind/boosters";
import {
  fromBase64,
  listSome,
  type Matrix,
  type ModelInput,
  matchInputs,
  option,
  type Partition,
  type PartitionRule,
  quote,
  range,
  say,
  sliceRows,
  takeRows,
  toBase64,
  VarblindError,
} from "@varblind/plugin";
import { columnsThatTakeGaps, levelsOfColumns } from "./gaps.ts";
import { classesOf, ELEMENT_TYPES, featuresOf, type Graph, readOnnx } from "./graph.ts";
import { labelSource } from "./labels.ts";
import { openSession, type Predict, reasonOf } from "./session.ts";

const BATCH_ROWS = 1024;
const MOST_LABELS = 1000;
const OTHER = "(other)";

export interface RuntimeState {
  /** The file, in base64. */
  readonly onnx: string;
  readonly inputs: readonly ModelInput[];
  readonly labels: readonly string[];
  readonly threshold?: number;
}

/** Any classifier or clustering, through the runtime. */
export async function runtimeRule(bytes: Uint8Array, graph: Graph, threshold?: number): Promise<PartitionRule> {
  const features = featuresOf(graph);
  const session = await openSession(bytes, graph, threshold);
  const isText = graph.inputs.flatMap(({ type, shape }) =>
    range(shape[1] ?? 1).map(() => ELEMENT_TYPES[type] === "string"),
  );
  const { classes: count } = labelSource(graph, threshold);
  const classes = classesOf(graph) ?? (count === undefined ? undefined : range(count).map(String));
  const levels = levelsOfColumns(graph);
  const takesGaps = columnsThatTakeGaps(graph);
  const withGaps = typeof features === "number" ? [] : features.filter((_, feature) => takesGaps[feature]);
  return {
    reads: readsOf(features, (feature) => levels[feature]),
    handlesGaps: takesGaps.every(Boolean) || (withGaps.length > 0 && withGaps),
    isTrained: true,
    async fit(data, context) {
      const inputs = matchInputs(features, context);
      checkNumbers(inputs.filter((_, at) => !isText[at]));
      const numeric = inputs.find(({ levels }, at) => isText[at] && !levels);
      if (numeric)
        throw new VarblindError(
          "bad-option",
          say`The model reads ${quote(numeric.name)} as text. Name it in ${option("categorical")}.`,
        );
      const seen = new Set<string>();
      for (let start = 0; start < data.rows && seen.size <= MOST_LABELS; start += BATCH_ROWS) {
        for (const label of await explaining(session)(sliceRows(data, start, start + BATCH_ROWS), inputs))
          seen.add(label);
        await context.pause();
      }
      const found = [...seen].sort((a, b) => Number(a) - Number(b) || (a < b ? -1 : 1));
      const labels = classes && found.every((label) => classes.includes(label)) ? classes : found;
      const predict = explaining(session, takeRows(data, [0]));
      return {
        ...partitionOf(predict, { onnx: toBase64(bytes), inputs, labels, threshold }),
        numbersClasses: classes !== undefined,
      };
    },
  };
}

export async function restoreRuntime(state: RuntimeState): Promise<Partition> {
  const bytes = fromBase64(state.onnx);
  return partitionOf(explaining(await openSession(bytes, readOnnx(bytes), state.threshold)), state);
}

/** Words the runtime's failures. With a row that it is known to take, it also finds the columns that it fails on. */
function explaining(predict: Predict, goodRow?: Matrix): Predict {
  return (rows, inputs) =>
    predict(rows, inputs).catch(async (error: unknown) => {
      if (error instanceof VarblindError) throw error;
      const codes = goodRow ? await refusedColumns(predict, rows, inputs, goodRow) : [];
      const message =
        codes.length > 0
          ? say`The model takes only certain codes in ${listSome(codes.map(quote))}, and a guess such as their mean is none.\nTo blind a code by the commonest one, give ${option("categorical", codes)}.`
          : `The ONNX model fails on these rows: ${reasonOf(error)}.\nGive it rows with the values and levels that it was trained on.`;
      throw new VarblindError("bad-data", message, { cause: error });
    });
}

/** The columns of numbers whose values in `rows` are enough to make the good row fail. */
async function refusedColumns(
  predict: Predict,
  rows: Matrix,
  inputs: readonly ModelInput[],
  goodRow: Matrix,
): Promise<string[]> {
  const refused: string[] = [];
  for (const { name, column } of inputs.filter(({ levels, gap }) => !levels && gap === undefined)) {
    const trial = takeRows(goodRow, new Int32Array(rows.rows));
    for (let at = column; at < rows.values.length; at += rows.columns) trial.values[at] = rows.values[at];
    await predict(trial, inputs).catch(() => refused.push(name));
  }
  return refused;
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
