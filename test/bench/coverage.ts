import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { createRandom, type Random, randomNormal, range } from "@varblind/numeric";
import { applyModel, type Model, type Options, select, type Table } from "@varblind/varblind";
import { formatCount, percent } from "@varblind/wording";
import { printHeader, printRow } from "./measure.ts";
import { trueEfficiency } from "./true-efficiency.ts";

const DRAWS = 200;
const SUBJECTS = 450;
const TARGET = 0.9;
const FIRST_ROWS = 20_000;
const ALL_ROWS = 1_000_000;

/** The rows of one subject. NaN is a gap. */
type DrawSubject = (random: Random) => Record<string, number>[];

/** Two classes, a third of the rows in the second, that differ less and less from column to column. */
function drawRow(random: Random, spread = 1): Record<string, number> {
  const y = Number(random() < 1 / 3);
  return {
    y,
    ...Object.fromEntries(range(8).map((at) => [`V${at + 1}`, spread * 1.6 * 0.8 ** at * y + randomNormal(random)])),
  };
}

/** One subject in ten has twenty rows that are nearly alike and hard to place, and the others have one easy row. */
const unequalSubject: DrawSubject = (random) => {
  if (random() > 0.1) return [drawRow(random, 1.5)];
  const row = drawRow(random, 0.3);
  return range(20).map(() => ({ ...row, V1: row.V1 + 0.1 * randomNormal(random) }));
};

/** Like the rows on which the model was trained: a gap is far likelier in one class than in the other. */
const rowWithGaps: DrawSubject = (random) => {
  const common = randomNormal(random);
  const [a, b, c] = [0, 1, -1].map((mean) => mean + common + randomNormal(random));
  const y = Number(a - b + c / 2 + 1.5 + randomNormal(random) > 0.5);
  const orGap = (value: number, chance: number): number => (random() < chance ? Number.NaN : value);
  return [
    {
      y,
      a: orGap(a, y ? 0.35 : 0.05),
      b: orGap(b, y ? 0.05 : 0.35),
      c,
      plan_plus: Number(random() < 0.3),
      "plan_pro max": 0,
    },
  ];
};

function tableOf(rows: readonly Record<string, number>[]): Table {
  const columns = Object.keys(rows[0]).map((name) => {
    const numbers = Float64Array.from(rows, (row) => row[name]);
    return { name, numbers, texts: [""], codes: Int32Array.from(numbers, (value) => Number(Number.isNaN(value))) };
  });
  return { rows: rows.length, columns, warnings: [] };
}

function cases(): Record<string, [DrawSubject, Options]> {
  const { models } = JSON.parse(String(gunzipSync(readFileSync("test/fixtures/gaps/expected.json.gz"))));
  const from = Buffer.from(models["XGBoost, get_dummies with a level dropped"].file, "base64");
  const oneRow: DrawSubject = (random) => [drawRow(random)];
  const copies: DrawSubject = (random) => new Array(random() < 0.2 ? 20 : 2).fill(drawRow(random));
  return {
    "lda, mean": [oneRow, { blinder: "mean" }],
    "knn, local-mean": [oneRow, { rule: "knn", blinder: "local-mean" }],
    "lda, mean, per group": [oneRow, { blinder: "mean", perGroup: true }],
    "lda, mean, subjects of 1 or 20 rows": [unequalSubject, { blinder: "mean", foldBy: "subject" }],
    "lda, mean, 2 or 20 copies of each row": [copies, { blinder: "mean" }],
    "xgboost with gaps, regression": [rowWithGaps, { rule: { id: "xgboost", from } }],
  };
}

/** How often a guarantee is false, for one row of each fresh subject. The million are asked only where there is doubt. */
export async function coverage(): Promise<void> {
  printHeader(
    `90% with 90% confidence, in ${DRAWS} draws of ${SUBJECTS} generated subjects`,
    "rule and blinder",
    "mean size",
    "guarantee false",
  );
  for (const [name, [drawSubject, options]] of Object.entries(cases())) {
    const random = createRandom(-1, "coverage");
    const [first, all] = [FIRST_ROWS, ALL_ROWS].map((count) => tableOf(range(count).map(() => drawSubject(random)[0])));
    let [failures, sizes] = [0, 0];
    for (const seed of range(DRAWS)) {
      const rows = range(SUBJECTS).flatMap((subject) =>
        drawSubject(random).map((row) => (options.foldBy ? { ...row, subject } : row)),
      );
      const result = await select(tableOf(rows), {
        ...options,
        label: "y",
        confidence: 0.9,
        target: TARGET,
        model: true,
        seed,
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

/** With this chance a label is the wrong one. All the variables get 86% of the true labels right. */
const LABEL_CASES: Record<string, [noise: number, Options]> = {
  "target 75%": [0, { target: 0.75 }],
  "target 70%, one label in ten wrong": [0.1, { target: 0.7 }],
  "target 80%, one label in ten wrong: just out of reach": [0.1, { target: 0.8 }],
  "target 90%: out of reach": [0, { target: 0.9 }],
  "size 3": [0, { size: 3 }],
  "size 3, one label in ten wrong": [0.1, { size: 3 }],
  "size 3, per group, group-regression": [0.1, { size: 3, perGroup: true, blinder: "group-regression" }],
};

/** The same against the labels. A target that is not reached claims nothing, and so cannot be false. */
export async function coverageAgainstLabels(): Promise<void> {
  const title = `Against the labels with 90% confidence, in ${DRAWS} draws of ${SUBJECTS} generated rows`;
  printHeader(title, "question", "claims made", "false");
  for (const [name, [noise, options]] of Object.entries(LABEL_CASES)) {
    const random = createRandom(-1, "labels");
    const draw = (count: number): Record<string, number>[] =>
      range(count)
        .map(() => drawRow(random))
        .map((row) => (random() < noise ? { ...row, y: 1 - row.y } : row));
    const fresh = draw(200_000);
    const [table, pools] = [tableOf(fresh), options.perGroup ? [[0], [1]] : [[0, 1]]];
    let [claims, failures] = [0, 0];
    for (const seed of range(DRAWS)) {
      const question = { ...options, label: "y", against: "labels", confidence: 0.9, model: true, seed } as const;
      const { selections, model } = await select(tableOf(draw(SUBJECTS)), question);
      const [{ guarantee, target }] = selections;
      if (!guarantee) continue;
      const groups = await applyModel(model as Model, table);
      const shares = pools.map((labels) => {
        const rows = range(fresh.length).filter((row) => labels.includes(fresh[row].y));
        return rows.filter((row) => Number(groups[row]) === fresh[row].y).length / rows.length;
      });
      claims++;
      failures += Number(Math.min(...shares) < (guarantee.atLeast ?? (target as number)));
    }
    printRow(name, claims, `${formatCount(failures)} (${percent(failures / DRAWS)})`);
  }
}
