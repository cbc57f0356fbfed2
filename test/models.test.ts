import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { createRandom, randomBelow, range } from "@varblind/numeric";
import { toRecords } from "@varblind/table";
import { checkRule } from "@varblind/testkit";
import { applyModel, fromPredict, loadModel, score, select, VarblindError } from "@varblind/varblind";
import { builtIns } from "@varblind/varblind/built-ins";
import { describe, expect, test } from "vitest";
import { withoutFastPaths } from "../packages/testkit/src/fast-path.ts";
import { cli, cliJson, codesOf, fixture, keeping, LABELS, open, ROOT, scratch, withoutStats } from "./support.ts";

const EXPECTED = fixture("models/expected");
const bytesOf = (file) => new Uint8Array(gunzipSync(readFileSync(join(ROOT, "test/fixtures/models", `${file}.gz`))));
const ruleOf = (file, from = bytesOf(file)) => ({
  id: { json: "xgboost", txt: "lightgbm", onnx: "onnx" }[file.split(".")[1]],
  from,
});
const RECORDS = { wdbc: toRecords(await open("wdbc")), vehicle: toRecords(await open("vehicle")) };

/** The rows that a model was trained on. For some, the first column has given way to text. */
function dataOf(file) {
  const [name] = file.split("-");
  const [records, label] = [RECORDS[name], LABELS[name]];
  const [first] = Object.keys(records[0]);
  const order = range(records.length).sort((a, b) => records[a][first] - records[b][first]);
  const bandOf = (row) =>
    ["low", "mid", "a b", "mid", "zenith", "high"][Math.floor((6 * order.indexOf(row)) / order.length)];
  const rows = file.includes("-text")
    ? records.map(({ [first]: _, ...others }, row) => ({ ...others, band: bandOf(row) }))
    : records;
  return { rows, label, columns: Object.keys(rows[0]).filter((column) => column !== label) };
}

const reversed = (rows) => rows.map((row) => Object.fromEntries([["extra", 1], ...Object.entries(row).reverse()]));

test.each(Object.keys(EXPECTED))(
  "%s gives its library's groups, on whole and half-blinded rows, also when saved",
  async (file) => {
    const { rows, label, columns } = dataOf(file);
    const hasNames = !file.includes("boosting");
    for (const [at, { keep, groups }] of EXPECTED[file].entries()) {
      const options = {
        rule: ruleOf(file),
        label,
        ...keeping(keep.map((column) => columns[column])),
        scale: at % 2 ? "standard" : "none",
        model: true,
      };
      const result = await score(hasNames ? reversed(rows) : rows, options);
      const names = file.includes("kmeans") ? ["0", "1", "2"] : [...new Set(rows.map((row) => row[label]))].sort();
      const applied = await applyModel(loadModel(JSON.stringify(result.model)), rows);
      expect(applied.map((name, row) => (groups[row] === "?" ? "?" : names.indexOf(name))).join("")).toBe(groups);
      expect(codesOf(result).includes("columns-by-position")).toBe(!hasNames);
    }
  },
);

test.each([
  ["vehicle-xgboost-text.json", "mean", "ensemble"],
  ["vehicle-lightgbm-text.txt", "regression", "regression"],
  ["wdbc-lightgbm-zeros.txt", "median", "ensemble"],
  ["vehicle-forest.onnx", "local-mean", "local"],
  ["wdbc-logistic.onnx", "mean", "linear"],
])("%s with %s takes the %s path, with the plain path's answer", async (file, blinder, path) => {
  const { rows, label } = dataOf(file);
  const options = { rule: ruleOf(file), label, blinder, size: [1, 2], search: "exhaustive" };
  const [fast, plain] = [
    await select(rows, options),
    await select(rows, { ...options, container: withoutFastPaths() }),
  ];
  const solutions = ({ selections }) =>
    selections.map((selection) => selection.solutions.map(({ variables, matches }) => [variables, matches]));
  expect([fast.stats.path, solutions(fast)]).toEqual([path, solutions(plain)]);
});

test.each(["wdbc-xgboost.json", "wdbc-mlp.onnx"])(
  "%s works from the command line, on threads and for new rows",
  (file) => {
    const path = scratch()(file);
    writeFileSync(path, bytesOf(file));
    const flags = `select docs/examples/wdbc.csv --label class --rule ${ruleOf(file).id}:from=${path} --confidence 90% --target 0.9 --validate 2`;
    const result = cliJson(`${flags} --threads 2`);
    expect(withoutStats(result)).toEqual(withoutStats(cliJson(`${flags} --threads 1`)));
    expect([result.settings.rule.from, result.selections[0].guarantee.rows]).toEqual([path, 190]);
    expect(result.accuracy).toBeGreaterThan(0.9);
    writeFileSync(path, bytesOf(file).subarray(0, 900));
    expect(cli(flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(`${path} is damaged, cut off`) });
  },
);

const edited = (file, from, to) =>
  ruleOf(file, Buffer.from(Buffer.from(bytesOf(file)).toString("latin1").replace(from, to), "latin1"));

