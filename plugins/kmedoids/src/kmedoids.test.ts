import { expect, test } from "vitest";
import { fitted, REFERENCE_DATA } from "../../../test/reference-data.ts";
import { blobs } from "../../../test/support.ts";

test.each(REFERENCE_DATA)("on $name, the cost is at most 0.5% above pam's", async ({ cluster, byR }) => {
  for (const [metric, cost] of Object.entries(byR.pamCost)) {
    expect((await cluster({ id: "kmedoids", metric })).cost / cost).toBeLessThan(1.005);
  }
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
