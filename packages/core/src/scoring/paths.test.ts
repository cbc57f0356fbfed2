import { createRandom, randomBelow, randomNormal, range } from "@varblind/numeric";
import { select } from "@varblind/varblind";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { builtIns } from "../../../varblind/src/built-ins.ts";
import { readRegistry, wire } from "../plugins/container.ts";
import { createPart } from "../plugins/parts.ts";

const registry = readRegistry(wire(builtIns));
afterEach(() => vi.unstubAllGlobals());

/** The same rule with its declarations hidden, which leaves only the plain path. */
function undeclared(setting) {
  const rule = createPart(registry, "rule", setting).made;
  return {
    fit: async (data, context) => ({
      ...(await rule.fit(data, context)),
      linear: undefined,
      tree: undefined,
      vote: undefined,
    }),
  };
}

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

test.each([
  ["linear", "centroid", "mean", true],
  ["linear", "lda", "median", true],
  ["linear", "centroid", "median", false],
  ["tree", { id: "cart", complexity: 0 }, "median", true],
  ["vote", { id: "knn", k: 4 }, "median", true],
  ["vote", { id: "knn", k: 1 }, "mean", false],
  ["local", "centroid", "local-mean", true],
  ["local", "centroid", "local-median", true],
  ["local", "lda", { id: "local-median", neighbors: 2 }, false],
  ["local", "lda", "local-huber", true],
])("the %s path agrees with the plain path: %j, %j, WebAssembly %s", async (path, rule, blinder, hasWebAssembly) => {
  if (!hasWebAssembly) vi.stubGlobal("WebAssembly", undefined);
  const property = fc.asyncProperty(fc.nat(), fc.boolean(), fc.boolean(), async (seed, isRounded, perGroup) => {
    const options = { blinder, perGroup, bundle: { cd: ["c", "d"] } };
    const fast = await everything(problemFrom(seed, isRounded), { ...options, rule });
    const plain = await everything(problemFrom(seed, isRounded), { ...options, rule: undeclared(rule) });
    expect([fast.path, plain.path]).toEqual([path, "plain"]);
    expect(fast.seen).toEqual(plain.seen);
  });
  await fc.assert(property, { seed: 1, numRuns: 10, endOnFailure: true });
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
      await select(data, { ...options, rule: undeclared("lda") }),
    ];
    expect([fast.selections, fast.warnings]).toEqual([plain.selections, plain.warnings]);
  }
});
