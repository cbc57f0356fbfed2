import { readFileSync, writeFileSync } from "node:fs";
import { createRandom, permutation, range, sum } from "@varblind/numeric";
import { percent } from "@varblind/wording";
import { type Files, printHeader, printRow, seconds, varblind, withScratchFile } from "./measure.ts";

const REPEATS = 20;
const DIGITS = "digits.csv --exclude class -k 10";
const BFI = "bfi.csv --variables A1:O5 -k 3";
const EXPECTED = "--for-new-rows --blinder mean";
const GUARANTEED = "--confidence 90% --blinder mean";

const CASES: [name: string, data: string, rows: number, procedure: string][] = [
  ["digits, k = 10", DIGITS, 200, EXPECTED],
  ["bfi, k = 3", BFI, 200, EXPECTED],
  ["powercons, k = 2", "powercons.csv --exclude class -k 2", 200, EXPECTED],
  ["sonar, k = 3, standard scale", "sonar.csv --exclude Class -k 3 --scale standard", 140, EXPECTED],
  ["digits, k = 10", DIGITS, 600, GUARANTEED],
  ["bfi, k = 3", BFI, 600, GUARANTEED],
  ["digits, k = 10", DIGITS, 600, "--confidence 90% --blinder regression"],
];

/** The header, and the rows. Of bfi, those that answer all 25 questions. */
function linesOf(path: string): [header: string, rows: string[]] {
  const [header, ...rows] = readFileSync(path, "utf8").trim().split("\n");
  const isComplete = (row: string): boolean =>
    row
      .split(",")
      .slice(0, 25)
      .every((cell) => cell !== "" && cell !== "NA");
  return [header, rows.filter(isComplete)];
}

/** Selects on a random sample of a file, and tries the answer on all the other rows. */
export function newRows(files: Files): void {
  printHeader(
    `95% on new rows, in ${REPEATS} samples`,
    "procedure",
    "data",
    "sample",
    "mean size",
    "on the other rows",
    "runs that reached 95%",
    "slowest run",
  );
  for (const [name, data, size, procedure] of CASES) {
    const [path, ...flags] = files.resolve(data) ?? [];
    if (!path) continue;
    const [header, rows] = linesOf(path);
    withScratchFile("sample.csv", (sample) => {
      const runs = range(REPEATS).map((repeat) => {
        const shuffled = permutation(createRandom(repeat, name), rows.length).map((row) => rows[row]);
        writeFileSync(sample, [header, ...shuffled.slice(0, size)].join("\n"));
        writeFileSync(`${sample}.rest`, [header, ...shuffled.slice(size)].join("\n"));
        const run = varblind([
          sample,
          ...flags,
          ...procedure.split(" "),
          "--target",
          "0.95",
          "--test",
          `${sample}.rest`,
        ]);
        const [{ solutions, validation }] = run.output.selections;
        return { size: solutions[0].variables.length, efficiency: validation?.efficiency ?? 0, time: run.seconds };
      });
      const meanSize = (sum(runs.map((run) => run.size)) / REPEATS).toFixed(1);
      const efficiency = percent(sum(runs.map((run) => run.efficiency)) / REPEATS);
      const held = runs.filter((run) => run.efficiency >= 0.95).length;
      printRow(
        `\`${procedure}\``,
        name,
        size,
        meanSize,
        efficiency,
        held,
        seconds(Math.max(...runs.map(({ time }) => time))),
      );
    });
  }
}
