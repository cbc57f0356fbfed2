import { createRandom, randomNormal, range } from "@varblind/numeric";
import { type Model, type Options, select, type Table } from "@varblind/varblind";
import { formatCount, percent } from "@varblind/wording";
import { printHeader, printRow } from "./measure.ts";
import { trueEfficiency } from "./true-efficiency.ts";

const DRAWS = 300;
const TARGET = 0.9;
const COLUMNS = 8;
const FIRST_ROWS = 20_000;
const ALL_ROWS = 1_000_000;

/** Two classes, a third of the rows in the second, that differ less and less from column to column. */
function drawRows(rows: number, seed: number): { table: Table; label: number[] } {
  const random = createRandom(seed, "coverage");
  const label = range(rows).map(() => Number(random() < 1 / 3));
  const columns = range(COLUMNS).map((column) => ({
    name: `V${column + 1}`,
    numbers: Float64Array.from(label, (group) => 1.6 * 0.8 ** column * group + randomNormal(random)),
    texts: [],
  }));
  return { table: { rows, columns, warnings: [] }, label };
}

const CASES: Record<string, Options> = {
  "lda, mean": { rule: "lda", blinder: "mean" },
  "knn, local-mean": { rule: "knn", blinder: "local-mean" },
  "lda, mean, per group": { rule: "lda", blinder: "mean", perGroup: true },
};

/** How often a guarantee is false. The million rows are asked only where their first rows leave that in doubt. */
export async function coverage(): Promise<void> {
  printHeader(
    `90% with 90% confidence, in ${DRAWS} draws of 450 generated rows`,
    "rule and blinder",
    "mean size of 8",
    "guarantee false",
  );
  const [first, all] = [FIRST_ROWS, ALL_ROWS].map((rows) => drawRows(rows, -1).table);
  for (const [name, options] of Object.entries(CASES)) {
    let [failures, sizes] = [0, 0];
    for (const draw of range(DRAWS)) {
      const { table, label } = drawRows(450, draw);
      const result = await select(table, {
        ...options,
        label,
        confidence: 0.9,
        target: TARGET,
        model: true,
        seed: draw,
      });
      const model = result.model as Model;
      const rough = await trueEfficiency(model, first, options.perGroup);
      const isClear = Math.abs(rough.share - TARGET) > 4 * Math.sqrt((TARGET * (1 - TARGET)) / rough.rows);
      const { share } = isClear ? rough : await trueEfficiency(model, all, options.perGroup);
      failures += Number(share < TARGET);
      sizes += model.variables.length;
    }
    printRow(name, (sizes / DRAWS).toFixed(1), `${formatCount(failures)} (${percent(failures / DRAWS)})`);
  }
}
