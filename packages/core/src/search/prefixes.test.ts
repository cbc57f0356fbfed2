import { range } from "@varblind/numeric";
import { expect, test } from "vitest";
import { Prefixes } from "./prefixes.ts";

function subsetsOf(request) {
  const whole = {
    required: [],
    prefix: [],
    candidates: range(5),
    costs: [1, 1, 1, 1, 1],
    from: 0,
    maxCost: Infinity,
    ...request,
  };
  const subsets = [];
  for (const prefixes = new Prefixes(whole); prefixes.advance(); ) {
    for (let last = prefixes.lastFrom; last < prefixes.lastTo; last++) subsets.push([...prefixes.base, last].join(""));
  }
  return subsets.join(" ");
}

test.each([
  [{ size: 1, to: 5 }, "0 1 2 3 4"],
  [{ size: 3, to: 3 }, "012 013 014 023 024 034 123 124 134 234"],
  [{ size: 3, prefix: [1], from: 3, to: 4, required: [9] }, "9134"],
  [{ size: 3, to: 3, costs: [1, 5, 1, 1, 1], maxCost: 3 }, "023 024 034 234"],
])("the request %j has the subsets %s", (request, subsets) => {
  expect(subsetsOf(request)).toBe(subsets);
});
