import { createRandom, randomBelow, randomNormal, range } from "@varblind/numeric";
import { select } from "@varblind/varblind";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { builtInChoices, withoutFastPaths } from "../../testkit/src/fast-path.ts";
import { fastPaths } from "./index.ts";

afterEach(() => vi.unstubAllGlobals());

/** Rounded values tie in distances and scores, and the last column is categorical. */
function problemFrom(seed, isRounded) {
  const random = createRandom(seed);
  const classes = 2 + randomBelow(random, 3);
  const scale = [1, 1, 1e-4, 1e5][randomBelow(random, 4)];
  const cell = (mean) => scale * (isRounded ? Math.round(mean + randomNormal(random)) : mean + randomNormal(random));
  return range(20 + randomBelow(random, 50)).map((row) => {
    const label = row % classes;
    return {
      a: cell(label),
      b: cell(-label),
      c: cell(label % 2),
      d: cell(0),
      e: 7,
      f: "xyz"[randomBelow(random, 3)],
      label,
    };
  });
}

/** All that a strategy can learn about every subset, with and without cut-offs and weights. */
async function everything(data, options) {
  const seen = [];
  async function search(objective) {
    const weights = objective.quotas.counts.map((_, row) => 1 + (row % 3));
    for (const bits of range(2 ** objective.variables)) {
      const subset = range(objective.variables).filter((variable) => (bits >> variable) & 1);
      const own = await objective.evaluate(subset);
      seen.push(own, await objective.misses(subset), await objective.removals(subset, { floor: own.score - 2 }));
      seen.push(await objective.additions(subset, { best: true }), await objective.additions(subset, { weights }));
    }
  }
  const { stats, warnings } = await select(data, {
    ...options,
    label: "label",
    categorical: ["f"],
    search: { search },
    target: 0.9,
  });
  expect(warnings.map(({ code }) => code)).not.toContain("fast-path-disagrees");
  return { seen, path: stats.path };
}

/** Options that make for more ties than the defaults do. */
const VARIANTS = {
  rule: [
    { id: "cart", complexity: 0 },
    { id: "knn", k: 4 },
    { id: "knn", k: 1 },
  ],
  blinder: [{ id: "local-median", neighbors: 2 }],
};

/** Every pairing of built-in parts that opens a fast path, so that a new path is tried without a word here. */
const pairings = [];
const withFewTrees = (rule) => (rule === "random-forest" ? { id: rule, trees: 6 } : rule);
for (const rule of [...builtInChoices("rule").map(withFewTrees), ...VARIANTS.rule]) {
  for (const blinder of [...builtInChoices("blinder"), ...VARIANTS.blinder]) {
    const options = { rule, blinder, label: "label", categorical: ["f"], size: 1, search: { search: async () => {} } };
    const { stats, accuracy } = await select(problemFrom(1, true), options);
    const hasLabels = accuracy !== undefined;
    if (stats.path !== "plain") pairings.push({ path: stats.path, rule, blinder, hasLabels });
  }
}

test("every fast path has a pairing", () => {
  expect(new Set(pairings.map(({ path }) => path)).size).toBe(fastPaths.length);
});

test.each(pairings)("the $path path agrees with the plain path: $rule, $blinder", async (pairing) => {
  const { path, rule, blinder, hasLabels } = pairing;
  const cases = fc.record({
    seed: fc.nat(),
    isRounded: fc.boolean(),
    perGroup: fc.boolean(),
    against: fc.constantFrom("rule", "labels"),
    hasWebAssembly: fc.boolean(),
  });
  const property = fc.asyncProperty(cases, async ({ seed, isRounded, perGroup, against, hasWebAssembly }) => {
    vi.unstubAllGlobals();
    if (!hasWebAssembly) vi.stubGlobal("WebAssembly", undefined);
    // Clusters are not named as the labels.
    const options = { rule, blinder, perGroup, against: hasLabels ? against : "rule", bundle: { cd: ["c", "d"] } };
    const fast = await everything(problemFrom(seed, isRounded), options);
    const plain = await everything(problemFrom(seed, isRounded), { ...options, container: withoutFastPaths() });
    expect([fast.path, plain.path]).toEqual([path, "plain"]);
    expect(fast.seen).toEqual(plain.seen);
  });
  const seed = pairings.findIndex((other) => other.rule === rule && other.blinder === blinder);
  await fc.assert(property, { seed, numRuns: Number(process.env.RUNS ?? 4), endOnFailure: true });
});

