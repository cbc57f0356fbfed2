import { range } from "@varblind/numeric";
import { score, select } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { blobs, codesOf, failure, inTurn, open } from "./support.ts";

const fitted = (rows, rule, label) => score(rows, { rule, label, keep: ["V1"] });
const twoClasses = blobs(40, [
  [0, 0],
  [8, 0],
]);

describe("lda", () => {
  const labels = inTurn(40, ["a", "b"]);
  test.each([
    ["no variance inside a class", twoClasses.map(([, noise], row) => [row % 2, noise]), labels],
    ["no variance at all inside the classes", twoClasses.map((_, row) => [row % 2, 5]), labels],
    ["a class of one row", [...twoClasses, [4, 30]], [...labels, "c"]],
    ["duplicate and constant columns", twoClasses.map(([x, y]) => [x, x, 3, y]), labels],
  ])("separates the classes with %s", async (_, rows, label) => {
    expect((await fitted(rows, "lda", label)).assignments).toEqual(label);
  });
  test("with far more columns than rows, recommends shrinkage, which separates the classes", async () => {
    const [rows, label] = [blobs(12, [Array(600).fill(0), Array(600).fill(4)]), labels.slice(0, 12)];
    expect(codesOf(await fitted(rows, "lda", label))).toEqual(["more-columns-than-rows"]);
    expect(await fitted(rows, { id: "lda", shrinkage: 0.1 }, label)).toMatchObject({
      assignments: label,
      warnings: [],
    });
  });
  test("refuses one class", async () => {
    await expect(fitted(twoClasses, "lda", inTurn(40, ["a"]))).rejects.toMatchObject(
      failure("bad-label", "one class only"),
    );
  });
});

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

describe("cart fits", () => {
  test.each([
    [
      "XOR",
      [
        [0, 0],
        [0, 1],
        [1, 0],
        [1, 1],
      ],
      ["a", "b", "b", "a"],
    ],
    ["an identity", range(4).map((row) => range(4).map((column) => Number(row === column))), ["a", "b", "c", "d"]],
    [
      "a class of 0.5%",
      [...blobs(995, [[0, 0]]), ...blobs(5, [[9, 0]])],
      range(1000).map((row) => (row < 995 ? "common" : "rare")),
    ],
  ])("%s", async (_, rows, label) => {
    expect((await fitted(rows, "cart", label)).assignments).toEqual(label);
  });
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

test("hierarchical refuses more rows than its limit", async () => {
  await expect(fitted(blobs(10_001, [[0]]), "hierarchical")).rejects.toMatchObject(
    failure("too-large", "at most 10,000 rows"),
  );
});

test("hierarchical warns where the nearest mean is not the cut", async () => {
  const chains = [...range(60).map((step) => [step, 0]), ...range(5).map((step) => [step, 3])];
  expect(codesOf(await fitted(chains, { id: "hierarchical", k: 2, linkage: "single" }))).toContain("cut-differs");
});

test("kmedoids clusters more rows than PAM takes", async () => {
  const { groups } = await fitted(
    blobs(5100, [
      [0, 0],
      [20, 0],
      [0, 20],
    ]),
    { id: "kmedoids", k: 3 },
  );
  expect(groups.map(({ rows }) => rows)).toEqual([1700, 1700, 1700]);
});

test("trimmed rows are the outliers, and are not counted", async () => {
  const result = await fitted(
    [
      [90, 90],
      [-70, 50],
      ...blobs(18, [
        [0, 0],
        [8, 0],
      ]),
    ],
    { id: "trimmed-kmeans", k: 2 },
  );
  expect([result.rows, result.assignments.slice(0, 2)]).toEqual([18, [null, null]]);
});

test("given weights see the data's own units, whatever the scale", async () => {
  const from = [
    { group: "small", intercept: 100, V1: 0, V2: 0 },
    { group: "large", intercept: 0, V1: 1, V2: 10 },
  ];
  const { assignments } = await score(
    [
      [50, 1],
      [50, 6],
      [120, 0],
    ],
    { rule: { id: "linear", from }, scale: "standard", keep: ["V1"] },
  );
  expect(assignments).toEqual(["small", "large", "large"]);
});
