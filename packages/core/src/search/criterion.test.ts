import { expect, test } from "vitest";
import { createCriterion, scoreOf } from "./criterion.ts";

test("7% of 100 rows are 7, though 0.07 × 100 is a little more", () => {
  expect(createCriterion({ target: 0.07 }, [100]).needed).toBe(7);
});

test("by group, a surplus in one does not make up for another", () => {
  const criterion = createCriterion({ target: 0.9 }, [90, 10]);
  expect([criterion.needed, scoreOf(criterion, { matches: 98, byGroup: [90, 8] })]).toEqual([90, 89]);
});

test("by group, a size is judged by its worst group", () => {
  expect(scoreOf(createCriterion({ size: 2 }, [90, 10, 0]), { matches: 95, byGroup: [90, 5, 0] })).toBe(50);
});
