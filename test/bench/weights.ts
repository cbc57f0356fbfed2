import { createRandom, type Random, randomNormal, range, sum } from "@varblind/numeric";
import { applyModel, type Model, type Options, type Result, select } from "@varblind/varblind";
import { readTable } from "@varblind/varblind/node";
import { percent } from "@varblind/wording";
import { type Files, printHeader, printRow, seconds, times } from "./measure.ts";

const DRAWS = 200;
const NAMES = range(8).map((at) => `x${at}`);
const SLOPES = [1, 0.7, 0.5, 0.4, 0.3, 0.2, 0.1, 0.1];
const lineOf = (group: string, sign: number): object => ({
  group,
  intercept: 0,
  ...Object.fromEntries(NAMES.map((name, at) => [name, sign * SLOPES[at]])),
});
const RULE = { id: "linear", from: [lineOf("low", 0), lineOf("high", 1)] };

/** The heavier a row, the more its later variables vary, and so the more often a short list misses it. */
function population(rows: number, random: Random): Record<string, number>[] {
  return range(rows).map(() => {
    const w = 0.3 + 2.7 * random() ** 2;
    return { w, ...Object.fromEntries(NAMES.map((name, at) => [name, (at < 2 ? 1 : 0.5 * w) * randomNormal(random)])) };
  });
}

/** The guarantee and the interval against the weighted share of fresh rows; and the same where the weights are ignored. */
export async function weightedCoverage(): Promise<void> {
  const fresh = population(20_000, createRandom(0, "fresh"));
  const whole = fresh.map((row) => (sum(NAMES.map((name, at) => SLOPES[at] * row[name])) > 0 ? "high" : "low"));
  const truthOf = async ({ model }: Result): Promise<number> => {
    const groups = await applyModel(model as Model, fresh);
    return sum(fresh.map(({ w }, row) => (groups[row] === whole[row] ? w : 0))) / sum(fresh.map(({ w }) => w));
  };
  printHeader(
    `Weights, in ${DRAWS} draws of 1,200 rows`,
    "selected",
    "guarantee of 85% is false",
    "of 3 variables is false",
    "interval holds",
  );
  for (const [name, weights] of [
    ["with the weights", { rowWeights: "w" }],
    ["without", { exclude: ["w"] }],
  ] as const) {
    const counts = [0, 0, 0];
    for (const seed of range(DRAWS)) {
      const rows = population(1200, createRandom(seed, "draw"));
      const run = (question: Options): Promise<Result> =>
        select(rows, { rule: RULE, blinder: "mean", model: true, seed, ...weights, ...question });
      const [target, size, expected] = [
        await run({ target: 0.85, confidence: 0.9 }),
        await run({ size: 3, confidence: 0.9 }),
        await run({ size: 3, forNewRows: true }),
      ];
      const [low, high] = expected.selections[0].expected?.interval ?? [1, 0];
      const truth = await truthOf(expected);
      counts[0] += Number((await truthOf(target)) < 0.85);
      counts[1] += Number((await truthOf(size)) < (size.selections[0].guarantee?.atLeast ?? 1));
      counts[2] += Number(low <= truth && truth <= high);
    }
    printRow(name, ...counts.map((count) => percent(count / DRAWS)));
  }
}

const SEARCHES: Record<string, Options> = {
  "digits.csv": { label: "class", rule: "cart", size: 4, search: "exhaustive" },
  "sonar.csv": { label: "Class", size: 5, search: "exhaustive" },
  "vehicle.csv": { label: "Class", blinder: "local-mean", size: 4, search: "exhaustive" },
  "wdbc.csv": { label: "class", blinder: "regression", size: 5, search: "exhaustive" },
};

export async function weightedTime(files: Files): Promise<void> {
  printHeader("The cost of weights", "table", "search without", "with", "ratio");
  for (const [name, options] of Object.entries(SEARCHES)) {
    const table = await readTable((files.resolve(name) as string[])[0]);
    const random = createRandom(1);
    const rowWeights = range(table.rows).map(() => Math.exp(0.7 * randomNormal(random)));
    const least = [Infinity, Infinity];
    for (const at of range(6)) {
      const { stats } = await select(table, { ...options, ...(at % 2 === 1 && { rowWeights }) });
      least[at % 2] = Math.min(least[at % 2], stats.searchSeconds);
    }
    printRow(name, ...least.map(seconds), times(least[1] / least[0]));
  }
}
