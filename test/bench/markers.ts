import { createRandom, type Random, randomNormal, range, sum } from "@varblind/numeric";
import { applyModel, type Model, score, select } from "@varblind/varblind";
import { type Files, measure, PYTHON, printHeader, printRow, seconds, times, varblind } from "./measure.ts";

const DATA = ["pbmc3k", "citeseq"];
const BY_LABELS = "pbmc3k.csv.gz --label class --against labels --for-new-rows";

export function markers(files: Files): void {
  const scores = DATA.flatMap((name) => {
    const args = files.resolve(`${name}.csv.gz`);
    return args ? { name, ...measure<Record<string, number[]>>(PYTHON, ["test/bench/markers.py", ...args]) } : [];
  });
  if (scores.length === 0) return;
  printHeader(
    "Markers: held-out F1, in percent",
    "list",
    ...scores.map(({ name }) => `${name}, 1 / 2 / 3 genes`),
    "mean",
  );
  for (const method of Object.keys(scores[0].output)) {
    const own = scores.map(({ output }) => output[method].map((share) => 100 * share));
    const cells = own.map((three) => three.map((figure) => figure.toFixed(1)).join(" / "));
    printRow(method, ...cells, (sum(own.flat()) / own.flat().length).toFixed(1));
  }
  const runs = ["--for-group all --size 3", "--size 20"].flatMap((goal) => {
    const args = files.resolve(`${BY_LABELS} ${goal}`);
    return args ? varblind(args).seconds : [];
  });
  if (runs.length > 0)
    console.log(
      `\nOn pbmc3k, three markers for each group take ${seconds(runs[0])}: ${times(runs[0] / runs[1])} the time of a panel of 20.`,
    );
}

const DRAWS = 100;

/** One row in twenty is of the rare group, which the first two of twelve variables tell only roughly. */
function draw(count: number, random: Random): { rows: number[][]; label: string[] } {
  const label = range(count).map(() => (random() < 0.05 ? "rare" : random() < 0.5 ? "a" : "b"));
  const means: Record<string, number[]> = { rare: [2.2, -1.8], a: [0, 0, 1.5], b: [0.5, 0, 0, 1.5] };
  return { rows: label.map((own) => range(12).map((at) => (means[own][at] ?? 0) + randomNormal(random))), label };
}

export async function markerCoverage(): Promise<void> {
  const fresh = draw(20_000, createRandom(0, "fresh rows"));
  const held = { recall: 0, precision: 0 };
  for (const seed of range(DRAWS)) {
    const { rows, label } = draw(400, createRandom(seed, "markers"));
    const setting = { label, against: "labels", blinder: "group-regression" } as const;
    const [{ expected, solutions }] = (await select(rows, { ...setting, forGroup: "rare", size: 2, forNewRows: true }))
      .selections;
    const { model } = await score(rows, { ...setting, keep: solutions[0].variables, model: true });
    const found = (await applyModel(model as Model, fresh.rows)).flatMap((group, row) =>
      group === "rare" ? fresh.label[row] : [],
    );
    const count = (labels: readonly string[]): number => labels.filter((own) => own === "rare").length;
    const truths = { recall: count(found) / count(fresh.label), precision: count(found) / found.length };
    for (const name of ["recall", "precision"] as const) {
      const [low, high] = expected?.[name]?.interval ?? [1, 0];
      held[name] += Number(low <= truths[name] && truths[name] <= high);
    }
  }
  console.log(
    `\nIn ${DRAWS} draws of 400 rows, the interval for a group of 5% held the true recall in ${held.recall}, and the true precision in ${held.precision}.`,
  );
}
