import { range } from "@varblind/numeric";
import { select } from "@varblind/varblind";
import { expect, test } from "vitest";
import { onScoreTable, TRAP } from "../../../test/score-table.ts";
import { fixture, LABELS, open } from "../../../test/support.ts";

import { forwardBackward } from "./forward-backward.ts";

const search = "forward-backward";
/** Blinding "a" alone loses most, so every run starts there. */
const FROM_A = { bcde: 0, acde: 8, abde: 8, abce: 8, abcd: 8 };

test("it adds the best variable until the target is reached, and proves nothing", async () => {
  expect(await onScoreTable("abcde", { ...FROM_A, ...TRAP }, { search, target: 0.9 })).toMatchObject({
    solutions: ["abc"],
    proved: false,
  });
});

test("it replaces a member where that gains", async () => {
  expect((await onScoreTable("abcde", { ...FROM_A, a: 5, ab: 7, be: 9 }, { search, target: 0.9 })).solutions).toEqual([
    "be",
  ]);
});

test("it drops members that have become spare", async () => {
  expect((await onScoreTable("abcde", { ...FROM_A, a: 5, ab: 9, b: 9 }, { search, target: 0.9 })).solutions).toEqual([
    "b",
  ]);
});

test.each(Object.entries(fixture("scores").scores))(
  "with the centres %s, it takes NumPy's steps for the same order",
  async (centers, { runs }) => {
    const [name] = centers.split(".");
    const found = [];
    const search = async (objective) => {
      for (const { order } of runs) {
        const ranks = range(order.length).map((variable) => order.indexOf(variable));
        found.push((await forwardBackward(objective, ranks)).sort((a, b) => a - b));
      }
    };
    const rule = { id: "centers", from: await open(centers) };
    const scale = name === "digits" ? "none" : "standard";
    await select(await open(name), { exclude: [LABELS[name]], scale, rule, search: { search }, target: 0.93 });
    expect(found).toEqual(runs.map(({ subset }) => subset));
  },
);
