// Writes docs/examples/genes.tsv and samples.csv: a generated gene table, with a row for each gene, and its samples' labels.
import { writeFileSync } from "node:fs";
import { createRandom, randomNormal, range } from "@varblind/numeric";

const SAMPLES = 90;
const GENES = 200;
const TISSUES = ["liver", "kidney", "lung"];
/** Every 20th gene is planted: it is higher in one tissue. The others are noise. */
const PLANTED_EVERY = 20;
const random = createRandom(1, "genes");
const samples = range(SAMPLES).map((at) => ({
  name: `S${String(at + 1).padStart(2, "0")}`,
  tissue: at % TISSUES.length,
}));

function gene(number: number): string[] {
  const level = 6 + 4 * random();
  const marks = number % PLANTED_EVERY === 0 ? (number / PLANTED_EVERY) % TISSUES.length : undefined;
  const values = samples.map(({ tissue }) => level + (tissue === marks ? 2 : 0) + 0.5 * randomNormal(random));
  return [`GENE${String(number).padStart(3, "0")}`, ...values.map((value) => value.toFixed(1))];
}

const table = [["gene", ...samples.map(({ name }) => name)], ...range(GENES).map((at) => gene(at + 1))];
writeFileSync("docs/examples/genes.tsv", `${table.map((row) => row.join("\t")).join("\n")}\n`);
const labels = samples.map(({ name, tissue }) => `${name},${TISSUES[tissue]}`);
writeFileSync("docs/examples/samples.csv", `sample,tissue\n${labels.join("\n")}\n`);
