import { createRandom, randomNormal, range } from "@varblind/numeric";
import { applyModel, fromPredict, loadModel, score, select } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { withoutFastPaths } from "../packages/testkit/src/fast-path.ts";
import { codesOf, failure, fixture, keeping } from "./support.ts";

const { rows, models, fitted } = fixture("gaps/expected");
const ruleOf = (name) => ({ ...models[name].rule, from: Buffer.from(models[name].file, "base64") });
const XGBOOST = ruleOf("XGBoost, a categorical");
const OWN = models["XGBoost, a categorical"].groups.mean;

/** The rows that miss under every subset, as the search's scorer tells them. */
async function missesOf(options) {
  const missed = {};
  async function search(objective) {
    for (let bits = 1; bits < 2 ** objective.variables; bits++) {
      const subset = range(objective.variables).filter((variable) => (bits >> variable) & 1);
      missed[subset.map((variable) => Object.keys(rows[0])[variable])] = await objective.misses(subset);
    }
  }
  return { missed, ...(await select(rows, { exclude: ["y"], ...options, size: 1, search: { search } })) };
}

describe.each(Object.keys(models))("%s", (name) => {
  test.each([
    ["mean", "none"],
    ["regression", "standard"],
  ])("gives its library's groups under %s, on every whole and blinded row, also when saved", async (blinder, scale) => {
    const groups = models[name].groups[blinder];
    const whole = Object.values(groups).at(-1);
    const options = { rule: ruleOf(name), blinder, scale, exclude: ["y"] };
    const { missed, assignments, stats, warnings } = await missesOf(options);
    expect(assignments.join("")).toBe(whole);
    expect([stats.path === "plain", codesOf({ warnings }).includes("fast-path-disagrees")]).toEqual([
      name.includes("imputer"),
      false,
    ]);
    for (const [kept, blinded] of Object.entries(groups))
      expect(missed[kept], kept).toEqual(range(rows.length).filter((row) => blinded[row] !== whole[row]));
    for (const kept of Object.keys(groups).filter((_, at) => at % 3 === 0)) {
      const { model } = await score(rows, { ...options, ...keeping(kept.split(",")), model: true });
      expect((await applyModel(loadModel(JSON.stringify(model)), rows)).join(""), kept).toBe(groups[kept]);
    }
  });
});

test.each(["local-mean", "local-median"])(
  "with %s, the fast path keeps the gaps as the plain path does",
  async (blinder) => {
    const [fast, plain] = [
      await missesOf({ rule: XGBOOST, blinder }),
      await missesOf({ rule: XGBOOST, blinder, container: withoutFastPaths() }),
    ];
    expect([fast.stats.path, fast.missed]).toEqual(["local", plain.missed]);
  },
);

test("held-out rows keep their gaps", async () => {
  const { selections } = await score(rows, { rule: XGBOOST, keep: ["a", "plan"], test: rows });
  const matches = range(rows.length).filter((row) => OWN["a,plan"][row] === OWN["a,b,c,plan"][row]).length;
  expect(selections[0].validation.efficiency).toBe(matches / rows.length);
});

test("filling in is still to be had, with a warning, and saves the older format", async () => {
  const options = { rule: XGBOOST, keep: ["a", "b", "c", "plan"], model: true };
  const [kept, filled] = [await score(rows, options), await score(rows, { ...options, missing: "impute" })];
  expect([kept.settings.missing, kept.model.version, filled.model.version]).toEqual(["keep", 2, 1]);
  expect(codesOf(filled).filter((code) => !codesOf(kept).includes(code))).toEqual(["imputed", "gaps-filled-for-model"]);
  expect(filled.assignments).not.toEqual(kept.assignments);
  expect(await applyModel(kept.model, rows, { missing: "impute" })).toEqual(filled.assignments);
  await expect(applyModel(filled.model, rows, { missing: "keep" })).rejects.toMatchObject(
    failure("not-applicable", "takes no missing"),
  );
  await expect(select(rows, { label: "y", missing: "keep" })).rejects.toMatchObject(failure("not-applicable", '"lda"'));
});

test("a function that handles gaps gets the kept ones, and a guess for the blinded ones", async () => {
  const rule = fromPredict((some) => some.map(([a, b]) => `${Number.isNaN(a)} ${Number.isNaN(b)}`), {
    columns: ["a", "b"],
    handlesGaps: true,
  });
  const { assignments, selections } = await score(rows, { rule, keep: ["a"], scale: "standard" });
  expect(assignments).toEqual(rows.map(({ a, b }) => `${a === null} ${b === null}`));
  expect(selections[0].solutions[0].matches).toBe(rows.filter(({ b }) => b !== null).length);
});

