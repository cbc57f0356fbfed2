import { range } from "@varblind/numeric";
import { expect, test } from "vitest";
import { HeldOutCurve } from "./expected.ts";

/** The size that is chosen for 90%, where each of five folds has so many matches of 20 at each rung. */
function chosenSize(matches, inSample = matches.map(() => 1)) {
  const ladder = matches.map((_, at) => ({ subset: range(at + 1), cost: at + 1 }));
  const fold = matches.map((count, at) => ({
    size: at + 1,
    rows: 20,
    matches: count,
    weight: 20,
    matched: count,
    squares: 20,
    groups: [],
    moves: [],
  }));
  const variables = matches.map(() => ({ cost: 1 }));
  return (
    1 +
    new HeldOutCurve(
      ladder,
      range(5).map(() => ({ outcomes: fold })),
      { variables },
      1,
    ).forTarget(0.9, inSample).rung
  );
}

test("a lucky crossing is passed over: the curve must stay at the target for two more rungs", () => {
  expect(chosenSize([10, 18, 18, 17, 18, 19, 18, 17, 20])).toBe(5);
});

test("the rung must reach the target in-sample too", () => {
  expect(chosenSize([10, 18, 18, 19, 20], [0.5, 0.85, 0.9, 1, 1])).toBe(3);
});
