// A known model is translated into a rule of our own, which has fast paths and proofs, and can be saved.
import {
  type Analysis,
  type FittedRule,
  inputsOf,
  keptColumns,
  type Predictor,
  type Setting,
  unscaler,
} from "@varblind/core";
import { type Matrix, sliceRows, stackRows, sum } from "@varblind/numeric";
import type { Hooks } from "@varblind/varblind/for-cli";
import { VarblindError } from "@varblind/wording";
import type { WireModel } from "./protocol.ts";

/** Each answer's first solution is checked, and then its others and the curve until so many rows have been asked about. */
const MOST_FURTHER_ROWS = 60_000;
const CELLS_IN_A_CALL = 1 << 22;

export function translatedRule({ name, description }: WireModel, { reads, handlesGaps }: Predictor): Setting {
  const whole = { ...description, columns: reads?.columns ?? description?.columns, handlesGaps };
  const json = JSON.stringify(whole, (_, value) => (value instanceof Float64Array ? Array.from(value) : value));
  return { id: "described", from: Object.assign(new TextEncoder().encode(json), { name }) };
}

/** Refuses a translation that gives any whole row, or any answer's blinded row, another label than the model does. */
export function checkAgainst(predictor: Predictor): Hooks["vet"] {
  return async (fitted, analysis) => {
    const { columns, data, rule } = fitted;
    const inputs = inputsOf(predictor, { columns, warn: () => undefined });
    const unscale = unscaler(columns);
    for await (const rows of inCalls(analysis ? blindedRows(analysis) : wholeRows(fitted), data.columns)) {
      const [labels, groups] = [await predictor.labelsOf(unscale(rows), inputs), await rule.assign(rows)];
      if (labels.every((label, row) => label === rule.partition.names?.[groups[row]])) continue;
      const which = analysis ? "blinded rows" : "rows";
      throw new VarblindError(
        "bad-model",
        `Its translation gives some ${which} another label than its own predict does.`,
      );
    }
  };
}

async function* wholeRows({ data }: FittedRule): AsyncIterable<Matrix> {
  const step = Math.ceil(CELLS_IN_A_CALL / data.columns);
  for (let start = 0; start < data.rows; start += step) yield sliceRows(data, start, start + step);
}

async function* blindedRows({ answers, curve, evaluator: { problem }, fitted }: Analysis): AsyncIterable<Matrix> {
  const further = [...answers.flatMap(({ solutions }) => solutions.slice(1)), ...curve];
  const firsts = answers.flatMap(({ solutions }) => solutions.slice(0, 1));
  const affordable = Math.min(MOST_FURTHER_ROWS, CELLS_IN_A_CALL / problem.data.columns) / problem.data.rows;
  for (const { subset } of [...firsts, ...further.slice(0, affordable)]) {
    for await (const rows of wholeRows(fitted)) yield problem.blinder.blind(rows, keptColumns(problem, subset));
  }
}

/** Joins small pieces, since a call costs a model far more than its rows. */
async function* inCalls(pieces: AsyncIterable<Matrix>, columns: number): AsyncIterable<Matrix> {
  let waiting: Matrix[] = [];
  for await (const piece of pieces) {
    // A blinder may write its next answer over its last.
    waiting.push({ ...piece, values: piece.values.slice() });
    if (sum(waiting.map(({ rows }) => rows)) * columns < CELLS_IN_A_CALL / 4) continue;
    yield stackRows(waiting);
    waiting = [];
  }
  if (waiting.length > 0) yield stackRows(waiting);
}
