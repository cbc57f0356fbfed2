import { fromPredict, select } from "@varblind/varblind";
import { readTable } from "@varblind/varblind/node";
import { formatCount } from "@varblind/wording";
import { RandomForestClassifier } from "ml-random-forest";
import { type Files, printHeader, printRow, seconds, varblind } from "./measure.ts";

/** What a forest that declares nothing is asked, and how long the docs' own forest takes. */
export async function slowModel(files: Files): Promise<void> {
  const [file] = files.resolve("wdbc.csv") as string[];
  const { columns } = await readTable(file);
  const measured = columns.filter(({ name }) => name !== "class");
  const classes = columns.find(({ name }) => name === "class");
  const rows = Array.from(measured[0].numbers, (_, row) => measured.map(({ numbers }) => numbers[row]));
  printHeader(
    "Forests on wdbc, enumerated to 95%",
    "trees",
    "subsets",
    "subsets × allowed misses",
    "rows asked",
    "calls",
  );
  for (const [nEstimators, maxFeatures] of [
    [20, 1],
    [40, 0.3],
  ]) {
    const model = new RandomForestClassifier({ nEstimators, maxFeatures, seed: 1, noOOB: true });
    model.train(rows, Array.from(classes?.codes ?? classes?.numbers ?? []));
    const asked = { rows: 0, calls: 0 };
    const rule = fromPredict((some) => {
      asked.rows += some.length;
      asked.calls++;
      return model.predict(some);
    });
    const { stats } = await select(rows, { rule, target: 0.95, search: "exhaustive" });
    const necessary = stats.evaluations * (rows.length - Math.ceil(0.95 * rows.length));
    printRow(...[nEstimators, stats.evaluations, necessary, asked.rows, asked.calls].map(formatCount));
  }
  const run = varblind([file, ..."--label class --plugin ./docs/examples/forest.mjs --rule forest".split(" ")]);
  console.log(`\nThe default run with docs/examples/forest.mjs took ${seconds(run.seconds)}.`);
}
