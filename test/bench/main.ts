// npm run bench -- [PART…] [--data DIR]. It prints the tables of docs/performance.md, and some more.

import { availableParallelism, cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { coverage, coverageAgainstLabels } from "./coverage.ts";
import { fewRows } from "./few-rows.ts";
import { liveModels } from "./live.ts";
import { manyRows, timeByRows, treeFit } from "./many-rows.ts";
import { markerCoverage, markers } from "./markers.ts";
import { Files } from "./measure.ts";
import { trainedModels } from "./models.ts";
import { newRows } from "./new-rows.ts";
import { outOfReach } from "./out-of-reach.ts";
import { largeData, longFiles, workbooks } from "./scale.ts";
import { defaultRuns, neighborChoice, subsetSizes } from "./searches.ts";
import { shortLists } from "./short-lists.ts";
import { slowModel } from "./slow-model.ts";
import { againstBaseline, kernelGain, startUp, threadGain } from "./speed.ts";
import { manyLevels, panels } from "./waits.ts";
import { weightedCoverage, weightedTime } from "./weights.ts";

const PARTS: Record<string, (files: Files) => void | Promise<void>> = {
  speed: againstBaseline,
  kernels: kernelGain,
  threads: threadGain,
  start: startUp,
  large: largeData,
  panels,
  levels: manyLevels,
  rows: manyRows,
  curve: timeByRows,
  tree: treeFit,
  "slow-model": slowModel,
  live: liveModels,
  async "new-rows"(files) {
    newRows(files);
    await fewRows();
  },
  async coverage() {
    await coverage();
    await coverageAgainstLabels();
  },
  weights: weightedCoverage,
  "weights-time": weightedTime,
  "out-of-reach": outOfReach,
  "short-lists": shortLists,
  async markers(files) {
    markers(files);
    await markerCoverage();
  },
  models: trainedModels,
  workbooks,
  long: longFiles,
  sizes: subsetSizes,
  defaults: defaultRuns,
  neighbors: neighborChoice,
};

const { values, positionals } = parseArgs({ options: { data: { type: "string" } }, allowPositionals: true });
const unknown = positionals.find((part) => part !== "all" && !Object.hasOwn(PARTS, part));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}, or all.`);
  process.exit(2);
}
const files = new Files(values.data && resolve(process.env.INIT_CWD ?? ".", values.data));
const chosen = positionals.includes("all") ? Object.keys(PARTS) : positionals.length > 0 ? positionals : ["speed"];
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const part of chosen) await PARTS[part](files);
const others = Object.keys(PARTS).filter((part) => !chosen.includes(part));
if (positionals.length === 0) console.log(`\nThe other parts: npm run bench -- ${others.join(" ")}`);
