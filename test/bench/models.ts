import { spawnSync } from "node:child_process";
import {
  type BaselineResult,
  type Files,
  measure,
  medianRun,
  PYTHON,
  printHeader,
  printRow,
  seconds,
  times,
  varblind,
  withScratchFile,
} from "./measure.ts";

/** Debian has no skl2onnx, so this may name another Python. */
const MODEL_PYTHON = process.env.MODEL_PYTHON ?? PYTHON;
const MODELS = [
  { kind: "xgboost", rule: "xgboost", needs: "xgboost" },
  { kind: "forest", rule: "onnx", needs: "skl2onnx" },
];
const LABELS = { wdbc: "class", vehicle: "Class", wine: "class", sonar: "Class", digits: "class" };

function train(...args: string[]): BaselineResult & { fitSeconds: number } {
  return measure<ReturnType<typeof train>>(MODEL_PYTHON, ["test/bench/models.py", ...args]).output;
}

export function trainedModels(files: Files): void {
  const pathOf = (name: string): string => (files.resolve(`${name}.csv`) as string[])[0];
  printHeader(
    "Models of 100 trees",
    "model",
    "wdbc, size 4: its own predict",
    "varblind",
    "ratio",
    "answers",
    "whole default run on wdbc",
    "on vehicle",
  );
  for (const { kind, rule, needs } of MODELS) {
    if (spawnSync(MODEL_PYTHON, ["-c", `import ${needs}`]).status !== 0) {
      console.error(`Skipped a row: ${MODEL_PYTHON} has no ${needs}. Name one that has in MODEL_PYTHON.`);
      continue;
    }
    withScratchFile("model", (model) => {
      const flags = (name: "wdbc" | "vehicle"): string[] => [
        pathOf(name),
        "--label",
        LABELS[name],
        "--rule",
        `${rule}:from=${model}`,
      ];
      const theirs = train(kind, pathOf("wdbc"), LABELS.wdbc, model, "4");
      const enumerate = (): ReturnType<typeof varblind> =>
        varblind([...flags("wdbc"), ..."--size 4 --search exhaustive --threads 1".split(" ")]);
      const { selections, stats } = medianRun(3, enumerate, (run) => run.seconds).output;
      const [expected, found] = [theirs, selections[0]].map(({ solutions }) =>
        solutions.map(({ variables, matches }) => `${variables} ${matches}`).join(),
      );
      if (expected !== found) process.exitCode = 1;
      const onWdbc = varblind(flags("wdbc")).seconds;
      train(kind, pathOf("vehicle"), LABELS.vehicle, model);
      const searches = [theirs.searchSeconds, stats.searchSeconds];
      printRow(
        kind,
        ...searches.map(seconds),
        times(searches[0] / searches[1]),
        expected === found ? "equal" : "DIFFERENT",
        ...[onWdbc, varblind(flags("vehicle")).seconds].map(seconds),
      );
    });
  }
  printHeader("Fitting random-forest", "data", "scikit-learn", "varblind", "ratio of the times");
  for (const [name, label] of Object.entries(LABELS)) {
    const theirs = train("fit", pathOf(name), label, "none").fitSeconds;
    const ours = varblind([pathOf(name), "--label", label, "--rule", "random-forest", "--size", "1"]).output.stats
      .fitSeconds;
    printRow(name, seconds(theirs), seconds(ours), times(ours / theirs));
  }
}
