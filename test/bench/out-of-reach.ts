import type { Expected } from "@varblind/core";
import { createRandom, type Random, randomNormal, range, sum } from "@varblind/numeric";
import { applyModel, type Model, type Options, select, type Table } from "@varblind/varblind";
import { percent } from "@varblind/wording";
import { printHeader, printRow } from "./measure.ts";

const DRAWS = 100;
const FRESH_ROWS = 4000;
const SHAPES = [
  [60, 15],
  [40, 250],
];
/** How far the two classes' means lie apart in each of the first variables. The noise has s.d. 1. */
const SIGNALS = { noise: [], weak: [0.8, 0.8, 0.8], strong: [1.5, 1.5, 1.5, 1.5] };

/** It draws only the `columns` that are named by their positions. */
function drawTable(
  rows: number,
  columns: readonly number[],
  gaps: readonly number[],
  random: Random,
): [Table, string[]] {
  const classes = range(rows).map(() => Number(random() < 0.5));
  const drawn = columns.map((column) => ({
    name: `V${column}`,
    numbers: Float64Array.from(classes, (own) => own * (gaps[column] ?? 0) + randomNormal(random)),
    texts: [],
  }));
  return [{ rows, columns: drawn, warnings: [] }, classes.map(String)];
}

/** What is said of new rows against what holds for them, over the draws in which the question is not `reached`. */
async function printDraws(signal: keyof typeof SIGNALS, [rows, columns]: number[], question: Options): Promise<void> {
  const runs: { said: number; truth: number; below: number; above: number }[] = [];
  for (const draw of range(DRAWS)) {
    const random = createRandom(draw, `${signal} ${columns}`);
    const [table, label] = drawTable(rows, range(columns), SIGNALS[signal], random);
    const result = await select(table, { ...question, label, against: "labels", forNewRows: true, model: true });
    const [{ expected, reached, target }] = result.selections;
    if (target !== undefined && reached) continue;
    const model = result.model as Model;
    const kept = model.inputs.map((name) => Number(name.slice(1)));
    const [fresh, labels] = drawTable(FRESH_ROWS, kept, SIGNALS[signal], random);
    const truth = (await applyModel(model, fresh)).filter((group, row) => group === labels[row]).length / FRESH_ROWS;
    const { efficiency: said, interval: [low, high] = [0, 0] } = expected as Expected;
    runs.push({ said, truth, below: Number(truth < low), above: Number(truth > high) });
  }
  const mean = (figure: keyof (typeof runs)[number]): string =>
    percent(sum(runs.map((run) => run[figure])) / runs.length);
  const asked = question.size ? `size ${question.size}` : "target 99%";
  printRow(
    asked,
    signal,
    `${rows} × ${columns}`,
    runs.length,
    ...(["said", "truth", "below", "above"] as const).map(mean),
  );
}

/** What `forNewRows` says against the labels on few rows: for a target that is out of reach, and for a size. */
export async function outOfReach(): Promise<void> {
  printHeader(
    `--against labels --for-new-rows, in ${DRAWS} draws of two classes`,
    ...["question", "signal", "table", "draws", "said", "true", "truth below the interval", "above it"],
  );
  for (const shape of SHAPES) {
    for (const signal of ["noise", "weak"] as const) await printDraws(signal, shape, { target: 0.99 });
  }
  for (const signal of ["noise", "weak", "strong"] as const) await printDraws(signal, SHAPES[1], { size: 4 });
}
