import { score } from "@varblind/varblind";
import { expect, test } from "vitest";
import { fitted } from "../../../test/reference-data.ts";
import { failure } from "../../../test/support.ts";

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

test.each([
  [[{ V1: 0 }], "has one row only"],
  [[{ V2: 0 }, { V2: 1 }], 'has no column "V1"'],
  [
    [
      { V1: 0, group: "a" },
      { V1: 1, group: "a" },
    ],
    "repeated group",
  ],
])("the centres %j are refused", async (from, message) => {
  await expect(fitted([[0], [1]], { id: "centers", from })).rejects.toMatchObject(failure("bad-option", message));
});