test("a function gets dummies by their names, with 0 for a gap", async () => {
  const rule = fromPredict((some) => some.map(String), {
    columns: ["(Intercept)", "C(plan)[T.plus]", "C(plan)[T.gold]"],
    handlesGaps: true,
  });
  const result = await score(
    rows.filter(({ plan }) => plan),
    { rule, keep: ["plan"] },
  );
  expect(result.assignments).toEqual(rows.flatMap(({ plan }) => (plan ? `1,${Number(plan === "plus")},0` : [])));
  expect(codesOf(result)).toContain("dummy-without-level");
});

describe("a threshold", () => {
  const options = { label: "y", variables: ["a", "b", "c"], keep: ["a"] };
  test.each([{ id: "lda" }, { id: "logistic" }, { id: "cart", maxDepth: 2, complexity: 0 }])(
    "gives $id the groups of scikit-learn's probabilities",
    async (rule) => {
      expect((await score(rows, { ...options, rule: { ...rule, threshold: 0.3 } })).assignments.join("")).toBe(
        fitted[rule.id],
      );
    },
  );
  test("counts the votes of a forest", async () => {
    // Full trees have pure leaves, so five of them give the shares 0, 0.2, 0.4 and so on.
    const seconds = [];
    for (const threshold of [0.19, 0.2, 0.39, 0.41, undefined])
      seconds.push(
        (await score(rows, { ...options, rule: { id: "random-forest", trees: 5, threshold } })).groups[1].rows,
      );
    expect([seconds[0] > seconds[1], seconds[1], seconds[2] > seconds[3], seconds[3]]).toEqual([
      true,
      seconds[2],
      true,
      seconds[4],
    ]);
  });
  test("is refused for three classes", () =>
    expect(select(rows, { rule: { ...ruleOf("XGBoost, three classes"), threshold: 0.3 } })).rejects.toMatchObject(
      failure("not-applicable", "3 classes"),
    ));
});

describe("a guess that is exact but for rounding", () => {
  const random = createRandom(1);
  const table = range(90)
    .map((row) => [randomNormal(random), ...[0, 1, 2].map((level) => Number(row % 3 === level))])
    .map((row) => [...row, row[0] / 3]);

  test.each(["none", "standard"])("reaches a function as the value itself, with the scale %s", async (scale) => {
    const rule = fromPredict((some) => some.map(([x, , , third, part]) => `${third === 0} ${part === x / 3}`));
    const { selections } = await score(table, { rule, blinder: "regression", keep: ["V1", "V2", "V3"], scale });
    expect(selections[0].solutions[0].matches).toBe(90);
  });

  test.each(["mean", "local-mean", "regression"])(
    "is that value under %s, on the fast path and when saved",
    async (blinder) => {
      // In doubles, the mean of 0, 0.1, 0.2 and −0.3 is a little off 0.
      const cancelling = range(24).map((row) => [Math.floor(row / 4), [0, 0.1, 0.2, -0.3][row % 4]]);
      const tree = [
        { column: 1, threshold: -1e-35, left: 1, right: 2 },
        { group: 0 },
        { column: 1, threshold: 1e-35, left: 3, right: 4 },
        { group: 1 },
        { group: 0 },
      ];
      const assign = ({ rows, values }) => range(rows).map((row) => Number(Math.abs(values[2 * row + 1]) < 1e-35));
      const partition = { groups: 2, tree, assign, names: ["other", "zero"], state: {} };
      const plugins = [
        { name: "zero", rules: [{ id: "zero", create: () => ({ fit: () => partition }), restore: () => partition }] },
      ];
      const options = {
        rule: "zero",
        plugins,
        blinder: blinder === "local-mean" ? { id: blinder, neighbors: 4 } : blinder,
        forbid: ["V2"],
      };
      const result = await select(cancelling, { ...options, size: 1, model: true });
      expect([result.stats.path === "plain", result.selections[0].solutions[0].matches]).toEqual([false, 6]);
      expect(result.model.version).toBe(2);
      expect(new Set(await applyModel(loadModel(JSON.stringify(result.model)), cancelling, { plugins }))).toEqual(
        new Set(["zero"]),
      );
    },
  );
});
