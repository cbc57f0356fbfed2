import { renderReport } from "@varblind/report";
import { applyModel, fromPredict, loadModel, score, select } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { blobs, codesOf, failure, fixture, inTurn, open, parse, WINE } from "./support.ts";

const PLANTED = [
  [0, 0, 0, 0, 0, 0],
  [2.5, 0, 0, 0, 0, 0],
  [0, 2.5, 0, 0, 0, 0],
];
const CLASSES = ["a", "b", "c"];

test("nothing leaks: on noise, 1-NN is perfect in-sample and at chance on held-out rows", async () => {
  const options = {
    rule: { id: "knn", k: 1 },
    blinder: "local-mean",
    label: inTurn(200, ["a", "b"]),
    target: 0.9,
    validate: 5,
  };
  const result = await select(blobs(200, [Array(7).fill(0)]), options);
  const [{ solutions, validation }] = result.selections;
  expect(Math.min(result.accuracy, solutions[0].accuracy)).toBeGreaterThanOrEqual(0.9);
  expect(Math.abs(validation.accuracy.all - 0.5)).toBeLessThan(0.1);
  expect(Math.abs(validation.accuracy.subset - 0.5)).toBeLessThan(0.1);
  expect(codesOf(result)).toContain("held-out-below-target");
});

test("each fold's rule is fitted, imputed and scaled on its training rows alone", async () => {
  const seen = [];
  const rule = {
    fit: (data, { columns }) =>
      seen.push([data.rows, columns[0].shift]) && { groups: 1, assign: ({ rows }) => Array(rows).fill(0) },
  };
  await score(
    [[0], [10], [50], [null]].map(([x]) => [x, 1]),
    { rule, keep: ["V1"], scale: "standard", validate: 4 },
  );
  expect(seen.map(String).sort()).toEqual(["3,20", "3,25", "3,30", "3,5", "4,17.5"]);
});

test("the held-out interval covers a large fresh sample's efficiency in at least 17 of 20 draws", async () => {
  const test = blobs(6000, PLANTED, 0);
  let covered = 0;
  for (let seed = 1; seed <= 20; seed++) {
    const { selections } = await select(blobs(240, PLANTED, seed), {
      label: inTurn(240, CLASSES),
      size: 2,
      validate: 5,
      test,
      seed,
    });
    const { interval, test: fresh } = selections[0].validation;
    covered += Number(interval[0] <= fresh.efficiency && fresh.efficiency <= interval[1]);
  }
  expect(covered).toBeGreaterThanOrEqual(17);
});

test("with perGroup, each fold's clusters count towards the main run's, however the fold numbers them", async () => {
  // The two large clusters differ by one row, so folds number them either way. Only the small one needs V2.
  const rows = [...blobs(41, [[0, 0]]), ...blobs(40, [[30, 0]], 2), ...blobs(10, [[0, 30]], 3)];
  const result = await score(rows, { k: 3, keep: ["V1"], perGroup: true, validate: 5 });
  expect(result.selections[0].validation.groups).toMatchObject([
    { name: "1", rows: 41, matches: 41 },
    { name: "2", rows: 40, matches: 40 },
    { name: "3", rows: 10, matches: 0 },
  ]);
});

test("the bootstrap separates planted variables from noise", async () => {
  const { selections } = await select(blobs(300, PLANTED), {
    label: inTurn(300, CLASSES),
    target: 0.93,
    bootstrap: 40,
  });
  const frequency = (name) =>
    selections[0].bootstrap.frequencies.find(({ variable }) => variable === name)?.frequency ?? 0;
  expect(["V1", "V2"].map(frequency)).toEqual([1, 1]);
  expect(Math.max(...["V3", "V4", "V5", "V6"].map(frequency))).toBeLessThan(0.2);
});

test("the bootstrap treats copies alike, also where thousands of subsets tie", async () => {
  const rows = blobs(40, [[0], [3]]).map(([value]) => Array(14).fill(value));
  const { frequencies } = (await select(rows, { k: 2, size: 7, bootstrap: 60 })).selections[0].bootstrap;
  expect(frequencies.map(({ frequency }) => Math.abs(frequency - 0.5) < 0.15)).toEqual(Array(14).fill(true));
});

test("a member's copy stands in for it, and its contribution is what is lost without it", async () => {
  const rows = blobs(40, [
    [0, 0],
    [12, 0],
  ]).map(([x, noise]) => [x, noise, x]);
  const { selections, baseline } = await select(rows, { k: 2, blinder: "regression", target: 1 });
  expect(selections[0].solutions[0].members).toEqual([
    { variable: "V1", contribution: 40 - 40 * baseline, standIns: [{ variable: "V3", matches: 40 }] },
  ]);
});

