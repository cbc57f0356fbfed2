import { score } from "@varblind/varblind";
import { expect, test } from "vitest";
import { REFERENCE_DATA } from "../../../test/reference-data.ts";
import { keeping, LABELS, open } from "../../../test/support.ts";

test.each(REFERENCE_DATA.filter(({ table }) => table.rows <= 200))(
  "on $name, ml-knn votes as class::knn, apart from ties",
  async ({ classify, byR }) => {
    const votes = byR.knn.split(",");
    expect(votes.filter(Boolean).length).toBeGreaterThan(0.85 * votes.length);
    expect((await classify("ml-knn")).map((group, row) => votes[row] && group)).toEqual(votes);
  },
);

test.each(["iris", "wine", "wdbc"])("on %s, a tree of one split is the one that ml-cart grows", async (name) => {
  const table = await open(name);
  const fitted = async (rule) =>
    (await score(table, { rule, label: LABELS[name], ...keeping([table.columns[1].name]) })).accuracy;
  expect(await fitted({ id: "cart", maxDepth: 1, complexity: 0 })).toBe(await fitted({ id: "ml-cart", maxDepth: 1 }));
});
