import { select } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { fitted } from "./reference-data.ts";
import { blobs, failure, inTurn, open } from "./support.ts";

const twoClasses = blobs(40, [
  [0, 0],
  [8, 0],
]);

describe("labels", () => {
  test.each([
    [-1, 1],
    ["0", "1"],
    [3, 1],
    [true, false],
    ["__proto__", "constructor"],
  ])("%j and %j stay text with every classifier", async (...pair) => {
    for (const rule of ["lda", "knn", "cart", "centroid", "ml-knn", "ml-cart"]) {
      expect(await fitted(twoClasses, rule, inTurn(40, pair))).toMatchObject({
        accuracy: 1,
        assignments: inTurn(40, pair.map(String)),
      });
    }
  });
  test("that are continuous are refused", async () => {
    await expect(select(await open("wine"), { label: "alcohol" })).rejects.toMatchObject(
      failure("bad-label", "looks continuous"),
    );
  });
  test("show each group's efficiency, and which rows moved where", async () => {
    // Blinded, V2 is 1.5, so the tree, which reads nothing else, puts all rows into "low".
    const rows = [
      [1, 0],
      [2, 0],
      [1, 0],
      [2, 6],
    ];
    const result = await fitted(rows, { id: "cart", complexity: 0 }, ["low", "low", "low", "high"]);
    expect(result.selections[0].solutions[0]).toMatchObject({
      accuracy: 0.75,
      groups: [
        { name: "high", efficiency: 0 },
        { name: "low", efficiency: 1 },
      ],
      moves: [{ from: "high", to: "low", rows: 1, indices: [3] }],
    });
  });
});

describe.each(["kmeans", "trimmed-kmeans", "kmedoids", "hierarchical"])("%s", (id) => {
  test("separates mostly duplicate rows", async () => {
    const rows = [...Array(200).fill([1, 1]), [2, 5], [2, 5], [9, 0]];
    const { groups } = await fitted(rows, { id, k: 3, ...(id === "trimmed-kmeans" && { trim: 0 }) });
    expect(groups.map((group) => group.rows)).toEqual([200, 2, 1]);
  });
  test("gives the same groups and answers for tiny and for offset values", async () => {
    const rows = blobs(90, [
      [0, 0, 0],
      [3, 0, 1],
      [0, 3, 0],
    ]);
    const answer = async (change) => {
      const { assignments, selections } = await select(
        rows.map((row) => row.map(change)),
        { rule: { id, k: 3 }, size: 2 },
      );
      return [assignments, selections[0].solutions[0].matches];
    };
    const plain = await answer((value) => value);
    expect([await answer((value) => value * 1e-4), await answer((value) => value + 1e9)]).toEqual([plain, plain]);
  });
});
