import { mapColumns, mean, overwriteExcept, range } from "@varblind/numeric";
import { builtIns } from "@varblind/varblind/built-ins";
import { expect, test } from "vitest";
import { checkBlinder } from "./blinder.ts";
import { checkPlugin } from "./index.ts";
import { checkRule } from "./rule.ts";
import { checkSearch } from "./search.ts";

const from = [0, 1, 2].map((group) => ({ V1: group, V2: -group, V3: 1, V4: 0, V5: group % 2 }));
const options = { centers: { from }, linear: { from: from.map((row, group) => ({ ...row, intercept: -group })) } };

// Those that read a model's file are checked beside their fixtures.
const needsFile = ({ rules = [] }) => rules.some((rule) => rule.options?.from?.type === "file");

test.each(builtIns.filter((plugin) => !needsFile(plugin)).map((plugin) => [plugin.name, plugin]))(
  "the built-in plugin %s passes",
  async (_, plugin) => {
    await expect(checkPlugin(plugin, { options })).resolves.toBeUndefined();
  },
);

const above =
  (limit) =>
  ({ rows, columns, values }) =>
    range(rows).map((row) => Number(values[row * columns] > limit));
const ruleOf = (partition, extra) => ({
  id: "broken",
  create: () => ({ fit: (data) => ({ groups: 2, assign: above(1), ...partition(data) }) }),
  ...extra,
});
let calls = 0;

test.each([
  ["gives each row a known group", ruleOf(() => ({ assign: ({ rows }) => Array(rows).fill(2) }))],
  ["is deterministic", ruleOf(() => ({ assign: above(calls++ % 2) }))],
  ["leaves its input unchanged", ruleOf((data) => void data.values.sort())],
  [
    "assigns each row by itself",
    ruleOf(() => ({ assign: (rows) => above(mapColumns(rows, (values) => mean(values))[0])(rows) })),
  ],
  [
    "has a fast path that agrees with assign",
    ruleOf(() => ({ tree: [{ column: 1, threshold: 1, left: 1, right: 2 }, { group: 0 }, { group: 1 }] })),
  ],
  ["is restored from its state", ruleOf(() => ({ state: 1 }), { restore: () => ({ groups: 2, assign: above(2) }) })],
])("a broken rule fails: %s", async (check, rule) => {
  await expect(checkRule(rule)).rejects.toThrow(`The rule "broken" fails 1 check:\n- ${check}:`);
});

const filling = (value) => (rows, kept) => overwriteExcept(rows, kept, new Float64Array(5).fill(value));
const blinderOf = (blinding, extra) => ({
  id: "broken",
  create: () => ({ fit: (data) => ({ blind: filling(0), ...blinding(data) }) }),
  ...extra,
});

test.each([
  ["returns the kept columns unchanged", blinderOf(() => ({ blind: (rows) => filling(0)(rows, []) }))],
  ["is deterministic", blinderOf(() => ({ blind: filling(calls++) }))],
  [
    "leaves its input unchanged",
    blinderOf(() => ({ blind: (rows, kept) => rows.values.set(filling(0)(rows, kept).values) ?? rows })),
  ],
  ["reads only the kept columns", blinderOf(() => ({ blind: (rows) => rows }))],
  ["blinds each row by itself", blinderOf(() => ({ blind: (rows, kept) => filling(rows.rows)(rows, kept) }))],
  ["has a fast path that agrees with blind", blinderOf(() => ({ constants: [3, 3, 3, 3, 3] }))],
  ["is restored from its state", blinderOf(() => ({ state: 0 }), { restore: () => ({ blind: filling(1) }) })],
])("a broken blinder fails: %s", async (check, blinder) => {
  await expect(checkBlinder(blinder)).rejects.toThrow(`The blinder "broken" fails 1 check:\n- ${check}:`);
});

test.each([
  ["proposes valid subsets", (objective) => objective.evaluate([objective.variables])],
  ["proposes valid subsets", async () => {}],
  ["is deterministic", (objective) => objective.evaluate([calls++ % 2])],
  [
    "proves only what is true",
    async (objective) =>
      "target" in objective.goal && objective.prove({ cost: (await objective.standing()).best[0].cost }),
  ],
])("a broken search fails: %s", async (check, search) => {
  await expect(checkSearch({ search })).rejects.toThrow(`- ${check}:`);
});
