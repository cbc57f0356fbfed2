import { writeFileSync } from "node:fs";
import { createRandom, randomBelow, randomNormal, range } from "@varblind/numeric";
import { formatCount } from "@varblind/wording";
import { workbook } from "../formats.ts";
import { megabytes, printHeader, printRow, seconds, varblind, withScratchFile } from "./measure.ts";

/** Clusters that differ in the first columns. */
export function plantedClusters(rows: number, columns: number, clusters = 4, informative = 5): string {
  const random = createRandom(1);
  const centers = range(clusters).map(() =>
    range(columns).map((column) => (column < informative ? 2 * randomNormal(random) : 0)),
  );
  const lines = range(rows).map(() => {
    const group = randomBelow(random, clusters);
    return `${centers[group].map((mean) => (mean + randomNormal(random)).toFixed(4))},g${group}`;
  });
  return `${range(columns).map((column) => `x${column + 1}`)},class\n${lines.join("\n")}\n`;
}

function copiesOfOneColumn(): string {
  const random = createRandom(1);
  const lines = range(300).map(
    () => `${range(25).fill(Number((randomNormal(random) + (random() < 0.3 ? 3 : 0)).toFixed(3)))},g`,
  );
  return `${range(25).map((column) => `x${column + 1}`)},class\n${lines.join("\n")}\n`;
}

const CASES: [name: string, csv: () => string, flags: string][] = [
  ["20,000 × 50, kmeans, mean, 95%", () => plantedClusters(20_000, 50), "--exclude class -k 4 --target 0.95"],
  ["200,000 × 50, kmeans, mean, 95%", () => plantedClusters(200_000, 50), "--exclude class -k 4 --target 0.95"],
  ["1,000,000 × 50, kmeans, mean, 95%", () => plantedClusters(1e6, 50), "--exclude class -k 4 --target 0.95"],
  [
    "50,000 × 10, kmeans, local-mean, 95%",
    () => plantedClusters(50_000, 10),
    "--exclude class -k 4 --target 0.95 --blinder local-mean",
  ],
  ["5,000 × 20, cart, size 1", () => plantedClusters(5000, 20), "--label class --rule cart --size 1"],
  ["83 × 2,308, lda, size 1", () => plantedClusters(83, 2308), "--label class --size 1"],
  ["25 copies of one column, three targets", copiesOfOneColumn, "--exclude class -k 2"],
];

/** Reading a workbook, at three sizes. */
export function workbooks(): void {
  printHeader("Workbooks of 20 columns", "rows", "whole process", "peak memory");
  withScratchFile("data.xlsx", (file) => {
    for (const rows of [5000, 50_000, 250_000]) {
      const lines = plantedClusters(rows, 19).trim().split("\n");
      writeFileSync(file, workbook({ data: lines.map((line) => line.split(",")) }));
      const run = varblind([file, "--label", "class", "--rule", "centroid", "--size", "1"]);
      printRow(formatCount(rows), seconds(run.seconds), megabytes(run));
    }
  });
}

export function largeData(): void {
  printHeader("Large data, generated", "data and job", "fit", "search", "whole process", "peak memory");
  withScratchFile("data.csv", (file) => {
    for (const [name, csv, flags] of CASES) {
      writeFileSync(file, csv());
      const run = varblind([file, ...flags.split(" ")]);
      const { fitSeconds, searchSeconds } = run.output.stats;
      printRow(name, ...[fitSeconds, searchSeconds, run.seconds].map(seconds), megabytes(run));
    }
  });
}

/** Meters with 500 half-hourly readings each, one a line. */
export function longFiles(): void {
  printHeader("Pivoting a long file", "readings", "whole process", "peak memory");
  const random = createRandom(1);
  const times = range(500).map((at) => new Date(Date.UTC(2024, 0, 1, 0, 30 * at)).toISOString());
  withScratchFile("long.csv", (file) => {
    for (const meters of [1000, 2500, 10_000]) {
      const linesOf = (meter: number): string =>
        times.map((time) => `M${meter},${time},${((meter % 2) + random()).toFixed(4)}\n`).join("");
      writeFileSync(file, `meter,time,kWh\n${range(meters).map(linesOf).join("")}`);
      const run = varblind([file, ..."--pivot meter,time,kWh -k 2 --size 1 --max-solutions 1".split(" ")]);
      printRow(formatCount(meters * times.length), seconds(run.seconds), megabytes(run));
    }
  });
}
