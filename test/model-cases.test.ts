import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseTable, toRecords } from "@varblind/table";
import { applyModel, fromPredict, score } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { codesOf, failure, messageOf, within, withoutStats } from "./support.ts";

const { run, json, cwd } = within("models");
const read = (file) => readFileSync(join(cwd, file));
const predictionsFor = (name) =>
  String(read(`${name}.pred`))
    .trim()
    .split("\n");
const IDS = { json: "xgboost", ubj: "xgboost", txt: "lightgbm", onnx: "onnx" };

async function explain(file, { data = file.split(".")[0], rule, ...options } = {}) {
  const table = await parseTable(read(`${data}.csv`));
  const keep = [table.columns[0].name];
  return score(table, {
    label: "y",
    rule: { id: IDS[file.split(".")[1]], from: read(file), ...rule },
    keep,
    ...options,
  });
}

test.each([
  ["gaps.json", {}],
  ["imputer.onnx", {}],
  ["missing999.json", { na: [-999] }],
  ["r-sparse.json", { rule: { missing: 0 } }],
  ["r-factor.json", { classes: ["low", "mid", "high"] }],
  ["classes.json", { classes: [1, 2, 3] }],
  ["logitraw.json", { rule: { threshold: 0.6224593312 } }],
  ["plans.json", { categorical: ["plan"] }],
  ["plans.json", {}],
  ["ordered-and-code.txt", { categorical: ["k"] }],
  ["ordered.txt", { categorical: ["k"] }],
  ["onehot.onnx", { categorical: ["k"] }],
])("%s with %j gives every row its library's answer, and no other reading is proposed", async (file, options) => {
  const result = await explain(file, options);
  expect(result.assignments).toEqual(predictionsFor(file.split(".")[0]));
  expect(codesOf(result).filter((code) => /reading|margin|poor|imputed/.test(code))).toEqual([]);
});

test.each(["net-batch1.onnx", "net-logits.onnx"])("in %s the highest score wins", async (file) => {
  expect((await explain(file, { data: "net" })).assignments).toEqual(predictionsFor("net"));
});

test.each([
  ["missing999", "--na -999", ["missing-codes"]],
  ["r-sparse", "missing=0"],
  ["r-factor", "--classes low,mid,high"],
  ["swapped", "--classes Stayed,Left"],
  ["classes", "--classes 1,2,3"],
])("for %s, a warning names %s, and nothing is switched", (name, remedy, earlierCodes = []) => {
  const result = json(`select ${name}.csv --label y --rule xgboost:from=${name}.json --size 1`);
  const [, asRead] = /now, ([\d.]+)%/.exec(messageOf(result, "other-reading-fits"));
  expect(codesOf(result).filter((code) => code !== "group-lost")).toEqual([...earlierCodes, "other-reading-fits"]);
  expect(messageOf(result, "other-reading-fits")).toContain(remedy);
  expect((100 * result.accuracy).toFixed(1)).toBe(asRead);
});

test("a model that leans towards a rare class is not taken for one with swapped classes", async () => {
  const result = await explain("cutoff.json", { rule: { threshold: 0.02 } });
  expect(result.accuracy).toBeLessThan(0.45);
  expect(codesOf(result)).toEqual(["group-lost"]);
});

test("a raw margin is cut at 0, and a warning tells how to get XGBoost's own cut", async () => {
  expect(messageOf(await explain("logitraw.json"), "raw-margin-cut")).toContain("threshold: 0.6224593312");
});

test.each([
  [undefined, 4],
  [0.2, 19],
  [0.1, 55],
])("the threshold %s gives a rare class %i rows", async (threshold, rows) => {
  expect((await explain("cutoff.json", { rule: { threshold } })).groups[1].rows).toBe(rows);
});

test("dummies are one variable", async () => {
  expect((await explain("plans.json")).variables).toEqual(["income", "age", "debt", "tenure", "plan"]);
});

