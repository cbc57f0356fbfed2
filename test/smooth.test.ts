import { createRandom, randomNormal, range, sum } from "@varblind/numeric";
import { select } from "@varblind/varblind";
import { expect, test } from "vitest";
import { blobs } from "./support.ts";

const random = createRandom(1, "smooth");
const draw = (count, spread = 1) => range(count).map(() => spread * randomNormal(random));
const asRule = (weights) => ({
  id: "linear",
  from: weights.map((own, group) => ({
    group: `g${group}`,
    intercept: 0,
    ...Object.fromEntries(own.map((weight, at) => [`V${at + 1}`, weight])),
  })),
});

test.each([{}, { forGroup: "g1" }])("smooth misses and their slopes are as they are defined: %o", async (question) => {
  const [rows, weights] = [range(101).map(() => draw(5)), range(3).map(() => draw(5))];
  const rowWeights = rows.map((_, row) => 1 + (row % 2));
  const medians = range(5).map((at) => rows.map((row) => row[at]).sort((a, b) => a - b)[50]);
  const scoresOf = (row, shares) =>
    weights.map((own) => sum(own.map((weight, at) => weight * (medians[at] + shares[at] * (row[at] - medians[at])))));
  const byHand = (shares, width, counts) =>
    sum(
      rows.map((row, at) => {
        const [whole, scores] = [scoresOf(row, [1, 1, 1, 1, 1]), scoresOf(row, shares)];
        const wanted = whole.indexOf(Math.max(...whole));
        const own = question.forGroup ? 1 : wanted;
        const lead = (own === wanted ? 1 : -1) * (scores[own] - Math.max(...scores.toSpliced(own, 1)));
        const x = Math.max(-1, Math.min(1, lead / width));
        return counts[at] * (0.5 - 0.75 * x + 0.25 * x ** 3);
      }),
    );
  let calls = 0;
  async function search({ smoothMisses, quotas: { counts } }) {
    const [added, removed] = smoothMisses.after([0, 2], [3, 2], 0.7);
    expect(added).toBeCloseTo(byHand([1, 0, 1, 1, 0], 0.7, counts), 5);
    expect(removed).toBeCloseTo(byHand([1, 0, 0, 0, 0], 0.7, counts), 5);
    const slope = (byHand([1, 1e-6, 1, 0, 0], 0.7, counts) - byHand([1, 0, 1, 0, 0], 0.7, counts)) / 1e-6;
    expect(smoothMisses.slopes([0, 2], 0.7)[1]).toBeCloseTo(slope, 2);
    calls++;
  }
  await select(rows, {
    rule: asRule(weights),
    blinder: "median",
    size: 2,
    rowWeights,
    search: { search },
    ...question,
  });
  expect(calls).toBe(1);
});

test("on thousands of rows, the smooth walk needs fewer variables than the paper's search", async () => {
  const centers = range(5).map(() => draw(150, 0.3));
  const rows = blobs(2000, centers);
  const sizeBy = async (search) =>
    (await select(rows, { rule: asRule(centers), target: 0.9, search, maxSolutions: 1 })).selections[0].solutions[0]
      .variables.length;
  expect(await sizeBy({ id: "local-search", effort: 0.1 })).toBeLessThan(
    await sizeBy({ id: "forward-backward", permutations: 2 }),
  );
});
