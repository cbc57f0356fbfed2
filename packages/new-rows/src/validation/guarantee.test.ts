import { expect, test } from "vitest";
import { binomialTail, countPassing, leastRows } from "./guarantee.ts";

// From scipy.stats.binom.cdf.
test.each([
  [200, 0.05, 5, 0.06234249504229472],
  [45, 0.05, 0, 0.09944025698709247],
  [100000, 0.05, 4900, 0.0740762661555515],
  [10, 0.5, 10, 1.0],
])("P(Binomial(%d, %d) ≤ %d)", (trials, chance, most, expected) => {
  expect(binomialTail(trials, chance, most)).toBeCloseTo(expected, 9);
});

test("it takes 45 rows for 95% at 90% confidence", () => {
  expect([leastRows(0.95, 0.9), leastRows(0.5, 0.75)]).toEqual([45, 2]);
});

test("the walk stops at the first rung that fails, though a later one would pass", () => {
  const outcomes = [0, 2, 5, 6, 0, 9].map((misses) => ({ rows: 200, matches: 200 - misses }));
  expect(countPassing(outcomes, { confidence: 0.9, topKeepsAll: true }, 0.95)).toBe(3);
});
