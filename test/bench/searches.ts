import type { Result, Selection } from "@varblind/core";
import { summarise } from "@varblind/summary";
import { type Files, printHeader, printRow, seconds, varblind } from "./measure.ts";

const SONAR = "sonar.csv --exclude Class --scale standard --rule centers:from=";

const HARD_TARGETS = {
  "wdbc, lda, 100%": "wdbc.csv --label class --target 1",
  "sonar, lda, 100%": "sonar.csv --label Class --target 1",
  "sonar, 2 centres, 100%": `${SONAR}sonar.k2.csv --target 1`,
  "sonar, 3 centres, 100%": `${SONAR}sonar.k3.csv --target 1`,
  "sonar, lda, 95%": "sonar.csv --label Class --target 0.95",
  "powercons, 2 centres, 100%": "powercons.csv --exclude class --rule centers:from=powercons.k2.csv --target 1",
  "pbmc3k, logistic, 95%": "pbmc3k.csv.gz --label class --rule logistic --target 0.95",
  "citeseq, logistic, 95%": "citeseq.csv.gz --label class --rule logistic --target 0.95",
  "sonar, 3 centres, 95%": `${SONAR}sonar.k3.csv --target 0.95`,
  "digits, 10 centres, 95%": "digits.csv --exclude class --rule centers:from=digits.k10.csv --target 0.95",
  "vehicle, 4 centres, 95%":
    "vehicle.csv --exclude Class --scale standard --rule centers:from=vehicle.k4.csv --target 0.95",
  "powercons, 2 centres, local-mean, 95%":
    "powercons.csv --exclude class --rule centers:from=powercons.k2.csv --blinder local-mean --target 0.95",
};

const DEFAULT_RUNS = {
  "powercons, kmeans, mean": "powercons.csv --exclude class -k 2",
  "powercons, kmeans, local-mean": "powercons.csv --exclude class -k 2 --blinder local-mean",
  "khan_srbct, lda, mean": "khan_srbct.csv --label class",
  "tecator, lda, regression": "tecator.csv --label fat_class --variables ch001:ch100 --blinder regression",
  "sonar, knn, mean": "sonar.csv --label Class --rule knn",
  "digits, cart, mean": "digits.csv --label class --rule cart",
};

const sizeOf = ({ solutions }: Selection): number => solutions[0].variables.length;
const claim = (result: Result, selection: Selection): string =>
  `${sizeOf(selection)}, ${summarise({ ...result, selections: [selection] }).answers[0].found?.proof}`;

export function subsetSizes(files: Files): void {
  printHeader("Variables needed", "data, rule and target", "forward-backward", "auto", "auto took");
  for (const [name, line] of Object.entries(HARD_TARGETS)) {
    const args = files.resolve(line);
    if (!args) continue;
    // On the tables of cells, forward-backward takes many minutes.
    const [stepwise] = line.includes(".gz")
      ? []
      : varblind([...args, "--search", "forward-backward"]).output.selections;
    const { output, seconds: time } = varblind(args);
    if (stepwise && sizeOf(output.selections[0]) > sizeOf(stepwise)) process.exitCode = 1;
    printRow(name, stepwise ? sizeOf(stepwise) : "not run", claim(output, output.selections[0]), seconds(time));
  }
}

export function defaultRuns(files: Files): void {
  printHeader("Default runs", "data, rule and blinder", "90%", "95%", "100%", "whole process");
  for (const [name, line] of Object.entries(DEFAULT_RUNS)) {
    const args = files.resolve(line);
    if (!args) continue;
    const { output, seconds: time } = varblind(args);
    printRow(name, ...output.selections.map((selection) => claim(output, selection)), seconds(time));
  }
}

const NEIGHBOR_CASES = {
  "wine, kmeans": "wine.csv --exclude class -k 3",
  "wdbc, lda": "wdbc.csv --label class",
  "sonar, kmeans": "sonar.csv --exclude Class -k 3",
  "vehicle, lda": "vehicle.csv --label Class",
  "vehicle, kmeans": "vehicle.csv --exclude Class -k 4",
  "iris, lda": "iris.csv --label Species",
};

/** At a fixed size, so that the held-out figures can be compared. */
export function neighborChoice(files: Files): void {
  const counts = ["2", "5", "20", "auto"];
  printHeader("Held-out efficiency of three variables, by neighbors", "data and rule", ...counts, "auto chose");
  for (const [name, line] of Object.entries(NEIGHBOR_CASES)) {
    const run = (count: string): Result =>
      varblind(
        files.resolve(
          `${line} --scale standard --size 3 --validate 10 --blinder local-mean:neighbors=${count}`,
        ) as string[],
      ).output;
    const results = counts.map(run);
    const heldOut = results.map(
      ({ selections }) => `${(100 * (selections[0].validation?.efficiency ?? 0)).toFixed(1)}%`,
    );
    printRow(name, ...heldOut, String(results[3].settings.blinder.neighbors));
  }
}
