import { describe, expect, test } from "vitest";
import { fitted, REFERENCE_DATA } from "../../../test/reference-data.ts";
import { failure } from "../../../test/support.ts";

test.each(REFERENCE_DATA)("on $name, knn votes as class::knn, apart from ties", async ({ classify, byR }) => {
  const votes = byR.knn.split(",");
  expect(votes.filter(Boolean).length).toBeGreaterThan(0.85 * votes.length);
  expect((await classify("knn")).map((group, row) => votes[row] && group)).toEqual(votes);
});

describe("knn", () => {
  test("gives a tied vote to the nearest row's class", async () => {
    expect((await fitted([[0], [1], [5], [7]], { id: "knn", k: 2 }, ["b", "a", "b", "a"])).assignments).toEqual([
      "b",
      "a",
      "b",
      "a",
    ]);
  });
  test("lets all rows at a tied distance vote", async () => {
    expect((await fitted([[0], [1], [-1]], { id: "knn", k: 2 }, ["a", "b", "b"])).assignments[0]).toBe("b");
  });
  test("refuses a k above the number of rows", async () => {
    await expect(fitted([[0], [1]], "knn", ["a", "b"])).rejects.toMatchObject(
      failure("bad-option", "more than the 2 rows"),
    );
  });
});
