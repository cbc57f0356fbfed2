import { expect, test } from "vitest";
import { blindedRows } from "../../../test/support.ts";

test.each([
  ["mean", 14.5],
  ["median", 5.5],
  [{ id: "trimmed-mean", trim: 0.2 }, 5.5],
  // Only 100 is pulled in, to 1.345 robust standard deviations above the estimate.
  ["huber", (45 + 1.345 * 3.7065) / 9],
])("%j puts in %d", async (blinder, constant) => {
  const rows = [2, 9, 4, 100, 1, 7, 3, 8, 5, 6].map((y, x) => [x % 2, y]);
  for (const [, y] of await blindedRows(rows, blinder)) expect(y).toBeCloseTo(constant, 10);
});
