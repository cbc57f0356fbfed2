// For markers.py: chooses markers on the first file, and prints which rows of the second each list finds.
import { assignBlinded, encode, type Feature, keptColumns, Pacer } from "@varblind/core";
import { environment, type Hooks, readFile, runOnThreads } from "@varblind/varblind/for-cli";

const [training, heldOut] = await Promise.all(process.argv.slice(2).map((path) => readFile(path, {})));
const SIZES = [1, 2, 3];
const lists: object[] = [];

/** No saved model holds a list for each group, so the fitted rule and blinder are asked while the run has them. */
const vet: Hooks["vet"] = async ({ encoding, names, shown }, analysis) => {
  if (!analysis) return;
  const { problem } = analysis.evaluator;
  const features = heldOut.columns.map(({ name, numbers }) => ({ name, values: numbers }));
  const rows = encode(
    heldOut.rows,
    encoding.map(({ name }) => features.find((own) => own.name === name) as Feature),
    encoding,
  );
  for (const [at, { solutions }] of analysis.answers.entries()) {
    const [group, { subset }] = [shown[Math.floor(at / SIZES.length)], solutions[0]];
    const groups = await assignBlinded(problem, rows, keptColumns(problem, subset), new Pacer());
    lists.push({ group: names[group], size: subset.length, found: Array.from(groups, (own) => own === group) });
  }
};

const question = { label: "label", against: "labels", forGroup: "all", size: SIZES, forNewRows: true, threads: 1 };
const hooked = { ...environment, hooks: { vet } };
await runOnThreads("select", training, question, hooked);
console.log(JSON.stringify(lists));
