// npm run paper -- [SAMPLES]. It prints our figures beside those of Fraiman, Justel and Svarc.
import { printHeader, printRow } from "../bench/measure.ts";
import { DESIGNS, monteCarlo, redundancy, TARGETS } from "./study.ts";

const samples = Number(process.argv[2] ?? 1000);
if (!Number.isInteger(samples) || samples < 1) {
  console.error("Give the number of samples, as in: npm run paper -- 200");
  process.exit(2);
}

const shares = (cells: readonly number[]): string => cells.map((share) => share.toFixed(3)).join(" / ");
printHeader(`Shares of ${samples} samples that need 1 / 2 / 3 variables`, "X3", "target", "varblind", "paper");
let largestGap = 0;
for (const design of DESIGNS) {
  for (const [target, ours] of (await monteCarlo(design, samples)).entries()) {
    printRow(design.name, `${100 * TARGETS[target]}%`, shares(ours), shares(design.paper[target]));
    largestGap = Math.max(largestGap, ...ours.map((share, size) => Math.abs(share - design.paper[target][size])));
  }
}
console.log(`\nThe largest difference is ${largestGap.toFixed(3)}.`);

printHeader(
  `Shares of ${samples} draws in which one variable reaches 100%`,
  "blinder",
  "3 variables",
  "with 3 of noise",
  "the paper's one draw",
);
for (const [blinder, name, paper] of [
  ["mean", "mean", "no"],
  ["local-mean", "local-mean:neighbors=2", "yes"],
] as const) {
  printRow(
    name,
    shares([await redundancy(blinder, 0, samples)]),
    shares([await redundancy(blinder, 3, samples)]),
    paper,
  );
}
