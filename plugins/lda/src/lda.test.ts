import { describe, expect, test } from "vitest";
import { fitted, REFERENCE_DATA } from "../../../test/reference-data.ts";
import { blobs, codesOf, failure, inTurn } from "../../../test/support.ts";

const twoClasses = blobs(40, [
  [0, 0],
  [8, 0],
]);

test.each(REFERENCE_DATA)(
  "on $name, lda assigns as MASS::lda, and centroid as NearestCentroid",
  async ({ classify, byR, bySklearn }) => {
    expect((await classify("lda")).join()).toBe(byR.lda);
    expect((await classify("centroid")).join()).toBe(bySklearn.centroid);
  },
);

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
