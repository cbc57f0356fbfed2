import { writeFileSync } from "node:fs";
import type { Result } from "@varblind/core";
import { formatCount } from "@varblind/wording";
import {
  type Files,
  hasBaseline,
  measure,
  megabytes,
  PYTHON,
  printHeader,
  printRow,
  type Run,
  seconds,
  times,
  varblind,
  withScratchFile,
} from "./measure.ts";
import { plantedClusters } from "./scale.ts";

const TELCO = "telco.csv --label Churn --categorical all --exclude customerID --scale standard";
const GREEDY = "--plugin ./test/bench/plain-greedy.mjs --search plain-greedy --max-solutions 1".split(" ");

const sizeOf = ({ output }: Run<Result>): number => output.selections[0].solutions[0].variables.length;

/** Default runs for 95%, each beside the size that forward selection on all rows ends with. */
export function manyRows(files: Files): void {
  printHeader(
    "Thousands of rows",
    "data, rule and blinder",
    "variables",
    "plain greedy",
    "whole process",
    "peak memory",
  );
  const compare = (name: string, args: readonly string[]): void => {
    const [run, greedy] = [[], GREEDY].map((more) => varblind([...args, "--target", "0.95", ...more]));
    if (sizeOf(run) > sizeOf(greedy)) process.exitCode = 1;
    const proved = run.output.selections[0].proved ? ", proved" : "";
    printRow(name, `${sizeOf(run)}${proved}`, sizeOf(greedy), seconds(run.seconds), megabytes(run));
  };
  const telco = files.resolve(TELCO);
  for (const rule of telco ? ["lda", "knn", "cart"] : []) {
    for (const blinder of ["mean", "regression", "local-mean", "local-median"]) {
      compare(`telco, ${rule}, ${blinder}`, [...(telco ?? []), "--rule", rule, "--blinder", blinder]);
    }
  }
  withScratchFile("data.csv", (file) => {
    writeFileSync(file, plantedClusters(20_000, 16, 26, 12));
    compare("20,000 × 16 in 26 classes, generated, lda, local-mean", [
      file,
      "--label",
      "class",
      "--blinder",
      "local-mean",
    ]);
  });
}

export function timeByRows(): void {
  const pairings = ["knn mean", "lda local-mean", "cart regression"];
  printHeader("Whole process by rows, 95%", "rows", ...pairings.map((pairing) => pairing.replace(" ", ", ")));
  withScratchFile("data.csv", (file) => {
    for (const rows of [1000, 2000, 2900, 3200, 5000, 10_000, 30_000]) {
      writeFileSync(file, plantedClusters(rows, 16, 6, 10));
      const runs = pairings.map((pairing) => {
        const [rule, blinder] = pairing.split(" ");
        return varblind([file, "--label", "class", "--rule", rule, "--blinder", blinder, "--target", "0.95"]);
      });
      printRow(formatCount(rows), ...runs.map((run) => seconds(run.seconds)));
    }
  });
}

/** Both grow one tree on all rows, and one in each of ten folds. */
export function treeFit(files: Files): void {
  const args = files.resolve("adult.data --label V15 --categorical all --rule cart --size 1");
  if (!args || !hasBaseline()) return;
  const theirs = measure<number>(PYTHON, ["test/bench/fit-trees.py", args[0]]).output;
  const ours = varblind(args).output.stats.fitSeconds;
  printHeader("Fitting cart on adult.data", "scikit-learn", "varblind", "ratio of the times");
  printRow(seconds(theirs), seconds(ours), times(ours / theirs));
}
