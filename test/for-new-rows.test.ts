import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom, randomNormal, range, sum } from "@varblind/numeric";
import { renderReport } from "@varblind/report";
import { applyModel, fromPredict, score, select } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { BLINDERS, cli, cliJson, codesOf, open, parse, ROOT, WINE, withoutStats } from "./support.ts";

/** Two classes that differ less and less from V1 to V6. */
function draw(rows, seed) {
  const random = createRandom(seed, "draw");
  const label = range(rows).map(() => Number(random() < 0.4));
  return {
    label,
    rows: label.map((group) => range(6).map((column) => 1.6 * 0.75 ** column * group + randomNormal(random))),
  };
}

const sizeOf = ({ solutions }) => solutions[0].variables.length;
const wine = await open("wine");

describe("--for-new-rows", () => {
  test("takes the first rung from which held-out rows stay at the target, and claims no proof", async () => {
    const { selections, settings, curve } = await select(wine, { ...WINE, forNewRows: true });
    expect([settings.blinder.id, settings.target]).toEqual(["regression", [0.9, 0.95]]);
    expect(curve.map(({ size }) => size)).toEqual(range(13).map((size) => size + 1));
    for (const selection of selections) {
      const first = selection.expected.curve.find((_, at, held) =>
        [curve[at], ...held.slice(at, at + 3)].every(({ efficiency }) => efficiency >= selection.target),
      );
      expect([sizeOf(selection), selection.expected.efficiency]).toEqual([first.size, first.efficiency]);
      expect(selection).toMatchObject({ reached: true, proved: false, complete: false });
      expect(selection).not.toHaveProperty("lowerBound");
    }
  });

  test("finds the variables that a model reads, among many, and goes on past a perfect match", async () => {
    const random = createRandom(1);
    const rows = range(101).map(() => range(110).map(() => randomNormal(random)));
    const rule = fromPredict((some) => some.map((row) => row[7] + row[101] > 0));
    const { selections, curve } = await select(rows, { rule, blinder: "mean", forNewRows: true, target: 0.95 });
    expect(selections[0].solutions[0].variables).toEqual(["V8", "V102"]);
    expect(curve.at(-1).size).toBe(110);
    expect(curve.slice(1).every(({ size }, at) => size <= Math.max(curve[at].size + 1, 1.1 * curve[at].size))).toBe(
      true,
    );
  });

  test.each(BLINDERS)("works with %s", async (blinder) => {
    const { rows, label } = draw(90, 2);
    const [selection] = (await select(rows, { label, rule: "cart", blinder, forNewRows: true, target: 0.8 }))
      .selections;
    expect(selection.expected.efficiency).toBeGreaterThanOrEqual(0.8);
    expect(selection.expected.curve.at(-1)).toEqual({ size: 6, efficiency: 1 });
  });

  test("obeys the constraints, and rises by cost", async () => {
    const { rows, label } = draw(300, 3);
    const costs = { V1: 50, V2: 1, V3: 1, V4: 2, V5: 1 };
    const options = { label, forNewRows: true, target: [0.75, 0.999], require: ["V5"], forbid: ["V6"], costs };
    const { selections, curve } = await select(rows, options);
    expect(curve.every(({ variables }) => variables.includes("V5") && !variables.includes("V6"))).toBe(true);
    const ladder = selections[0].expected.curve.map(({ cost }) => cost);
    expect([ladder, ladder.at(-1)]).toEqual([ladder.toSorted((a, b) => a - b), 55]);
    expect(selections[0].solutions[0].cost).toBeLessThan(10);
    expect(selections.map(({ reached }) => reached)).toEqual([true, false]);
  });

  test("with --per-group, every group reaches the target on held-out rows", async () => {
    const [{ expected }] = (await select(wine, { ...WINE, forNewRows: true, perGroup: true, target: 0.95 })).selections;
    expect(expected.groups.map(({ efficiency }) => efficiency >= 0.95)).toEqual([true, true, true]);
  });

  test("a subset that costs as much as all the variables is not taken for them", async () => {
    const { rows, label } = draw(300, 3);
    const costs = { V1: 0, V2: 0, V3: 0, V4: 0, V5: 0, V6: 1e-3 };
    const [{ expected }] = (await select(rows, { label, forNewRows: true, target: 0.9, costs })).selections;
    expect(expected.curve.filter(({ efficiency }) => efficiency === 1).map(({ size }) => size)).toEqual([6]);
  });

  test("a group without held-out rows is not claimed", async () => {
    const { rows, label } = draw(100, 3);
    const result = await select([...rows, range(6).map(() => 40)], {
      label: [...label, 2],
      rule: "centroid",
      forNewRows: true,
      perGroup: true,
      target: 0.7,
    });
    expect([sizeOf(result.selections[0]), codesOf(result)]).toEqual([
      6,
      expect.arrayContaining(["group-not-held-out"]),
    ]);
  });

  test("on labels that are noise, the figure for a target out of reach is below the luckiest rung's", async () => {
    const noise = await parse(readFileSync(join(ROOT, "test/cases/claims/noise.csv")));
    const question = { label: "y", against: "labels", target: 0.9, forNewRows: true, model: true };
    const { selections, ladder, model } = await select(noise, question);
    const [{ reached, expected }] = selections;
    expect([reached, expected.corrected]).toEqual([false, true]);
    expect(expected.efficiency).toBeLessThan(Math.max(...ladder.map(({ efficiency }) => efficiency)));
    expect(model.claim.join(" ")).toContain(`About ${(100 * expected.efficiency).toFixed(1)}% of new rows`);
  });

  test("a search that is named is run for each size", async () => {
    const sizes = [];
    const search = { search: async ({ goal }) => void sizes.push(goal.size) };
    await select(draw(150, 4).rows, { k: 2, search, confidence: 0.9, target: 0.9 });
    expect(sizes).toEqual([1, 2, 3, 4, 5]);
  });

  test("gives the same result on two threads, with --validate and --bootstrap around it", () => {
    const run = (threads) =>
      withoutStats(
        cliJson(
          `select docs/examples/wdbc.csv --label class --for-new-rows --target 0.95 --validate 2 --bootstrap 3 --threads ${threads}`,
        ),
      );
    const one = run(1);
    expect(run(2)).toEqual(one);
    const [{ validation, bootstrap }] = one.selections;
    expect(validation.rows).toBe(569);
    expect(sum(bootstrap.frequencies.map(({ frequency }) => frequency))).toBeCloseTo(sizeOf(one.selections[0]));
  });
});

