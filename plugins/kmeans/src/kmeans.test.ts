import { expect, test } from "vitest";
import { fitted, REFERENCE_DATA } from "../../../test/reference-data.ts";
import { blobs } from "../../../test/support.ts";

test.each(REFERENCE_DATA)(
  "on $name, the inertia is at most 0.5% above scikit-learn's and trimkmeans'",
  async ({ cluster, byR, bySklearn }) => {
    expect((await cluster({ id: "kmeans" })).inertia / bySklearn.inertia).toBeLessThan(1.005);
    expect((await cluster({ id: "trimmed-kmeans" })).inertia / byR.trimmedInertia).toBeLessThan(1.005);
  },
);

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