describe("a model", async () => {
  const records = blobs(60, [
    [0, 0],
    [5, 0],
  ]).map(([x, noise], row) => ({ x, noise, color: row % 3 ? "red" : "blue", kind: row % 2 ? "yes" : "no" }));
  const { model } = await select(records, { label: "kind", categorical: ["color"], require: ["color"], model: true });

  test("needs only the selected columns, in any order, and fills gaps with a warning", async () => {
    const warnings = [];
    const groups = await applyModel(
      loadModel(JSON.stringify(model)),
      [
        { color: "red", x: 6 },
        { color: null, x: -1 },
      ],
      { onWarning: ({ code }) => warnings.push(code) },
    );
    expect([groups, warnings]).toEqual([["yes", "no"], ["imputed"]]);
  });
  test.each([
    ["a missing column", model, [{ x: 1 }], "unknown-column", 'no column "color"'],
    ["an unseen level", model, [{ x: 1, color: "pink" }], "unknown-level", '"pink" was not seen'],
    ["a newer version", { ...model, version: 4 }, [], "bad-model", "Upgrade"],
    ["a lost field", { ...model, features: undefined }, [], "bad-model", '"features" is missing'],
    [
      "a damaged state",
      { ...model, blinder: { ...model.blinder, state: { constants: [1] } } },
      [],
      "bad-model",
      "its blinder cannot be restored",
    ],
    [
      "an absent plugin",
      { ...model, rule: { ...model.rule, id: "other", plugin: "./evil.mjs" } },
      [],
      "unknown-id",
      'plugin "./evil.mjs", which is not loaded',
    ],
  ])("names %s", async (_, given, data, code, message) => {
    await expect(applyModel(given, data)).rejects.toMatchObject(failure(code, message));
  });
  test.each([
    ["a change of unit", records.map((row) => ({ ...row, x: 1000 * row.x })), ["outside-training-range"]],
    ["one far value", records.with(3, { ...records[3], x: 9999 }), ["outside-training-range"]],
    ["fresh rows of the same kind", blobs(5000, [[0], [5]], 2).map(([x]) => ({ x, color: "red" })), []],
  ])("checks the range, with %s", async (_, data, expected) => {
    const codes = [];
    await applyModel(model, data, { onWarning: ({ code }) => codes.push(code) });
    expect(codes).toEqual(expected);
  });
  test("takes no other spelling of a level where two fit", async () => {
    const data = inTurn(30, ["red", "Red", "blue"]).map((color) => ({ color }));
    const saved = (await select(data, { k: 3, categorical: "all", model: true })).model;
    expect(new Set(await applyModel(saved, [{ color: "red" }, { color: "Red" }, { color: "BLUE" }])).size).toBe(3);
    await expect(applyModel(saved, [{ color: "RED" }])).rejects.toMatchObject(failure("unknown-level", '"RED"'));
  });
  test("that needs 1 of 5,000 columns takes 20,100 rows", async () => {
    const wide = blobs(10, [[0], [50]]).map(([x]) => [x, ...Array(4999).fill(0)]);
    const saved = (await score(wide, { rule: "centroid", label: inTurn(10, ["a", "b"]), keep: ["V1"], model: true }))
      .model;
    expect(await applyModel(saved, inTurn(20_100, [[0], [50], [49]]))).toEqual(inTurn(20_100, ["a", "b", "b"]));
  });
  test("is refused before the search where the rule cannot be restored", async () => {
    const rule = fromPredict(() => expect.unreachable());
    await expect(select(await open("wine"), { ...WINE, k: undefined, rule, model: true })).rejects.toMatchObject(
      failure("not-applicable", '"restore"'),
    );
  });
});

// These files were written by earlier releases. They are never written again: every release must open them.
describe("format version 1", () => {
  const cases = ["models-v1", "models-v1-aca27bc"]
    .map(fixture)
    .flatMap(({ data, cases }) => cases.map((saved) => ({ data, ...saved })));
  test.each(cases.map((saved) => [saved.model.rule.id, saved.model.blinder.id, saved]))(
    "a model of %s and %s gives the groups that it gave",
    async (_rule, _blinder, { model, data, groups }) => {
      expect(await applyModel(loadModel(model), data)).toEqual(groups);
    },
  );
  test("a result for new rows keeps its claim in the report", () => {
    const [expected, guaranteed] = fixture("results-v1-aca27bc").map((result) => renderReport(result));
    expect(expected).toMatch(/About 9\d\.\d% of new rows are expected to keep their group\./);
    expect(guaranteed).toContain("With 90% confidence, at least 90% of new rows keep their group.");
  });
  test("a result with a ladder keeps it in the report, with its claim against the labels", () => {
    const [expected, guaranteed, perGroup] = fixture("results-v1-89ce4a0").map((result) => renderReport(result));
    expect(expected).toContain("About 96.2% of new rows are expected to get their label");
    expect(expected).toContain("I seldom work overtime");
    expect(guaranteed).toMatch(/With 90% confidence, at least 9\d(\.\d)?% of new rows get their label/);
    expect(perGroup).toContain("The target is not reached");
  });
  test("a result makes a whole report", () => {
    const page = renderReport(fixture("result-v1"));
    expect(page).toContain("171 of 178 rows (96.1%)");
    for (const chart of ["efficiency", "profiles", "rows", "contributions", "tied-solutions", "bootstrap"])
      expect(page).toContain(`data-save="${chart}"`);
  });
});

describe("format versions 1 and 2, with the files that they were applied to", () => {
  const { files, cases } = fixture("models-89ce4a0");
  test.each(cases.map((saved) => [saved.name, saved]))("%s", async (_, { model, file, groups }) => {
    expect(await applyModel(loadModel(model), await parse(files[file]))).toEqual(groups);
  });
});