describe("--confidence", () => {
  const fresh = draw(20_000, 0).rows;

  test.each([
    ["lda", { blinder: "mean" }, 60],
    ["lda, in every group", { blinder: "mean", perGroup: true }, 40],
  ])("with %s, the guarantee is seldom false, and not for want of trying", async (_, options, draws) => {
    let [failures, sizes] = [0, 0];
    for (const seed of range(draws)) {
      const { rows, label } = draw(450, seed + 1);
      const { model } = await select(rows, { ...options, label, confidence: 0.9, target: 0.85, model: true, seed });
      const all = model.features.map(({ name }) => name);
      const [blinded, whole] = [
        await applyModel(model, fresh),
        await applyModel({ ...model, variables: all, inputs: all }, fresh),
      ];
      const pools = (options.perGroup ? model.groups : [undefined]).map((name) =>
        range(fresh.length).filter((row) => (name ?? whole[row]) === whole[row]),
      );
      failures += Number(
        pools.some((pool) => pool.filter((row) => blinded[row] === whole[row]).length < 0.85 * pool.length),
      );
      sizes += model.variables.length;
    }
    expect(failures).toBeLessThanOrEqual(0.1 * draws);
    expect(sizes / draws).toBeLessThan(4.5);
  });

  test("the calibration rows change neither the rule nor the ladder, and the model is what was tested", async () => {
    const { rows, label } = draw(200, 5);
    const options = { label, scale: "standard", confidence: "90%", target: 0.85, model: true };
    const [near, far] = [draw(100, 6).rows, draw(300, 7).rows.map((row) => row.map((x) => 2 * x))];
    const [a, b] = [
      await select(rows, { ...options, calibration: near }),
      await select(rows, { ...options, calibration: far }),
    ];
    const made = ({ model, curve, rows }) => [model.rule, model.blinder.state.means, curve, rows];
    expect(made(a)).toEqual(made(b));
    expect(a.rows).toBe(200);
    const all = a.variables;
    const [blinded, whole] = [
      await applyModel(a.model, near),
      await applyModel({ ...a.model, variables: all, inputs: all }, near),
    ];
    const matches = blinded.filter((group, row) => group === whole[row]).length;
    expect(a.selections[0].guarantee).toMatchObject({ confidence: 0.9, rows: 100, matches });
  });

  test("nor do the rows that are set apart, gaps and scale included", async () => {
    const { rows, label } = draw(300, 8);
    rows[0][0] = rows[1][0] = rows[2][0] = null;
    const options = { label, scale: "standard", confidence: 0.9, target: 0.85, model: true };
    const a = await select(rows, options);
    const b = await select(
      rows.map((row, at) => (a.assignments[at] === null ? row.map((x) => x + 3) : row)),
      options,
    );
    const fills = ({ model }) => model.features.map(({ fill, shift }) => [fill, shift]);
    expect([a.model.rule, a.curve, fills(a)]).toEqual([b.model.rule, b.curve, fills(b)]);
    expect([a.rows, a.setApart, a.selections[0].guarantee.rows]).toEqual([200, 100, 100]);
  });

  test("too few rows are refused before the search, with the number that it takes", async () => {
    const { rows, label } = draw(132, 9);
    await expect(select(rows, { label, confidence: 0.9, target: 0.95 })).rejects.toMatchObject({
      code: "too-few-rows",
      message: expect.stringMatching(/at least 45 calibration rows, and there are 44\.\n.*`forNewRows`/),
    });
    await expect(select(rows, { label, confidence: 0.9, target: 0.93, perGroup: true })).rejects.toThrow(
      "in every group",
    );
    const both = await select(rows, { label, confidence: 0.9 });
    expect([sizeOf(both.selections[1]), codesOf(both)]).toEqual([6, ["too-few-calibration-rows"]]);
  });

  test("where a variable is forbidden, the top rung is tested too", async () => {
    const { rows, label } = draw(600, 10);
    const [selection] = (await select(rows, { label, confidence: 0.9, target: 0.97, forbid: ["V1"] })).selections;
    expect([selection.reached, selection.guarantee]).toEqual([false, undefined]);
  });

  test("the data itself is refused as calibration rows", async () => {
    const { rows, label } = draw(100, 11);
    await expect(select(rows, { label, confidence: 0.9, calibration: rows })).rejects.toThrow("are rows of the data");
    for (const calibration of [[...rows.slice(0, 40), ...draw(60, 12).rows], range(60).map(() => [1, 2, 3, 4, 5, 6])]) {
      await expect(select(rows, { label, confidence: 0.9, calibration })).rejects.toThrow("copies of each other");
    }
  });
});

