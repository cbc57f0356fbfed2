import { createRandom, randomNormal, range, sum } from "@varblind/numeric";
import { select } from "@varblind/varblind";
import { expect, test } from "vitest";
import { blobs } from "./support.ts";

const random = createRandom(1, "levels");

test("a categorical of many levels is predicted from as by its levels' means", async () => {
  const rows = range(900).map((row) => ({ level: `c${row % 150}`, x: ((row % 150) % 7) + randomNormal(random) }));
  const meanAt = (level) => sum(rows.filter((row) => row.level === level).map(({ x }) => x)) / 6;
  const seen = [];
  const recording = {
    fit: () => ({
      groups: 2,
      assign: ({ rows: count, columns, values }) =>
        range(count).map((row) => Number(seen[seen.push(values[(row + 1) * columns - 1]) - 1] > 3)),
    }),
  };
  const { selections } = await select(rows, {
    rule: recording,
    categorical: ["level"],
    blinder: "regression",
    size: 1,
    forbid: ["x"],
  });
  expect(selections[0].solutions[0].matches).toBe(rows.filter(({ level, x }) => meanAt(level) > 3 === x > 3).length);
  expect(seen.some((guess) => Math.abs(guess - meanAt("c17")) < 1e-9)).toBe(true);
});

test("a categorical of many levels that tells nothing is not on a short list", async () => {
  const rows = blobs(900, [
    [0, 0, 0],
    [0.7, 0.6, 0.5],
  ]).map(([a, b, c], row) => ({ a, b, c, level: `c${Math.floor(200 * random())}`, y: row % 2 }));
  const { selections } = await select(rows, {
    label: "y",
    categorical: ["level"],
    against: "labels",
    size: 2,
    confidence: 0.9,
  });
  expect(selections[0].solutions[0].variables).not.toContain("level");
});
