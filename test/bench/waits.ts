// The jobs on which people wait longest.

import { writeFileSync } from "node:fs";
import { createRandom, randomBelow, randomNormal, range } from "@varblind/numeric";
import { percent } from "@varblind/wording";
import { writeCells } from "./cells.ts";
import {
  hasBaseline,
  measure,
  megabytes,
  PYTHON,
  printHeader,
  printRow,
  seconds,
  varblind,
  withScratchFile,
} from "./measure.ts";

const PANEL = "--label class --against labels --size 20 --for-new-rows".split(" ");
const PEER = `
import sys; sys.path.insert(0, "test/bench")
import pandas, peers
table = pandas.read_csv(sys.argv[1]); labels = table.pop("class").to_numpy()
print(peers.held_out_share(table.to_numpy(float), labels, 20))`;

export function panels(): void {
  printHeader("A panel of 20 from 2,000 genes", "cells", "by", "held out", "whole process", "peak memory");
  withScratchFile("cells.csv", (file) => {
    for (const cells of [10_000, 40_000]) {
      writeCells(file, cells);
      const run = varblind([file, ...PANEL]);
      printRow(
        cells,
        "varblind",
        percent(run.output.selections[0].expected?.efficiency ?? 0),
        seconds(run.seconds),
        megabytes(run),
      );
      const peer = cells === 10_000 && hasBaseline() && measure<number>(PYTHON, ["-c", PEER, file]);
      if (peer) printRow(cells, "forward regression in NumPy", percent(peer.output), seconds(peer.seconds), "");
    }
  });
}

/** 40 ratings and one categorical of 500 levels, which is the segment's own in this share of the rows. */
function surveyWithLevels(share: number): string {
  const random = createRandom(1, "levels");
  const lines = range(5000).map(() => {
    const segment = randomBelow(random, 4);
    const ratings = range(40).map((at) =>
      Math.max(1, Math.min(5, Math.round((at < 16 && at % 4 === segment ? 4.2 : 3) + randomNormal(random)))),
    );
    return `${ratings},c${4 * randomBelow(random, 125) + (random() < share ? segment : randomBelow(random, 4))},s${segment}\n`;
  });
  return `${range(40).map((at) => `q${at}`)},city,segment\n${lines.join("")}`;
}

export function manyLevels(): void {
  printHeader("500 levels among 40 ratings, size 8 with a guarantee", "the categorical", "mean", "regression");
  withScratchFile("survey.csv", (file) => {
    for (const [name, share] of [
      ["is noise", 0],
      ["is on the list", 0.6],
    ] as const) {
      writeFileSync(file, surveyWithLevels(share));
      const flags = "--label segment --categorical city --against labels --size 8 --confidence 90% --blinder".split(
        " ",
      );
      printRow(name, ...["mean", "regression"].map((blinder) => seconds(varblind([file, ...flags, blinder]).seconds)));
    }
  });
}