test.each([{ forNewRows: true }, { confidence: 0.9 }])(
  "a stop leaves no claim that was not tested: %o",
  async (options) => {
    const stop = new AbortController();
    const onProgress = ({ stage }) => stage === "ladder" && stop.abort();
    const result = await select(wine, { ...WINE, ...options, target: 0.9, signal: stop.signal, onProgress });
    const [selection] = result.selections;
    expect([result.stopped, sizeOf(selection), selection.expected, selection.guarantee]).toEqual([
      "aborted",
      13,
      undefined,
      undefined,
    ]);
    expect(renderReport(result)).toContain("was not tested on new rows");
  },
);

test.each([
  [{ forNewRows: true, confidence: 0.9 }, "either `forNewRows`"],
  [{ confidence: 0.9, target: [0.9, 1] }, "100% of new rows"],
  [{ confidence: 1 }, "below 100%"],
  [{ confidence: 90 }, "Did you mean 90%?"],
  [{ calibration: 0.3 }, "Add `confidence`"],
  [{ foldBy: "class", label: "class" }, "is the label"],
])("refuses %o", (options, reason) => expect(select(wine, options)).rejects.toThrow(reason));

describe("subjects with several rows", () => {
  const random = createRandom(12);
  const records = range(90).flatMap((subject) => {
    const [own, status] = [range(4).map(() => randomNormal(random)), random() < 0.5 ? "ill" : "well"];
    return range(4).map(() => ({ who: `S${subject}`, ...own.map((x) => x + 0.03 * randomNormal(random)), status }));
  });
  const options = { label: "status", rule: "knn", k: 3, keep: ["0", "1", "2"], validate: 5 };

  test("flatter the held-out figures, with a warning, unless they are kept together", async () => {
    const [mixed, together] = [await score(records, options), await score(records, { ...options, foldBy: "who" })];
    const accuracy = ({ selections }) => selections[0].validation.accuracy.all;
    expect(accuracy(mixed)).toBeGreaterThan(0.9);
    expect(accuracy(together)).toBeLessThan(0.65);
    expect([mixed, together].map((result) => codesOf(result).includes("repeated-subjects"))).toEqual([true, false]);
  });

  test("are set apart whole, and count once each", async () => {
    const result = await select(records, { label: "status", foldBy: "who", confidence: 0.9, target: 0.8 });
    const sides = range(90).map(
      (subject) => new Set(result.assignments.slice(4 * subject, 4 * subject + 4).map((group) => group === null)).size,
    );
    expect([Math.max(...sides), result.setApart, result.selections[0].guarantee.rows]).toEqual([1, 120, 30]);
  });

  test("that the data has too are left out of a calibration file", async () => {
    const result = await select(records.slice(0, 200), {
      label: "status",
      foldBy: "who",
      confidence: 0.9,
      target: 0.8,
      calibration: records.slice(160),
    });
    expect([result.selections[0].guarantee.rows, codesOf(result)]).toEqual([40, ["calibration-subjects-seen"]]);
  });

  test("are drawn whole in resamples", async () => {
    const counts = [];
    const search = { search: async ({ quotas }) => void counts.push(quotas.counts) };
    await select(records, { label: "status", foldBy: "who", size: 1, bootstrap: 2, search });
    expect(counts.at(-1).every((count, row) => count === counts.at(-1)[row - (row % 4)])).toBe(true);
    expect(counts.at(-1)).toContain(0);
  });
});

