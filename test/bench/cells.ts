import { closeSync, openSync, writeSync } from "node:fs";
import { createRandom, type Random, randomNormal, range } from "@varblind/numeric";

const GENES = 2000;
/** How common each type of cell is. */
const SHARES = [0.3, 0.2, 0.15, 0.1, 0.08, 0.06, 0.05, 0.03, 0.02, 0.01];

function randomCount(mean: number, random: Random): number {
  const pause = (): number => -Math.log(1 - random());
  let count = 0;
  for (let time = pause(); time < mean; time += pause()) count++;
  return count;
}

/** Log counts of 2,000 genes, most of them 0. Each of ten types raises its own fiftieth of the genes. */
export function writeCells(path: string, cells: number): void {
  const random = createRandom(1, "cells");
  const usual = range(GENES).map(() => Math.exp(-2 + 1.2 * randomNormal(random)));
  const means = SHARES.map(() => usual.map((mean) => mean * (random() < 0.02 ? 2 + 4 * random() : 1)));
  const texts = range(1000).map((count) => String(Number(Math.log1p(count).toFixed(3))));
  const file = openSync(path, "w");
  writeSync(file, `${range(GENES).map((gene) => `g${gene}`)},class\n`);
  for (let cell = 0; cell < cells; cell++) {
    let [type, left] = [0, random()];
    for (; type < SHARES.length - 1 && left > SHARES[type]; type++) left -= SHARES[type];
    const depth = Math.exp(0.3 * randomNormal(random));
    writeSync(file, `${means[type].map((mean) => texts[randomCount(depth * mean, random)])},t${type}\n`);
  }
  closeSync(file);
}