// The kit's columns are V1…Vp, so these models lose their names.
test.each([
  ["xgboost", edited("wdbc-xgboost.json", /"feature_names":\[.*?\]/, '"feature_names":[]')],
  [
    "lightgbm",
    edited(
      "wdbc-lightgbm.txt",
      /feature_names=.*/,
      `feature_names=${range(30)
        .map((at) => `Column_${at}`)
        .join(" ")}`,
    ),
  ],
  ["onnx trees", ruleOf("wdbc-boosting.onnx")],
  ["the onnx runtime", edited("wdbc-mlp.onnx", "feature_names", "feature_notes")],
])("%s passes the test kit", async (_, { id, from }) => {
  const definition = builtIns.flatMap(({ rules = [] }) => rules).find((rule) => rule.id === id);
  const data = RECORDS.wdbc.slice(0, 120).map((row) => Object.values(row).slice(0, 30));
  await expect(checkRule(definition, { options: { from }, data })).resolves.toBeUndefined();
});

describe("what cannot be used is refused by name", () => {
  // A graph of one field, an initializer, whose external_data is one empty entry.
  const external = Uint8Array.of(0x3a, 4, 0x2a, 2, 0x6a, 0);

  test.each([
    ["is a regressor", edited("wdbc-xgboost.json", "binary:logistic", "reg:squarederror")],
    ["is a ranker", edited("wdbc-lightgbm.txt", "objective=binary", "objective=lambdarank")],
    ["linear leaves", edited("wdbc-lightgbm.txt", "is_linear=0", "is_linear=1")],
    ["a cycle", edited("wdbc-xgboost.json", '"left_children":[1,3', '"left_children":[1,0')],
    ["a cycle", edited("wdbc-lightgbm.txt", /left_child=\d+/, "left_child=0")],
    ["Nope", edited("wdbc-mlp.onnx", /Relu/g, "Nope")],
    ["another file", { id: "onnx", from: external }],
    ["pickle", { id: "xgboost", from: Uint8Array.of(0x80, 4, 0x95) }],
    ["its bytes", { id: "xgboost", from: "model.json" }],
    ['reads "mean_circle"', edited("wdbc-xgboost.json", "mean_radius", "mean_circle")],
    ["reads 18 columns", ruleOf("vehicle-boosting.onnx")],
  ])("%s", (reason, rule) => expect(select(RECORDS.wdbc, { rule, label: "class", size: 1 })).rejects.toThrow(reason));

  test.each(["wdbc-xgboost-text.json", "wdbc-lightgbm-text.txt", "wdbc-forest.onnx", "wdbc-logistic.onnx"])(
    "%s, mangled, gives an answer or one error",
    async (file) => {
      const { rows, label, columns } = dataOf(file);
      const random = createRandom(1, file);
      for (const trial of range(40)) {
        const whole = bytesOf(file);
        const from =
          trial % 2
            ? whole.subarray(0, randomBelow(random, whole.length >> 1))
            : whole.with(randomBelow(random, whole.length), 48 + randomBelow(random, 12));
        const outcome = await score(rows.slice(0, 40), { rule: ruleOf(file, from), label, keep: [columns[1]] }).catch(
          (error) => error,
        );
        expect(outcome instanceof VarblindError || (trial % 2 === 0 && outcome.format === "varblind-result")).toBe(
          true,
        );
      }
    },
  );
});

test("levels that are numbers are coded in sorted order where the model does not name them", async () => {
  const { rows, label } = dataOf("vehicle-xgboost1-text.json");
  const numbered = rows.map((row) => ({
    ...row,
    band: 10 + 5 * ["a b", "high", "low", "mid", "zenith"].indexOf(row.band),
  }));
  const options = { rule: ruleOf("vehicle-xgboost1-text.json"), label, keep: ["band"] };
  const [words, numbers] = [await score(rows, options), await score(numbered, options)];
  expect([numbers.assignments, codesOf(numbers)]).toEqual([
    words.assignments,
    expect.arrayContaining(["levels-by-position"]),
  ]);
});

test("a value on one of LightGBM's thresholds goes left", async () => {
  const from = `tree\nobjective=binary\nnum_tree_per_iteration=1\nfeature_names=x\nfeature_infos=[0:2]\nTree=0\nnum_leaves=2
split_feature=0\nthreshold=1.5\ndecision_type=2\nleft_child=-1\nright_child=-2\nleaf_value=-1 1\n\nend of trees`;
  const rows = [1.4, 1.5, 1.5000000000000002].map((x) => ({ x }));
  expect((await score(rows, { rule: { id: "lightgbm", from: Buffer.from(from) }, keep: ["x"] })).assignments).toEqual([
    "0",
    "0",
    "1",
  ]);
});

describe("fromPredict", () => {
  const rows = range(30).map((at) => ({ age: at, unused: -at, colour: at % 3 ? "red" : "blue", size: 100 + (at % 7) }));
  async function firstRows(options, keep) {
    const seen = [];
    const rule = fromPredict((some) => seen.push(some[0]) && some.map(() => "a"), options);
    const { variables } = await score(rows, { rule, keep, scale: "standard" });
    return { variables, whole: seen[0], blinded: seen.at(-1) };
  }

  test("with columns, gets those in that order", async () => {
    expect(await firstRows({ columns: ["size", "colour", "age"] }, ["age"])).toMatchObject({
      variables: ["age", "colour", "size"],
      whole: [100, 1, 0, 0],
    });
  });

  test("with records, gets names, and a blinded categorical as its commonest level", async () => {
    const seen = [];
    const rule = fromPredict((some) => seen.push(...some) && some.map(({ colour }) => colour), {
      columns: ["age", "colour"],
      records: true,
    });
    const { selections } = await score(rows, { rule, keep: ["age"] });
    expect([seen[0], selections[0].solutions[0].matches]).toEqual([{ age: 0, colour: "blue" }, 20]);
    expect(new Set(seen.map(({ colour }) => colour))).toEqual(new Set(["red", "blue"]));
  });
});