test("a plain run warns where there was much to choose from, and its last lines say what helps", () => {
  const sonar = cli("select test/data/sonar.csv --label Class --target 0.97 --search forward-backward:permutations=1");
  expect(sonar.stderr).toMatch(/so many subsets.*--for-new-rows/s);
  expect(sonar.stdout.trim().split("\n").slice(-2)).toEqual([
    expect.stringContaining("--blinder regression"),
    expect.stringContaining("--for-new-rows"),
  ]);
  expect(codesOf(cliJson("select docs/examples/wine.csv --exclude class -k 3 --scale standard"))).toEqual([]);
});

test("with more columns than rows, a guarantee under regression takes a few planted genes", () => {
  const flags =
    "--transpose --join docs/examples/samples.csv --label tissue --rule centroid --target 90% --confidence 90%";
  const [{ guarantee, solutions }] = cliJson(`select docs/examples/genes.tsv ${flags}`).selections;
  expect(guarantee.rows).toBe(30);
  expect(solutions[0].variables.length).toBeLessThanOrEqual(6);
  expect(solutions[0].variables.filter((name) => Number(name.slice(4)) % 20 !== 0)).toEqual([]);
});

test("a model from a file is not said to meet new rows without a warning", () => {
  const run = "select docs/examples/wdbc.csv --label class --target 90% --rule xgboost:from=docs/examples/xgboost.json";
  expect(codesOf(cliJson(`${run} --confidence 90% --blinder mean`))).toContain("model-may-know-rows");
  expect(codesOf(cliJson(run))).not.toContain("model-may-know-rows");
});