test.each([
  ["ordered-and-code.csv --rule lightgbm:from=ordered-and-code.txt", /does not tell which column.*--categorical "k"/],
  ["logitraw.csv --rule xgboost:from=model.ubj", /XGBoost's binary format/],
  ["onehot.csv --rule onnx:from=onehot.onnx", /^The model takes only certain codes in "k".*\n.*--categorical k\.\n$/],
  ["classes.csv --rule xgboost:from=classes.json --classes 1,2", /2 names, and the model has 3 classes/],
  ["classes.csv --classes 1,2", /has no such classes/],
])("%s is refused with the cause", (args, cause) => {
  expect(run(`select ${args} --label y`)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
});

test("a level that a graph does not know gives no raw error", async () => {
  const rows = toRecords(await parseTable(read("onehot.csv")));
  const rule = { id: "onnx", from: read("onehot.onnx") };
  await expect(score([...rows, { ...rows[0], k: 15 }], { rule, keep: ["k"] })).rejects.toMatchObject(
    failure("bad-data", /^The ONNX model fails on these rows: Unknown Category/),
  );
});

test("classes name the numbers that a function gives, also in held-out rows", async () => {
  const rows = [1, 2, 3, 4].map((x) => ({ x, y: "low" }));
  const rule = fromPredict((some) => some.map(([x]) => Number(x > 10)));
  const result = await score(rows, {
    rule,
    label: "y",
    classes: ["low", "high"],
    keep: ["x"],
    test: [{ x: 20, y: "high" }],
  });
  expect([result.accuracy, result.selections[0].validation.accuracy.all]).toEqual([1, 1]);
});

test("with gaps, the guarantee holds against XGBoost itself, on any number of threads", async () => {
  const flags =
    "select gaps.csv --label y --rule xgboost:from=gaps.json --confidence 90% --target 95% --validate 2 --bootstrap 4";
  const result = json(`${flags} --threads 2`);
  expect(withoutStats(result)).toEqual(withoutStats(json(`${flags} --threads 1`)));
  const { model } = await explain("gaps.json", {
    keep: result.selections[0].solutions[0].variables,
    blinder: "regression",
    model: true,
  });
  const applied = await applyModel(model, await parseTable(read("gaps-fresh.csv")));
  const own = predictionsFor("gaps-fresh");
  expect(applied.filter((group, row) => group === own[row]).length / own.length).toBeGreaterThanOrEqual(0.95);
});

describe("what a model says about a column wins over a guess", () => {
  test("a column of 1 or blank has gaps, and is no tick box", () => {
    const result = json("select flag.csv --label xgb --exclude lgb --rule xgboost:from=flag.json --target 1");
    expect([result.accuracy, result.selections[0].solutions[0].variables]).toEqual([1, ["age", "flag"]]);
    expect(codesOf(result)).not.toContain("tick-boxes");
  });

  test.each([
    ['the level "NA" is a level', "level-na", 3],
    ["category codes from an array are not numbered anew", "codes", 2],
  ])("%s, also in the saved model", async (_, name, version) => {
    const { assignments, model, warnings } = await explain(`${name}.json`, {
      label: undefined,
      keep: ["a", "b", "c"],
      model: true,
    });
    const groups = await applyModel(model, await parseTable(read(`${name}.csv`)));
    expect([assignments, groups, model.version, warnings]).toEqual([
      predictionsFor(name),
      predictionsFor(name),
      version,
      [],
    ]);
  });

  test('but the user may still say that "NA" is a gap', async () => {
    const { assignments } = await explain("level-na.json", { label: undefined, na: ["NA"] });
    expect(assignments.filter((group, row) => group !== predictionsFor("level-na")[row])).toHaveLength(37);
  });

  test("data in another unit gets a warning, and no advice that cannot work", async () => {
    const days = await explain("other-unit.json", { label: "ill" });
    expect(messageOf(days, "beyond-splits")).toMatch(/in "age" \(values 10952 to 25519, splits 38 to 67\)\./);
    const unscaled = await explain("scaled-model.json", { label: "bought" });
    expect(messageOf(unscaled, "beyond-splits")).toMatch(/"income".*"age"/);
    expect(unscaled.warnings.flatMap(({ parts = [] }) => parts).filter((part) => part.option)).toEqual([]);
  });

  test.each(["gaps", "flag", "codes", "cutoff", "plans", "r-sparse", "missing999"])(
    "and %s.csv gets none",
    async (name) => {
      expect(codesOf(await explain(`${name}.json`, { label: undefined }))).not.toContain("beyond-splits");
    },
  );

  test("CatBoost's file is named as that", () => {
    const { status, stderr } = run("select other-unit.csv --rule xgboost:from=catboost.json");
    expect([status, stderr]).toEqual([2, expect.stringMatching(/is CatBoost's.*the model itself from Python/s)]);
  });
});
