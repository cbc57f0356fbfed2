import { argMax, createRandom, range, sum } from "@varblind/numeric";
import { expect, test } from "vitest";
import { figureOfBestRung } from "./best-rung.ts";

/** Five folds of 12 rows in two groups. At each rung, a row misses by its own throw, with that rung's chance. */
function folds(chances, seed, subjectOf = (row) => row) {
  const random = createRandom(seed, "throws");
  const misses = chances.map((chance) => range(60).map(() => random() < chance));
  return range(5).map((fold) => ({
    subjects: Int32Array.from(range(12), (row) => subjectOf(12 * fold + row)),
    outcomes: misses.map((own) => ({
      groups: [{ name: "a" }, { name: "b" }],
      wanted: Int32Array.from(range(12), (row) => row % 2),
      missed: Int32Array.from(range(12).filter((row) => own[subjectOf(12 * fold + row)])),
    })),
  }));
}

const mean = (values) => sum(values) / values.length;
const sharesOf = (some) =>
  some[0].outcomes.map((_, rung) => 1 - sum(some.map(({ outcomes }) => outcomes[rung].missed.length)) / 60);
const highest = (some) => Math.max(...sharesOf(some));

test.each([
  ["rows", undefined, undefined],
  ["the worst group", ["a", "b"], undefined],
  ["subjects of three rows that miss together", undefined, (row) => Math.floor(row / 3)],
])("the best of 15 rungs that all toss coins is said to reach a half, by %s", (_, groupNames, subjectOf) => {
  const draws = range(100).map((seed) => folds(range(15).fill(0.5), seed, subjectOf));
  const figures = draws.map((some, seed) => figureOfBestRung(some, argMax(sharesOf(some)), groupNames, seed));
  expect(mean(draws.map(highest))).toBeGreaterThan(0.6);
  expect(Math.abs(mean(figures.map(({ efficiency }) => efficiency)) - 0.5)).toBeLessThan(0.025);
  expect(figures.filter(({ interval }) => interval[0] > 0.5).length).toBeLessThanOrEqual(4);
  expect(figures[0].groups?.map(({ name, rows }) => [name, rows])).toEqual(groupNames?.map((name) => [name, 30]));
});

test("a rung that is clearly the best keeps its figure", () => {
  const some = folds([0.6, 0.1, 0.6], 1);
  expect(figureOfBestRung(some, 1, undefined, 1).efficiency).toBeCloseTo(highest(some), 9);
});
