import { range } from "@varblind/numeric";
import { select } from "@varblind/varblind";
import { expect, test } from "vitest";
import { onScoreTable, TRAP } from "../../../test/score-table.ts";
import { failure } from "../../../test/support.ts";

import { costUnit } from "./programme.ts";

test("it refuses a table of scores, which is no sum over the variables", async () => {
  await expect(onScoreTable("abcdef", TRAP, { search: "exact" })).rejects.toMatchObject(
    failure("not-applicable", 'Use `search: "auto"`'),
  );
});

test("it proves the smallest cover of rows that each need one of two variables", async () => {
  // The edges of a ring of nine: it takes five of the corners to touch them all.
  const edges = range(9).map((edge) => range(9).map((corner) => Number(corner === edge || corner === (edge + 1) % 9)));
  const weightsOf = (intercept, weight) => ({
    intercept,
    ...Object.fromEntries(range(9).map((at) => [`V${at + 1}`, weight])),
  });
  const rule = { id: "linear", from: [weightsOf(0.5, 0), weightsOf(0, 1)] };
  const { selections } = await select(edges, { rule, blinder: "median", search: "exact", target: 1 });
  expect(selections[0]).toMatchObject({ proved: true, lowerBound: 5 });
});

test.each([
  [[0.25, 1.5, 0], 0.01],
  [[0.333333333333333, 0.666666666666667, 1], 1 / 3],
])("the costs %j are counted in units of %d", (costs, unit) => {
  expect(costUnit(costs)).toBeCloseTo(unit, 14);
});
