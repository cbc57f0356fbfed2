import { createRandom, dot, type Random, randomNormal, range, sum } from "@varblind/numeric";
import { type Model, select, type Table } from "@varblind/varblind";
import { percent } from "@varblind/wording";
import { printHeader, printRow } from "./measure.ts";
import { trueEfficiency } from "./true-efficiency.ts";

const DRAWS = 60;
const FRESH_ROWS = 2000;
const SHAPES = [
  [40, 80],
  [50, 120],
  [100, 300],
];

const normals = (count: number, random: Random, deviation = 1): Float64Array =>
  new Float64Array(count).map(() => deviation * randomNormal(random));

/** Each draws a population, and gives a function that draws the signal of one of its rows. The noise has s.d. 1. */
const POPULATIONS: Record<string, (columns: number, random: Random) => () => Float64Array> = {
  "three factors"(columns, random) {
    const loadings = range(columns).map(() => normals(3, random));
    return () => {
      const factors = normals(3, random);
      return Float64Array.from(loadings, (loading) => dot(loading, factors));
    };
  },
  "two weak clusters"(columns, random) {
    const centers = [normals(columns, random, 0.3), normals(columns, random, 0.3)];
    return () => centers[Number(random() < 0.5)];
  },
};

function drawTable(rows: number, signal: () => Float64Array, random: Random): Table {
  const signals = range(rows).map(signal);
  const columns = range(signals[0].length).map((column) => ({
    name: `V${column + 1}`,
    numbers: Float64Array.from(signals, (row) => row[column] + randomNormal(random)),
    texts: [],
  }));
  return { rows, columns, warnings: [] };
}

/** What `forNewRows` says on tables with more columns than rows, against what holds on fresh rows. */
export async function fewRows(): Promise<void> {
  printHeader(
    `90% with --for-new-rows and k = 2, in ${DRAWS} draws of generated tables`,
    ...["population", "table", "blinder", "all variables", "other draws: mean size", "said", "true", "interval holds"],
  );
  for (const [name, population] of Object.entries(POPULATIONS)) {
    for (const [rows, columns] of SHAPES) {
      for (const blinder of ["mean", "regression"]) {
        const runs: { size: number; said: number; truth: number; holds: number }[] = [];
        for (const draw of range(DRAWS)) {
          const random = createRandom(draw, name);
          const signal = population(columns, random);
          const options = { k: 2, blinder, forNewRows: true, target: 0.9, model: true };
          const { selections, model } = await select(drawTable(rows, signal, random), options);
          const size = selections[0].solutions[0].variables.length;
          if (size === columns) continue;
          const { efficiency: said = 0, interval: [low, high] = [0, 0] } = selections[0].expected ?? {};
          const { share: truth } = await trueEfficiency(model as Model, drawTable(FRESH_ROWS, signal, random));
          runs.push({ size, said, truth, holds: Number(low <= truth && truth <= high) });
        }
        const mean = (figure: keyof (typeof runs)[number]): number => sum(runs.map((run) => run[figure])) / runs.length;
        const figures = [
          mean("size").toFixed(1),
          ...(["said", "truth", "holds"] as const).map((key) => percent(mean(key))),
        ];
        printRow(
          name,
          `${rows} × ${columns}`,
          blinder,
          DRAWS - runs.length,
          ...figures.map((figure) => (runs.length > 0 ? figure : "")),
        );
      }
    }
  }
}
