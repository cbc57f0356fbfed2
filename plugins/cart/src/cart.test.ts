import { range } from "@varblind/numeric";
import { score } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { fitted, REFERENCE_DATA } from "../../../test/reference-data.ts";
import { blobs, keeping } from "../../../test/support.ts";

test.each(REFERENCE_DATA)(
  "on $name, the accuracy in the same ten folds is within 3 points of rpart's",
  async ({ table, label, measured, byR }) => {
    const classes = table.columns.find((column) => column.name === label);
    const records = range(table.rows).map((row) => ({
      ...measured.map(({ numbers }) => numbers[row]),
      label: classes.codes?.[row] || classes.numbers[row],
    }));
    let correct = 0;
    for (const fold of range(10)) {
      const [training, test] = [false, true].map((isHeld) =>
        records.filter((_, row) => (row % 10 === fold) === isHeld),
      );
      const { selections } = await score(training, { rule: "cart", label: "label", ...keeping(["1"]), test });
      correct += selections[0].validation.accuracy.all * test.length;
    }
    expect(correct / table.rows).toBeGreaterThan(byR.rpartAccuracy - 0.03);
  },
);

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
