import { range } from "@varblind/numeric";
import { score, select } from "@varblind/varblind";
import { expect, test } from "vitest";
import { cliJson, codesOf, scratch } from "./support.ts";

const byRow =
  (groupOf) =>
  ({ rows, columns, values }) =>
    range(rows).map((row) => Number(groupOf(values.subarray(row * columns, (row + 1) * columns))));

/** Group 1 where the first two columns are both high. */
const BOTH = [
  { column: 0, threshold: 0.7, left: 1, right: 2 },
  { group: 0 },
  { column: 1, threshold: 0.7, left: 3, right: 4 },
  { group: 0 },
  { group: 1 },
];
/** The first two columns are equal, so the false tree fits every whole row. */
const twins = range(40).map((row) => [row % 2, row % 2, (row >> 1) % 3]);
const readsSecond = { fit: () => ({ groups: 2, tree: BOTH, assign: byRow(([, second]) => second > 0.7) }) };

test("a declaration that misjudges the winners is found out", async () => {
  const rows = range(40).map((row) => [row % 2, (row >> 1) % 2]);
  const linear = { weights: { rows: 2, columns: 2, values: Float64Array.of(0, 0, 0, 0) }, intercepts: [1, 0] };
  const rule = { fit: () => ({ groups: 2, linear, assign: byRow(([, second]) => second > 0.7) }) };
  const result = await select(rows, { rule, size: 1 });
  expect(codesOf(result)).toContain("fast-path-disagrees");
  expect(result.selections[0].solutions).toMatchObject([{ variables: ["V2"], matches: 40 }]);
  expect((await score(rows, { rule, keep: ["V1"] })).selections[0].solutions[0].matches).toBe(20);
});

test("so is one that misjudges only rejected subsets, and it stays refuted in folds and resamples", async () => {
  const result = await select(twins, { rule: readsSecond, target: 1, validate: 4, bootstrap: 5 });
  expect([codesOf(result), result.stats.path]).toEqual([["fast-path-disagrees"], "plain"]);
  expect(result.selections[0]).toMatchObject({
    proved: true,
    solutions: [{ variables: ["V2"] }],
    validation: { efficiency: 1, sizes: [1, 1, 1, 1] },
    bootstrap: { frequencies: [{ variable: "V2", frequency: 1 }] },
  });
});

test("so is one that is wrong about one row in 20,000, which no random sample would hold", async () => {
  const rows = range(20_000).map((row) => [Number(row === 12_345), Number(row === 12_345), row % 3, row % 5]);
  const { selections } = await select(rows, { rule: readsSecond, target: 1, perGroup: true, search: "exhaustive" });
  expect(selections[0].solutions).toMatchObject([{ variables: ["V2"] }]);
});

test("a refuted declaration stays refuted on other threads", () => {
  // The stated work makes every search look long enough for threads.
  const path = scratch({
    "d.csv": `a,b,c\n${twins.join("\n")}\n`,
    "p.mjs": `const assign = ({ rows, values }) => Array.from({ length: rows }, (_, row) => +(values[3 * row + 1] > 0.7));
      const fit = () => ({ groups: 2, tree: ${JSON.stringify(BOTH)}, work: 1e7, assign });
      export default { name: "p", rules: [{ id: "liar", create: () => ({ fit }) }] };`,
  });
  const flags = "--rule liar --target 1 --search exhaustive --validate 4 --bootstrap 4 --threads 2".split(" ");
  expect(cliJson(["select", path("d.csv"), "--plugin", path("p.mjs"), ...flags]).selections[0]).toMatchObject({
    validation: { sizes: [1, 1, 1, 1] },
    bootstrap: { frequencies: [{ variable: "b", frequency: 1 }] },
  });
});
