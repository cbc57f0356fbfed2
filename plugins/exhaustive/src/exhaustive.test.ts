import { expect, test } from "vitest";
import { onScoreTable, TRAP } from "../../../test/score-table.ts";

const search = "exhaustive";

test("it finds what no step leads to, and proves it", async () => {
  expect(await onScoreTable("abcdef", TRAP, { search, target: 0.9 })).toMatchObject({
    solutions: ["de"],
    proved: true,
    complete: true,
    lowerBound: 2,
  });
});

test("it lists ties by matches, and then by position", async () => {
  const { solutions } = await onScoreTable("abcd", { ad: 8, bc: 9, ab: 8, cd: 7 }, { search, target: 0.8 });
  expect(solutions).toEqual(["bc", "ab", "ad"]);
});

test("with costs it goes on to larger subsets that are cheaper", async () => {
  const costs = { a: 1, b: 1, c: 1, d: 2, e: 2, f: 9 };
  expect(await onScoreTable("abcdef", TRAP, { search, target: 0.9, costs })).toMatchObject({
    solutions: ["abc"],
    proved: true,
    costLowerBound: 3,
  });
});

test("a size is exact, also where a smaller subset does better", async () => {
  expect((await onScoreTable("abcd", { a: 10, bc: 3 }, { search, size: 2 })).solutions).toEqual(["bc"]);
});