test("enumeration, which updates only the rows that it gets to, agrees with the plain path", async () => {
  for (const seed of range(8)) {
    const data = range(6).flatMap((part) => problemFrom(6 * seed + part, seed % 2 === 0));
    const options = {
      label: "label",
      categorical: ["f"],
      scale: "robust",
      search: "exhaustive",
      perGroup: seed > 4,
      size: [2, 3, 4],
    };
    const [fast, plain] = [
      await select(data, { ...options, rule: "lda" }),
      await select(data, { ...options, rule: "lda", container: withoutFastPaths() }),
    ];
    expect([fast.selections, fast.warnings]).toEqual([plain.selections, plain.warnings]);
  }
});

test.each([true, false])(
  "with many groups, weak variables are scored as on the plain path (SIMD: %s)",
  async (hasSimd) => {
    if (!hasSimd) vi.stubGlobal("WebAssembly", undefined);
    const random = createRandom(1);
    const data = range(300).map((row) => {
      const label = row % 7;
      const cell = (column) => Math.sin((1 + column) * label) * 2 * 0.85 ** column + randomNormal(random);
      return { ...Object.fromEntries(range(40).map((column) => [`x${column}`, cell(column)])), label };
    });
    const moves = async (container) => {
      const seen = [];
      async function search(objective) {
        for (const subset of [[0], [0, 1, 2, 3], range(30), [1, 2, 38]])
          seen.push(await objective.additions(subset), await objective.removals(subset));
      }
      const options = { label: "label", search: { search }, size: 5, bundle: { two: ["x37", "x38"] }, container };
      const { stats } = await select(data, options);
      return { seen, path: stats.path };
    };
    const [fast, plain] = [await moves(), await moves(withoutFastPaths())];
    expect([fast.path, plain.path]).toEqual(["linear", "plain"]);
    expect(fast.seen).toEqual(plain.seen);
  },
);

/** Enough rows for many blocks and for the k-d tree, with ties, a copied column and one far value. */
function manyRows(rows) {
  const random = createRandom(rows);
  return range(rows).map((row) => {
    const label = row % 3;
    const a = label + randomNormal(random);
    const [b, c] = [Math.round(label + randomNormal(random)), row === 5 ? 1e7 : randomNormal(random)];
    return { a, twice: 2 * a, b, c, f: "xyz"[randomBelow(random, 3)], label };
  });
}

test.each([
  ["knn", "mean", "vote"],
  ["lda", "local-mean", "local"],
  ["cart", "local-median", "local"],
  ["lda", "regression", "linear-regression"],
  ["lda", "group-regression", "linear-group-regression"],
  ["cart", "regression", "tree-regression"],
])("on 3,300 rows, %s with %s agrees with the plain path", async (rule, blinder, path) => {
  const misses = async (container) => {
    const seen = [];
    async function search(objective) {
      for (const subset of [[0], [2, 4], [0, 1, 3]]) {
        seen.push(await objective.additions(subset, { best: true }), await objective.removals(subset));
        seen.push(await objective.misses(subset));
      }
    }
    const options = { rule, blinder, label: "label", categorical: ["f"], search: { search }, size: 5, container };
    return { seen, path: (await select(manyRows(3300), options)).stats.path };
  };
  const [fast, plain] = [await misses(), await misses(withoutFastPaths())];
  expect([fast.path, plain.path]).toEqual([path, "plain"]);
  expect(fast.seen).toEqual(plain.seen);
});
