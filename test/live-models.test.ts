import { createRandom, dot, randomNormal, range, sum } from "@varblind/numeric";
import { fromPredict, select } from "@varblind/varblind";
import { afterEach, describe, expect, test, vi } from "vitest";
import { callEngine } from "./bridge-client.ts";
import { codesOf } from "./support.ts";

process.stderr.write("Skipped the Python and R packages' own tests: test/clients.sh runs them.\n");

const random = createRandom(1, "live");
const WEIGHTS = range(14).map((at) => 0.6 ** at);
const ROWS = range(400).map(() => WEIGHTS.map(() => randomNormal(random)));
const labelOf = (row) => dot(row, WEIGHTS) > 0;

describe("batches", () => {
  afterEach(() => void vi.restoreAllMocks());

  /** The rows of each call, to a model that takes so long by the clock that varblind reads. */
  async function callsOf(rows, question, options, milliseconds = () => 0) {
    const calls = [];
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => now);
    const predict = (some) => {
      calls.push(some.length);
      now += milliseconds(some.length);
      return some.map(labelOf);
    };
    const { selections } = await select(rows, { ...question, rule: fromPredict(predict, options) });
    vi.restoreAllMocks();
    return { calls, selections };
  }

  test.each([{ target: 0.95 }, { size: 4, search: "exhaustive" }])(
    "hold many rows, and change no proof: %j",
    async (question) => {
      const [usual, large] = [await callsOf(ROWS, question), await callsOf(ROWS, question, { batch: 5000 }, () => 500)];
      expect(large.selections[0].proved).toBe(true);
      expect(large.selections[0].solutions[0]).toEqual(usual.selections[0].solutions[0]);
      expect(Math.max(...large.calls)).toBeLessThanOrEqual(5000);
      expect(sum(large.calls) / large.calls.length).toBeGreaterThan(2500);
      expect(large.calls.length).toBeLessThan(usual.calls.length / 2);
    },
  );

  test("grow where a call's time is latency, shrink where it is its rows, and give the same answer", async () => {
    const [many, question] = [range(20).flatMap(() => ROWS), { size: 1 }];
    const remote = await callsOf(many, question, {}, () => 150);
    const slow = await callsOf(many, question, {}, (rows) => rows);
    expect(sum(remote.calls) / remote.calls.length).toBeGreaterThan(1000);
    expect(sum(slow.calls) / slow.calls.length).toBeLessThan(120);
    expect(remote.selections).toEqual(slow.selections);
  });

  test("must be a number of rows", () => {
    expect(() => fromPredict(labelOf, { batch: 0.5 })).toThrow("batch, a number of rows");
  });
});

describe("the bridge", () => {
  const columns = Object.fromEntries(range(5).map((at) => [`x${at}`, ROWS.map((row) => row[at])]));
  const description = { kind: "linear", classes: ["no", "yes"], weights: WEIGHTS.slice(0, 5), intercepts: [0] };
  const own = (row) => dot(row, description.weights) > 0;
  const ask = async (model, modelsLabel) => {
    const asked = { columns, options: { target: 0.9 }, model: { name: "Own", batch: 1000, ...model } };
    const { value } = await callEngine({ ...asked, labelOf: modelsLabel });
    return { ...value, result: JSON.parse(value.result) };
  };

  test("gives the library's answer for a live model and for its translation, and saves only the translation", async () => {
    const records = ROWS.map((row) => Object.fromEntries(range(5).map((at) => [`x${at}`, row[at]])));
    const { selections } = await select(records, { rule: fromPredict((rows) => rows.map(own)), target: 0.9 });
    const [live, translated] = [await ask({}, own), await ask({ description }, own)];
    for (const { result } of [live, translated])
      expect(result.selections[0].solutions[0]).toMatchObject({
        variables: selections[0].solutions[0].variables,
        matches: selections[0].solutions[0].matches,
      });
    expect([live.result.stats.path, live.unsaved.code]).toEqual(["plain", "not-applicable"]);
    expect([translated.result.stats.path, translated.unsaved]).toEqual(["linear", undefined]);
  });

  test("drops a translation that differs only on blinded rows", async () => {
    const real = new Set(columns.x4);
    const { result } = await ask({ description }, (row) => own(row) && (real.has(row[4]) || row[0] < 2));
    expect([result.settings.rule.id, codesOf(result)]).toEqual(["live", expect.arrayContaining(["model-asked-live"])]);
  });
});
