import { fromRows, mean, range, sampleVariance } from "@varblind/numeric";
import { expect, test } from "vitest";
import { fitted, REFERENCE_DATA } from "../../../test/reference-data.ts";
import { blobs, codesOf, failure } from "../../../test/support.ts";

import { agglomerate, cut } from "./dendrogram.ts";

test.each(REFERENCE_DATA)("on $name, every linkage's tree is cut as by hclust", async ({ table, measured, byR }) => {
  const columns = measured.map(({ numbers }) => [mean(numbers), Math.sqrt(sampleVariance(numbers)) || 1, numbers]);
  const data = fromRows(
    range(table.rows).map((row) => columns.map(([center, sd, numbers]) => (numbers[row] - center) / sd)),
  );
  for (const [linkage, expected] of Object.entries(byR.cuts)) {
    const groups = cut(await agglomerate(data, linkage, async () => {}), byR.k);
    expect(groups.map((group) => group + 1).join(), linkage).toBe(expected);
  }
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
