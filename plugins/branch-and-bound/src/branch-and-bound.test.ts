import { spawnSync } from "node:child_process";
import { range } from "@varblind/numeric";
import { select } from "@varblind/varblind";
import { expect, test } from "vitest";
import { CLI, failure, open, ROOT } from "../../../test/support.ts";
import plugin from "./index.ts";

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
  expect(high).toBeGreaterThanOrEqual(11);
  expect(low).toBeLessThan(high);
});

test("neither threads nor the kernels change what it finds", () => {
  const run = (effort, threads, ...flags) => {
    const command = `select test/data/sonar.csv --label Class --target 0.95 --search ${search}:effort=${effort} --json`;
    const args = [...flags, CLI, ...command.split(" "), "--threads", threads];
    return JSON.parse(spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" }).stdout).selections;
  };
  // Threads start only after some work, and without the kernels that much takes long.
  expect(run(0.1, "2")).toEqual(run(0.1, "1"));
  expect(run(0.01, "1", "--no-expose-wasm")).toEqual(run(0.01, "1"));
});

test("a branch that takes more than one round is taken up again", async () => {
  // The one row of the second group needs any 7 of the 14 variables, which is 3,432 subsets. A round scores some 200.
  const weights = (intercept, weight) => ({
    intercept,
    ...Object.fromEntries(range(14).map((at) => [`V${at + 1}`, weight])),
  });
  const rule = { id: "linear", from: [weights(6.5, 0), weights(0, 1)] };
  const rows = [1, 0, 0].map((value) => range(14).fill(value));
  const { selections } = await select(rows, { rule, blinder: "median", search, target: 1, maxSolutions: 4000 });
  expect([selections[0].complete, selections[0].solutions.length]).toEqual([true, 3432]);
});

test("a stopped search claims no more than the whole one proves", async () => {
  const data = await open("wdbc");
  /** Stops once so many branches have been explored. */
  async function run(stopAt) {
    const stop = new AbortController();
    let branches = 0;
    const create = async (_, services) => {
      const inner = await plugin.searches[0].create({ effort: 1 }, services);
      const counting = (objective) =>
        Object.assign(Object.create(objective), {
          spend(work) {
            objective.spend(work);
            if (++branches === stopAt) stop.abort();
          },
        });
      return { search: (objective, context) => inner.search(counting(objective), context) };
    };
    const plugins = [{ name: "own", searches: [{ id: "stopping", summary: "Stops.", create }] }];
    const options = { label: "class", target: 0.97, plugins, search: "stopping", signal: stop.signal };
    return { ...(await select(data, options)).selections[0], branches };
  }
  const whole = await run();
  expect(whole.proved).toBe(true);
  const bounds = [];
  for (const share of [0.1, 0.3, 0.6, 0.9]) {
    const { proved, lowerBound, solutions } = await run(Math.ceil(share * whole.branches));
    expect(lowerBound).toBeLessThanOrEqual(whole.lowerBound);
    if (proved) expect(solutions[0].variables).toHaveLength(whole.lowerBound);
    bounds.push(lowerBound);
  }
  expect(bounds[0]).toBeLessThan(whole.lowerBound);
});

test("it says why it does not apply", async () => {
  await expect(select(await open("wine"), { label: "class", rule: "knn", search })).rejects.toMatchObject(
    failure("not-applicable", /Only with a linear rule or a single tree/),
  );
});
