import { expect, test } from "vitest";
import { Distances, euclidean, silhouette } from "./distances.ts";
import { fromRows } from "./matrix.ts";
import { createRandom, dealFolds } from "./random.ts";
import { huber, mean, median, medianAndSpread, sampleVariance, trimmedMean } from "./summaries.ts";

const values = () => Float64Array.of(2, 9, 4, 100, 1, 7, 3, 8, 5, 6);

test("summaries equal R's", () => {
  expect(mean(values())).toBe(14.5);
  expect(median(values())).toBe(5.5);
  expect(sampleVariance(values())).toBeCloseTo(909.166667, 5);
  expect(trimmedMean(0.1)(values(), 10)).toBe(5.5);
  expect(medianAndSpread(values())[1]).toBeCloseTo(3.7065, 10);
  // Only 100 is pulled in, so 9μ = 45 + 1.345 · 3.7065.
  expect(huber(1.345)(values(), 10)).toBeCloseTo((45 + 1.345 * 3.7065) / 9, 10);
});

test("Huber's estimate is the median where most values are equal", () => {
  expect(huber(1.345)(Float64Array.of(3, 3, 3, 9, 20), 5)).toBe(3);
});

test("the silhouette of two pairs on a line", async () => {
  const distances = await Distances.between(fromRows([[0], [1], [10], [11]]), euclidean, async () => {});
  expect(silhouette(distances, [0, 0, 1, 1], 2)).toBeCloseTo((9.5 / 10.5 + 8.5 / 9.5) / 2, 12);
});

test("folds spread each stratum evenly", () => {
  const strata = Array.from({ length: 60 }, (_, row) => Number(row < 10));
  const rare = [...dealFolds(createRandom(1), strata, 5).slice(0, 10)];
  expect(rare.sort()).toEqual([0, 0, 1, 1, 2, 2, 3, 3, 4, 4]);
});
