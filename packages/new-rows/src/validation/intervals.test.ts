import { expect, test } from "vitest";
import { studentQuantile, wilsonInterval } from "./intervals.ts";

test("Wilson's interval equals R's prop.test(81, 263, correct = FALSE)", () => {
  const [low, high] = wilsonInterval(81 / 263, 263);
  expect(low).toBeCloseTo(0.2552885, 6);
  expect(high).toBeCloseTo(0.3662096, 6);
});

test.each([
  [2, 4.302653],
  [5, 2.570582],
  [9, 2.262157],
  [99, 1.984217],
])("t with %i degrees of freedom is R's qt(0.975)", (freedom, quantile) => {
  expect(Math.abs(studentQuantile(freedom) / quantile - 1)).toBeLessThan(0.002);
});
