import { score } from "@varblind/varblind";
import { expect, test } from "vitest";
import { blindedRows, blobs, codesOf } from "../../../test/support.ts";

test("neighbors=auto stays below the smallest group, and says what it chose", async () => {
  const blinder = { id: "local-mean", neighbors: "auto" };
  const withGroupOf = (rows) =>
    score([...blobs(50, [[0, 0]]), ...blobs(rows, [[20, 20]])], { k: 2, scale: "standard", blinder, keep: ["V1"] });
  const [roomy, tight] = [await withGroupOf(7), await withGroupOf(2)];
  expect([2, 3, 5]).toContain(roomy.settings.blinder.neighbors);
  expect([codesOf(roomy), tight.settings.blinder.neighbors, codesOf(tight)]).toEqual([
    ["neighbors-chosen"],
    2,
    ["neighbors-exceed-group", "tiny-cluster"],
  ]);
});

test.each([
  ["local-mean", (0 + 10 + 80) / 3],
  ["local-median", 10],
  // By hand: the slope is 1227.5 / 62.75 through the means (3.25, 72.5).
  ["regression", 72.5 - 2.25 * (1227.5 / 62.75)],
])("from x = 1, %s guesses y as a hand calculation does", async (id, guess) => {
  const rows = [
    [0, 0],
    [1, 10],
    [2, 80],
    [10, 200],
  ];
  expect((await blindedRows(rows, id === "regression" ? id : { id, neighbors: 3 }))[1][1]).toBeCloseTo(guess, 10);
});
