import { spawnSync } from "node:child_process";
import { select } from "@varblind/varblind";
import { expect, test } from "vitest";
import { CLI, failure, open, ROOT } from "../../../test/support.ts";

const search = "branch-and-bound";

test("it proves all three targets of a tree on digits", async () => {
  const { selections } = await select(await open("digits"), { label: "class", rule: "cart", search });
  expect(selections.map(({ solutions, proved }) => [solutions[0].variables.length, proved])).toEqual([
    [20, true],
    [25, true],
    [38, true],
  ]);
});

test("more effort buys a higher bound", async () => {
  const bound = async (effort) =>
    (await select(await open("sonar"), { label: "Class", target: 0.95, search: { id: search, effort } })).selections[0]
      .lowerBound;
  const [low, high] = [await bound(0.002), await bound(0.05)];
  expect([high >= 11, low < high]).toEqual([true, true]);
});

test("neither threads nor the kernels change what it finds", () => {
  const run = (threads, ...flags) => {
    const command = `select test/data/sonar.csv --label Class --target 0.95 --search ${search}:effort=0.1 --json`;
    const args = [...flags, CLI, ...command.split(" "), "--threads", threads];
    return JSON.parse(spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" }).stdout).selections;
  };
  const alone = run("1");
  expect([run("2"), run("1", "--no-expose-wasm")]).toEqual([alone, alone]);
});

test("a stopped search claims no more than the whole one proves", async () => {
  const stop = new AbortController();
  const onProgress = ({ stage }) => stage === "search" && stop.abort();
  const options = { label: "Class", target: 0.95, search, signal: stop.signal, onProgress };
  const [{ proved, lowerBound }] = (await select(await open("sonar"), options)).selections;
  expect([proved, lowerBound < 15]).toEqual([false, true]);
});

test("it says why it does not apply", async () => {
  await expect(select(await open("wine"), { label: "class", rule: "knn", search })).rejects.toMatchObject(
    failure("not-applicable", /Only with a linear rule or a single tree/),
  );
});
