import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { cliJson, scratch, withoutStats } from "./support.ts";

const PLUGIN = "--plugin test/fixtures/threads.mjs";

function onOneAndTwo(command, env) {
  return [1, 2].map((threads) =>
    cliJson(`${command} --threads ${threads}`, {
      env: { ...process.env, ...env, ...(threads > 1 && { WAIT_FOR_THREADS: "1" }) },
    }),
  );
}

describe("threads change nothing but the stats", () => {
  test.each([
    `select docs/examples/wdbc.csv --label class --size 7 ${PLUGIN} --search two-sizes`,
    `select docs/examples/wdbc.csv --label class --size 4 --blinder local-mean:neighbors=20 ${PLUGIN} --search two-sizes`,
    "select test/data/sonar.csv --exclude Class --rule centers:from=test/data/sonar.k3.csv --target 0.9,1 --search forward-backward",
  ])("%s", (command) => {
    const [one, two] = onOneAndTwo(command);
    expect([one.stats.threads, two.stats.threads]).toEqual([1, 2]);
    expect(withoutStats(two)).toEqual(withoutStats(one));
  });

  test("and none starts for a search that would be over too soon", () => {
    const command =
      "select test/data/digits.csv --exclude class --rule centers:from=test/data/digits.k10.csv --target 0.95 --search forward-backward";
    expect(cliJson(`${command} --threads 2`).stats.threads).toBe(1);
  });

  test("and a plugin runs on them, in scans, folds and resamples", () => {
    const LOG = scratch({ log: "" })("log");
    const command = `select docs/examples/wine.csv --exclude class --scale standard ${PLUGIN} --rule sum --size 3 --search exhaustive --validate 2 --bootstrap 2`;
    const [one, two] = onOneAndTwo(command, { LOG });
    expect(withoutStats(two)).toEqual(withoutStats(one));
    expect(readFileSync(LOG, "utf8")).toMatch(/worker 89.*worker 178/s);
    expect(
      cliJson(`${command.replace(/exhaustive.*/, "two-sizes")} --threads 2`, {
        env: { ...process.env, LOG, WAIT_FOR_THREADS: "1" },
      }).stats.threads,
    ).toBe(2);
  });
});
